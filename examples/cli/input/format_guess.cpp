#include "cli/input/format_guess.hpp"

#include "cli/input/bare_sequence.hpp"
#include "cli/input/flat_files.hpp"
#include "cli/input/letter_counts.hpp"
#include "cli/input/line_reader.hpp"

#include <nearmatch/strings.hpp>

#include <algorithm>

namespace cli {
namespace {

/// So many residues settle it. The guess ends after `most_lines` in any case.
constexpr std::size_t enough_residues = 200;
constexpr std::size_t most_lines = 1000;

file_format format_by_name(std::string_view path) {
    const std::string folded = nearmatch::fold_case(path.substr(path.rfind('/') + 1));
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
    if (const format_guess bare = as_list ? format_guess{file_format::text}
                                          : guess_bare(*line, reader, whole, most_lines);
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
