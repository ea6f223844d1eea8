#include "cli/input/format_guess.hpp"

#include "cli/input/letter_counts.hpp"
#include "cli/input/records.hpp"

namespace cli {
namespace {

/// So many residues settle it. The guess ends after `most_lines` in any case.
constexpr std::size_t enough_residues = 200;
constexpr std::size_t most_lines = 1000;

file_format format_by_name(std::string_view path) {
    const std::string folded = nm::fold_case(path.substr(path.rfind('/') + 1));
    std::string_view name = folded;
    const auto ends_in = [&](std::initializer_list<std::string_view> endings) {
        return std::any_of(endings.begin(), endings.end(), [&](std::string_view each) {
            return name.size() > each.size() && name.ends_with(each);
        });
    };
    while (ends_in({".gz", ".bgz", ".bgzf", ".xz", ".zst", ".bz2"})) {
        name = name.substr(0, name.rfind('.'));
    }
    return ends_in({".fa", ".fasta", ".fas", ".fna", ".faa", ".ffn", ".frn", ".fsa", ".mpfa"})
               ? file_format::fasta
           : ends_in({".fq", ".fastq"}) ? file_format::fastq
           : ends_in({".md", ".markdown", ".rst", ".tex", ".html", ".eml", ".mbox", ".py", ".diff",
                      ".patch"})
               ? file_format::text
               : file_format::guess;
}

/// A quotation has a blank and several words, or ends a sentence.
bool like_a_quotation(std::string_view header) {
    const bool spaced = header.size() == 1 || header[1] == ' ';
    return (spaced && header.find(' ', 2) != std::string_view::npos) || header.size() == 1 ||
           std::string_view("?!,:").find(header.back()) != std::string_view::npos ||
           (spaced && header.back() == '.');
}

class fasta_evidence {
public:
    /// Returns false if no FASTA file has such a line there.
    bool add(std::string_view line) {
        if (line.starts_with('>')) {
            const bool quotes = like_a_quotation(line);
            const bool goes_on = quotes && std::exchange(after_quotation_, true);
            quotations_ = quotations_ || quotes;
            spaced_ = spaced_ || line.starts_with("> ");
            return !line.starts_with(">>") && !line.starts_with("> >") && !goes_on;
        }
        const letter_counts counts(line);
        if (!counts.like_residues()) {
            return false;
        }
        after_quotation_ = false;
        letters_ += counts.letters;
        capitals_ += counts.capitals;
        bases_ += counts.bases;
        long_groups_ = long_groups_ || counts.long_groups();
        return true;
    }

    [[nodiscard]] bool settled() const {
        return letters_ >= enough_residues && (long_groups_ || nucleotides());
    }

    /// With `contradicted`, the last line was none of FASTA.
    [[nodiscard]] format_guess verdict(bool contradicted) const {
        const bool plain = long_groups_ || (nucleotides() && (!quotations_ || letters_ > 5));
        const bool short_proteins = letters_ > 0 && capitals_ == letters_;
        if (quotations_) {
            const bool fasta = plain && !contradicted && !after_quotation_;
            return {fasta ? file_format::fasta : file_format::text,
                    !fasta && (plain || (short_proteins && !contradicted && letters_ > 3))};
        }
        if (plain || (short_proteins && !contradicted)) {
            return {file_format::fasta};
        }
        const bool may_be = letters_ > 0 && !contradicted;
        return {may_be && !spaced_ ? file_format::fasta : file_format::text, may_be};
    }

private:
    [[nodiscard]] bool nucleotides() const { return letters_ > 0 && 10 * bases_ >= 9 * letters_; }

    std::size_t letters_ = 0;
    std::size_t capitals_ = 0;
    std::size_t bases_ = 0;
    bool long_groups_ = false;
    /// Some header has a blank after its mark, or reads like a quotation.
    bool spaced_ = false;
    bool quotations_ = false;
    bool after_quotation_ = false;
};

/// Whether a full line of residues comes within `count` lines, soon after a header.
bool record_follows(line_reader& lines, bool after_header, std::size_t count) {
    constexpr std::size_t full_line = 40;
    constexpr std::size_t far = 3;
    std::size_t since_header = after_header ? 1 : far;
    for (std::optional<std::string_view> line; count-- > 0 && (line = lines.next_filled());) {
        since_header = line->starts_with('>') && !like_a_quotation(*line) ? 0 : since_header + 1;
        if (since_header > 0 && since_header < far && line->size() >= full_line &&
            std::all_of(line->begin(), line->end(), is_residue_or_gap) &&
            letter_counts(*line).letters >= full_line && looks_like_residues(*line)) {
            return true;
        }
    }
    return false;
}

format_guess guess_fasta(std::string_view header, line_reader& lines, bool whole) {
    fasta_evidence evidence;
    for (std::optional line = header; line; line = lines.next_filled()) {
        if (!is_comment(*line) && !evidence.add(*line)) {
            // One odd line, such as "Sequence unavailable", does not make text of the other
            // records.
            const bool odd_line = !like_a_quotation(header) && !header.starts_with(">>") &&
                                  record_follows(lines, true, most_lines);
            return odd_line ? format_guess{file_format::fasta} : evidence.verdict(true);
        }
        if (evidence.settled()) {
            return {file_format::fasta};
        }
        if (lines.number() >= most_lines) {
            return evidence.verdict(false);
        }
    }
    return whole ? evidence.verdict(false) : format_guess{};
}

/// The first record must have a line '+' that is bare or repeats the header, or else hold only
/// bases.
format_guess guess_fastq(std::string_view header, line_reader& lines, bool whole) {
    std::size_t residues = 0;
    bool nucleotides = true;
    auto line = lines.next_filled();
    for (; line && !line->starts_with('+') && lines.number() < most_lines;
         line = lines.next_filled()) {
        if (!std::all_of(line->begin(), line->end(), is_residue_or_gap) ||
            !looks_like_residues(*line)) {
            return {file_format::text};
        }
        residues += line->size();
        nucleotides = nucleotides && letter_counts(*line).nucleotides();
    }
    if (!line && !whole) {
        return {};
    }
    const bool separates =
        line && line->starts_with('+') && header.substr(1).starts_with(line->substr(1));
    // A read may be empty, or the file cut off.
    const bool fastq = separates || (nucleotides && residues >= (line ? 1 : longer_than_words));
    return {fastq ? file_format::fastq : file_format::text};
}

/// The letters of a line that may be a part of a bare sequence, or else 0. Only bases come in lines
/// that are not `wide`.
std::size_t bare_width(std::string_view line, bool wide) {
    constexpr std::size_t longest_line = 1000;
    const auto fits = [](char c) { return is_residue(c) || c == ' ' || (c >= '0' && c <= '9'); };
    if (line.size() > longest_line || !std::all_of(line.begin(), line.end(), fits)) {
        return 0;
    }
    const letter_counts counts(line);
    const bool protein =
        wide && counts.even &&
        (counts.capitals == counts.letters || counts.first_group == 10 || counts.letters < 10);
    return counts.nucleotides() || protein ? counts.letters : 0;
}

/// A wrapped sequence has lines of one width, and a shorter one at its end. A list of reads or
/// barcodes has no shorter one, so without that only the usual widths mean a sequence.
format_guess guess_bare(std::string_view first, line_reader lines, bool whole) {
    constexpr std::size_t narrowest = 8;
    constexpr std::size_t usual = 40;
    constexpr std::size_t most_narrow_lines = 10;
    const std::size_t width = bare_width(first, first.size() >= usual);
    const bool wide = width >= usual;
    if (width < narrowest || (!wide && !letter_counts(first).nucleotides())) {
        return {file_format::text};
    }
    std::size_t last = width;
    std::size_t count = 1;
    for (std::optional<std::string_view> line;
         count < most_lines && (line = lines.next_filled());) {
        if (*line == "//") {
            continue;
        }
        const bool follows_full_line = last == width;
        last = bare_width(*line, wide);
        if (!follows_full_line || last == 0 || last > width ||
            (++count > most_narrow_lines && !wide)) {
            return {file_format::text};
        }
    }
    if (count < most_lines && !whole) {
        return {};
    }
    if (last < width) {
        return {file_format::fasta, !wide, true};
    }
    const bool wrapped = count > 1 && (width == 60 || width == 70 || width == 80);
    return {wrapped ? file_format::fasta : file_format::text,
            count > 1 && wide && width % 10 == 0 && width <= 120, true};
}

} // namespace

std::string format_guess::doubt(const std::string& name) const {
    if (bare) {
        return name + (format == file_format::text
                           ? " is read as lines, though they may be one sequence; give --format "
                             "fasta or --format text"
                           : " is read as one sequence, though it may be a list; give --format "
                             "text or --format fasta");
    }
    return name +
           (format == file_format::text
                ? " is read as text, though it may be FASTA; give --format fasta or --format text"
                : " is read as FASTA, though it may be text; give --format text or --format fasta");
}

format_guess guess_format(std::string_view lines, std::string_view path, bool whole, bool as_list) {
    const file_format named = format_by_name(path);
    if (named == file_format::text) {
        return {named};
    }
    line_reader reader(lines);
    auto line = reader.next_filled();
    while (line && is_comment(*line) && reader.number() < most_lines) {
        line = reader.next_filled();
    }
    whole = whole || reader.number() >= most_lines;
    if (!line) {
        return {!whole                        ? file_format::guess
                : named == file_format::guess ? file_format::text
                                              : named};
    }
    if (begins_flat_file(*line, reader)) {
        return {file_format::flat_file};
    }
    if (named != file_format::guess) {
        return {line->starts_with('>')   ? file_format::fasta
                : line->starts_with('@') ? file_format::fastq
                                         : named};
    }
    if (const format_guess bare =
            as_list ? format_guess{file_format::text} : guess_bare(*line, reader, whole);
        bare.format != file_format::text || bare.doubtful) {
        return bare;
    }
    // A hunk of a diff begins with "@@ -", and a title may stand above the first record.
    constexpr std::size_t title_and_record = 5;
    return line->starts_with('>') ? guess_fasta(*line, reader, whole)
           : line->starts_with('@') && !line->starts_with("@@ -")
               ? guess_fastq(*line, reader, whole)
               : format_guess{file_format::text, record_follows(reader, false, title_and_record)};
}

bool looks_like_residues(std::string_view line) {
    return letter_counts(line).like_residues();
}

bool is_bare_sequence(std::string_view text) {
    line_reader lines(text);
    fasta_evidence evidence;
    while (const auto line = lines.next_filled()) {
        if (line->starts_with('>') || !evidence.add(line->substr(0, enough_residues))) {
            return false;
        }
        if (evidence.settled()) {
            break;
        }
    }
    return evidence.verdict(false).format == file_format::fasta;
}

} // namespace cli
