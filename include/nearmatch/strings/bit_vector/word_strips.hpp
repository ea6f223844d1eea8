// Unit costs for a pattern of any size, in strips of 128 rows that each cross the text. Unlike
// myers_stripes.hpp it has swaps, and needs almost no set-up.
#pragma once

#include <nearmatch/strings/bit_vector/myers_words.hpp>

namespace nearmatch::detail {

/// The result is exact if it is within the limit, and only the diagonals that the limit can reach
/// are computed. The mode must align all of the pattern.
template <edit_set Edits>
std::size_t strip_distance(code_view pattern, code_view text, free_ends ends, std::size_t limit,
                           workspace& work) {
    constexpr std::size_t height = 2 * word_bits;
    // What passes from one strip to the next, per column.
    constexpr unsigned rises = 1;
    constexpr unsigned falls = 2;
    constexpr unsigned may_swap = 4;
    const std::size_t m = pattern.size();
    const std::size_t n = text.size();
    const std::size_t reach = std::min(limit, m + n);
    scratch_vector<std::uint8_t> carry_row(n, ends.text_begin ? 0 : rises, &work);
    scratch_vector<double_word> table(std::max(pattern.code_limit(), text.code_limit()), &work);
    std::uint8_t* const carries = carry_row.data();
    double_word* const rows_of = table.data();

    std::size_t begin = 0;
    std::size_t cost = 0; // in column `begin`
    const auto next_cost = [&](std::size_t j) {
        return cost + (carries[j] & rises) - (carries[j] & falls) / falls;
    };
    for (std::size_t top = 0; top < m; top += height) {
        const std::size_t rows = std::min(height, m - top);
        const std::size_t first = ends.text_begin ? 0 : std::min(excess(top, reach + 2), n);
        const std::size_t end = ends.text_begin ? n : std::min(n, top + rows + reach);
        for (; begin < first; ++begin) {
            cost = next_cost(begin);
        }
        mark_rows(rows_of, pattern.slice(top, top + rows));
        const std::uint64_t last_bit = std::uint64_t{1} << (rows - 1) % word_bits;
        const auto in_last_row = [low = rows <= word_bits ? last_bit : 0,
                                  high = rows <= word_bits ? 0 : last_bit](double_word word) {
            return static_cast<std::uint64_t>(
                ((half_of(word, 0) & low) | (half_of(word, 1) & high)) != 0);
        };
        bit_deltas<double_word> column{~double_word{}, {}};
        double_word previous{};
        double_word level{};
        for (std::size_t j = begin; j < end; ++j) {
            const unsigned carry = carries[j];
            const double_word equal = rows_of[text[j]];
            const double_word swaps = Edits == edit_set::swaps ? ~level & equal : double_word{};
            const double_word swapped =
                ((swaps + swaps) | double_word{carry / may_swap}) & previous;
            const auto next = advance_column<Edits, double_word>(
                column, Edits == edit_set::swaps ? equal | swapped : equal,
                {double_word{carry & rises}, double_word{(carry & falls) / falls}});
            const std::uint64_t fell = in_last_row(next.horizontal.minus);
            const std::uint64_t rose =
                Edits == edit_set::indels ? 1 - fell : in_last_row(next.horizontal.plus);
            carries[j] = static_cast<std::uint8_t>(rose * rises + fell * falls +
                                                   bit_at(swaps, height - 1) * may_swap);
            previous = equal;
            level = next.level;
        }
        for (std::size_t i = 0; i < rows; ++i) {
            rows_of[pattern[top + i]] = {};
        }
        cost += rows;
        work.report(4 * (end - begin), top, m);
    }

    std::size_t least = cost;
    for (; begin < n; ++begin) {
        cost = next_cost(begin);
        least = std::min(least, cost);
    }
    return ends.text_end ? least : cost;
}

/// Tries low limits first, so that the time follows the cost.
template <edit_set Edits>
std::size_t banded_strip_distance(code_view pattern, code_view text, free_ends ends,
                                  std::size_t limit, workspace& work) {
    for (std::size_t guess = 64; !ends.text_begin && guess < limit && 12 * guess < pattern.size();
         guess *= 4) {
        if (const std::size_t cost = strip_distance<Edits>(pattern, text, ends, guess, work);
            cost <= guess) {
            return cost;
        }
    }
    return strip_distance<Edits>(pattern, text, ends, limit, work);
}

} // namespace nearmatch::detail
