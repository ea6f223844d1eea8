#include "cli/input/bare_sequence.hpp"

#include "cli/input/letter_counts.hpp"

#include <algorithm>

namespace cli {
namespace {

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

} // namespace

format_guess guess_bare(std::string_view first, line_reader lines, bool whole,
                        std::size_t line_limit) {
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
         count < line_limit && (line = lines.next_filled());) {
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
    if (count < line_limit && !whole) {
        return {};
    }
    if (last < width) {
        return {file_format::fasta, !wide, true};
    }
    const bool wrapped = count > 1 && (width == 60 || width == 70 || width == 80);
    return {wrapped ? file_format::fasta : file_format::text,
            count > 1 && wide && width % 10 == 0 && width <= 120, true};
}

} // namespace cli
