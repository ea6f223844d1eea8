// Alignments as lines of SAM 1.6 and of PAF. The pattern is the query, and the text the reference.
#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/core/version.hpp>
#include <nearmatch/cost/iupac.hpp>

namespace nearmatch {

/// A sequence as FASTA or FASTQ holds it. It borrows its strings.
struct named_sequence {
    std::string_view name;           ///< The first word of its header.
    std::string_view residues;       ///< All of it, on the strand that was read.
    std::string_view qualities = {}; ///< One for each residue, or none.
};

/// How an alignment relates to its query.
struct mapping_options {
    bool reverse = false;   ///< What was aligned is the `reverse_complement` of the query.
    bool secondary = false; ///< Another line has the best alignment of the query.
    bool tied = false;      ///< Another place is known to be as cheap.
};

namespace detail {

/// What a name may not hold is written as in a URL. `banned` is that beside blanks and bytes beyond
/// ASCII.
inline std::string sam_name(std::string_view name, std::string_view banned) {
    std::string out;
    for (const char each : name) {
        const auto byte = static_cast<unsigned char>(each);
        if (byte <= ' ' || byte > '~' || banned.find(each) != std::string_view::npos ||
            (out.empty() && (each == '*' || each == '='))) {
            out += {'%', "0123456789ABCDEF"[byte / 16], "0123456789ABCDEF"[byte % 16]};
        } else {
            out += each;
        }
    }
    return out.empty() ? "unnamed" : out;
}

/// SEQ and QUAL. The tools that read SAM take U for an unknown base.
inline std::string sam_sequence(const named_sequence& query, bool reverse) {
    const auto refuse = [&](const char* fault) {
        throw argument_error("SAM cannot hold the sequence '" + sam_name(query.name, "") +
                             "': " + fault);
    };
    std::string out = reverse ? reverse_complement(query.residues) : std::string(query.residues);
    bool nucleotides = true;
    for (const char each : out) {
        if ((each | ' ') < 'a' || (each | ' ') > 'z') {
            refuse("it has a symbol that is no letter");
        }
        nucleotides = nucleotides && nucleotide_bases(static_cast<char32_t>(each)) != 0;
    }
    for (char& each : out) {
        each = nucleotides && (each | ' ') == 'u' ? static_cast<char>(each - 1) : each;
    }
    std::string qualities(query.qualities);
    for (std::size_t k = 0; k < qualities.size(); ++k) {
        qualities[k] = query.qualities[reverse ? qualities.size() - 1 - k : k];
        if (qualities[k] <= ' ' || qualities[k] > '~' || qualities.size() != out.size()) {
            refuse("it needs one quality, from ! to ~, for each residue");
        }
    }
    return (out.empty() ? "*" : out) + '\t' + (qualities.empty() ? "*" : qualities);
}

/// An alignment as SAM counts it: two letters are equal whatever the policy says, and N equals
/// nothing.
struct sam_columns {
    template <class Alignment>
    sam_columns(const Alignment& aligned, std::string_view query, std::string_view reference,
                bool reverse) {
        const std::string other = reverse ? reverse_complement(query) : "";
        query = reverse ? other : query;
        std::size_t i = aligned.pattern_begin;
        std::size_t j = aligned.text_begin;
        if (aligned.length() - aligned.count(operation::insertion) + i > query.size() ||
            aligned.length() - aligned.count(operation::deletion) + j > reference.size()) {
            throw argument_error("the alignment is not one of these sequences");
        }
        const bool nucleotides =
            query.find_first_not_of("ACGTUNRYKMSWBDHVacgtunrykmswbdhv") == std::string_view::npos;
        const auto plain = [&](char each) {
            return nucleotides && (each | ' ') == 'u' ? 't' : each | ' ';
        };
        for (const edit& run : aligned.runs) {
            if (run.operation == operation::insertion || run.operation == operation::deletion) {
                add(run.operation == operation::insertion ? 'D' : 'I', run.length);
                (run.operation == operation::insertion ? j : i) += run.length;
                continue;
            }
            for (const std::size_t end = i + run.length; i < end; ++i, ++j) {
                add(plain(query[i]) == plain(reference[j]) &&
                            !(nucleotides && plain(query[i]) == 'n')
                        ? '='
                        : 'X',
                    1);
            }
        }
        add(0, 0);
    }

    std::string cigar;
    std::size_t matches = 0;
    std::size_t edits = 0;

private:
    void add(char kind, std::size_t length) {
        if (kind != kind_ && length_ > 0) {
            cigar += std::to_string(std::exchange(length_, 0)) + kind_;
        }
        (kind == '=' ? matches : edits) += length;
        kind_ = kind;
        length_ += length;
    }

    char kind_ = 0;
    std::size_t length_ = 0;
};

/// MAPQ is 0 where another place is as good or better, and else 255, for "not known".
inline std::size_t mapping_quality(mapping_options how) {
    return how.secondary || how.tied ? 0 : 255;
}

/// NM and AS, which must be a 32-bit integer. Where that is not the score, ZS has it.
inline std::string sam_tags(std::size_t edits, double score) {
    const double whole = std::round(std::clamp(score, -0x1p31, 0x1p31 - 1));
    return "\tNM:i:" + std::to_string(edits) +
           "\tAS:i:" + std::to_string(static_cast<std::int64_t>(whole)) +
           (whole == score ? "" : "\tZS:f:" + std::to_string(score));
}

} // namespace detail

/// The lines with which SAM begins. A `sam_reference` for each text must follow.
[[nodiscard]] inline std::string sam_header() {
    return "@HD\tVN:1.6\tSO:unsorted\n@PG\tID:nearmatch\tPN:nearmatch\tVN:" + std::string(version) +
           '\n';
}

/// The line of SAM's header for one text. An empty text gets none.
[[nodiscard]] inline std::string sam_reference(const named_sequence& reference) {
    return reference.residues.empty()
               ? ""
               : "@SQ\tSN:" + detail::sam_name(reference.name, "") +
                     "\tLN:" + std::to_string(reference.residues.size()) + '\n';
}

/// The line of SAM for a query that has no alignment. Throws as the other form does.
[[nodiscard]] inline std::string to_sam(const named_sequence& query) {
    return detail::sam_name(query.name, "@").substr(0, 254) + "\t4\t*\t0\t0\t*\t*\t0\t0\t" +
           detail::sam_sequence(query, false) + '\n';
}

/// An alignment of two sequences as a line of SAM. What it leaves of the query is clipped, and one
/// that pairs nothing is unmapped. Throws `argument_error` if the query is not all letters, or its
/// qualities do not fit.
template <class Cost>
[[nodiscard]] std::string to_sam(const alignment<Cost>& aligned, const named_sequence& query,
                                 const named_sequence& reference, mapping_options how = {}) {
    if (aligned.count(operation::equal) + aligned.count(operation::substitution) == 0) {
        return how.secondary ? "" : to_sam(query);
    }
    const detail::sam_columns columns(aligned, query.residues, reference.residues, how.reverse);
    const auto clip = [](std::size_t length) {
        return length == 0 ? "" : std::to_string(length) + 'S';
    };
    return detail::sam_name(query.name, "@").substr(0, 254) + '\t' +
           std::to_string((how.reverse ? 16 : 0) + (how.secondary ? 256 : 0)) + '\t' +
           detail::sam_name(reference.name, "") + '\t' + std::to_string(aligned.text_begin + 1) +
           '\t' + std::to_string(detail::mapping_quality(how)) + '\t' +
           clip(aligned.pattern_begin) + columns.cigar +
           clip(query.residues.size() - aligned.pattern_end) + "\t*\t0\t0\t" +
           detail::sam_sequence(query, how.reverse) +
           detail::sam_tags(columns.edits, static_cast<double>(aligned.score())) + '\n';
}

/// The alignment as a line of PAF, with its CIGAR in the tag `cg`. An alignment that pairs nothing
/// gets none.
template <class Cost>
[[nodiscard]] std::string to_paf(const alignment<Cost>& aligned, const named_sequence& query,
                                 const named_sequence& reference, mapping_options how = {}) {
    if (aligned.count(operation::equal) + aligned.count(operation::substitution) == 0) {
        return "";
    }
    const detail::sam_columns columns(aligned, query.residues, reference.residues, how.reverse);
    const auto fields = [](std::size_t first, std::size_t second, std::size_t third) {
        return '\t' + std::to_string(first) + '\t' + std::to_string(second) + '\t' +
               std::to_string(third);
    };
    const std::size_t size = query.residues.size();
    return detail::sam_name(query.name, "") +
           (how.reverse
                ? fields(size, size - aligned.pattern_end, size - aligned.pattern_begin) + "\t-\t"
                : fields(size, aligned.pattern_begin, aligned.pattern_end) + "\t+\t") +
           detail::sam_name(reference.name, "") +
           fields(reference.residues.size(), aligned.text_begin, aligned.text_end) +
           fields(columns.matches, aligned.length(), detail::mapping_quality(how)) +
           detail::sam_tags(columns.edits, static_cast<double>(aligned.score())) +
           (how.secondary ? "\ttp:A:S" : "\ttp:A:P") + "\tcg:Z:" + columns.cigar + '\n';
}

} // namespace nearmatch
