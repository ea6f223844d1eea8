// Unit-cost distance with one machine word for 64 pattern symbols: the engine for short strings.
//
// A transposition acts like a match in row i when p[i] equals the previous text symbol, p[i-1]
// equals the current one, and the diagonal rose in between (Hyyrö, 2003).
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/strings/bit_vector/myers_column.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

inline constexpr std::size_t word_bits = 64;

/// The distance for a pattern of 1 to 64 bytes, in a mode that aligns all of it. No allocation.
template <bool Transpositions>
std::size_t one_word_distance(const std::uint8_t* pattern, std::size_t m, const std::uint8_t* text,
                              std::size_t n, free_ends ends) {
    // Only the entries that will be read are cleared.
    std::array<std::uint64_t, 256> rows_of; // NOLINT(*-member-init)
    if (n > rows_of.size()) {
        rows_of.fill(0);
    } else {
        for (std::size_t i = 0; i < m; ++i) {
            rows_of[pattern[i]] = 0;
        }
        for (std::size_t j = 0; j < n; ++j) {
            rows_of[text[j]] = 0;
        }
    }
    for (std::size_t i = 0; i < m; ++i) {
        rows_of[pattern[i]] |= std::uint64_t{1} << i;
    }

    bit_deltas<std::uint64_t> column{~std::uint64_t{0}, 0};
    const bit_deltas<std::uint64_t> first_row{ends.text_begin ? 0U : 1U, 0};
    const std::uint64_t last_row = std::uint64_t{1} << ((m - 1) % word_bits);
    std::uint64_t previous = 0;
    std::uint64_t level = 0;
    std::size_t cost = m;
    std::size_t least = m;
    for (std::size_t j = 0; j < n; ++j) {
        const std::uint64_t equal = rows_of[text[j]];
        const std::uint64_t swapped = Transpositions ? (~level & equal) << 1U & previous : 0;
        const auto next = advance_column(column, equal | swapped, first_row);
        cost += (next.horizontal.plus & last_row) != 0 ? 1 : 0;
        cost -= (next.horizontal.minus & last_row) != 0 ? 1 : 0;
        least = std::min(least, cost);
        previous = equal;
        level = next.level;
    }
    return ends.text_end ? least : cost;
}

/// The distance for any pattern, word after word. The result is exact if it is within the limit,
/// and only the diagonals that the limit can reach are computed.
template <bool Transpositions>
std::size_t word_by_word_distance(code_view pattern, code_view text, free_ends ends,
                                  std::size_t limit, workspace& work) {
    // What passes from one word to the next, per column.
    constexpr unsigned rises = 1;
    constexpr unsigned falls = 2;
    constexpr unsigned may_swap = 4;
    const std::size_t m = pattern.size();
    const std::size_t n = text.size();
    const std::size_t reach = std::min(limit, m + n);
    scratch_vector<std::uint8_t> carries(n, rises, &work);
    scratch_vector<std::uint64_t> rows_of(std::max(pattern.code_limit(), text.code_limit()), &work);
    if (ends.text_begin) {
        std::fill(carries.begin(), carries.end(), 0);
    }

    std::size_t begin = 0;
    std::size_t cost = 0; // in column `begin`
    const auto next_cost = [&](std::size_t j) {
        return cost + (carries[j] & rises) - (carries[j] & falls) / falls;
    };
    for (std::size_t top = 0; top < m; top += word_bits) {
        const std::size_t rows = std::min(word_bits, m - top);
        const std::size_t first = ends.text_begin ? 0 : std::min(excess(top, reach + 2), n);
        const std::size_t end = ends.text_begin ? n : std::min(n, top + rows + reach);
        for (; begin < first; ++begin) {
            cost = next_cost(begin);
        }
        for (std::size_t i = 0; i < rows; ++i) {
            rows_of[pattern[top + i]] |= std::uint64_t{1} << i;
        }
        bit_deltas<std::uint64_t> column{~std::uint64_t{0}, 0};
        std::uint64_t previous = 0;
        std::uint64_t level = 0;
        for (std::size_t j = begin; j < end; ++j) {
            const unsigned carry = carries[j];
            const std::uint64_t equal = rows_of[text[j]];
            const std::uint64_t swaps = Transpositions ? ~level & equal : 0;
            const std::uint64_t swapped = (swaps << 1U | carry / may_swap) & previous;
            const auto next =
                advance_column<std::uint64_t>(column, equal | (Transpositions ? swapped : 0),
                                              {carry & rises, (carry & falls) / falls});
            carries[j] =
                static_cast<std::uint8_t>((next.horizontal.plus >> (rows - 1) & 1U) * rises |
                                          (next.horizontal.minus >> (rows - 1) & 1U) * falls |
                                          (swaps >> (word_bits - 1)) * may_swap);
            previous = equal;
            level = next.level;
        }
        for (std::size_t i = 0; i < rows; ++i) {
            rows_of[pattern[top + i]] = 0;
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

} // namespace nearmatch::detail
