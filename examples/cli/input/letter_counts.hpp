#pragma once

#include "cli/input/residues.hpp"

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace cli {

/// Hardly a word has so many letters.
inline constexpr std::size_t longer_than_words = 20;

/// The kinds of character in some lines, and the lengths of the groups that blanks and numbers
/// make.
struct letter_counts {
    std::size_t letters = 0;
    std::size_t capitals = 0;
    std::size_t bases = 0;
    std::size_t strays = 0;
    std::size_t groups = 0;
    std::size_t first_group = 0;
    /// Each group is as long as the first, but the last may be shorter.
    bool even = true;

    explicit letter_counts(std::string_view line) {
        constexpr std::string_view between = " \t0123456789\xC2\xA0";
        std::size_t last = 0;
        for (std::size_t at = 0;
             (at = line.find_first_not_of(between, at)) != std::string_view::npos; at += last) {
            even = even && last == first_group;
            last = std::min(line.find_first_of(between, at), line.size()) - at;
            first_group = ++groups == 1 ? last : first_group;
            even = even && last <= first_group;
        }
        for (const char c : line) {
            letters += is_letter(c) ? 1U : 0U;
            capitals += c >= 'A' && c <= 'Z' ? 1U : 0U;
            bases += std::string_view("ACGTUNacgtun").find(c) != std::string_view::npos ? 1U : 0U;
            strays += is_residue_or_gap(c) || between.find(c) != std::string_view::npos ? 0U : 1U;
        }
    }

    [[nodiscard]] bool nucleotides() const { return 10 * bases >= 9 * letters; }
    [[nodiscard]] bool long_groups() const {
        return first_group >= longer_than_words || (groups > 2 && even && first_group >= 5);
    }

    [[nodiscard]] bool like_residues() const {
        const bool one_case = capitals == letters || capitals == 0;
        // Residues come in groups of five or ten; two short words in lower case do not.
        const bool words = groups > 1 && capitals == 0 && first_group % 5 != 0;
        return 8 * strays <= letters && (strays == 0 || nucleotides() || capitals == letters) &&
               (nucleotides() || (even && ((one_case && !words) || long_groups())));
    }
};

} // namespace cli
