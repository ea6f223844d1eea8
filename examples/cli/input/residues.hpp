// What the letters of a sequence are, and whether they are those of a protein.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace cli {

inline bool is_letter(char c) {
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}

/// A stop counts too.
inline bool is_residue(char c) {
    return is_letter(c) || c == '*';
}

/// What aligned FASTA has where a residue is missing.
inline bool is_gap_mark(char c) {
    return c == '-' || c == '.';
}

inline bool is_residue_or_gap(char c) {
    return is_residue(c) || is_gap_mark(c);
}

/// How many of the symbols are one of these capitals, in either case.
inline std::size_t count_letters(std::string_view text, std::string_view capitals) {
    unsigned wanted = 0;
    for (const char each : capitals) {
        wanted |= 1U << static_cast<unsigned>(each - 'A');
    }
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [&](char c) {
        return is_letter(c) && (wanted >> static_cast<unsigned>((c | ' ') - 'a') & 1U) != 0;
    }));
}

inline std::size_t count_bases(std::string_view text) {
    return count_letters(text, "ACGTUN");
}

/// Whether its start has a letter that is no nucleotide code, and fewer than three bases in four
/// symbols. So DNA may be masked with X, and a primer may have I for inosine.
inline bool is_protein(std::string_view residues) {
    const std::string_view start = residues.substr(0, 100);
    return count_letters(start, "EFIJLOPQZ") > 0 && 4 * count_bases(start) < 3 * start.size();
}

} // namespace cli
