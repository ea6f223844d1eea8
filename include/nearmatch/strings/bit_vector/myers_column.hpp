// One column of the unit-cost table as bit-vectors (Myers, 1999, in the form of Hyyrö, 2003).
//
// Neighbouring cells differ by at most 1, so a column is two words: bit i of `plus` (VP) says that
// row i + 1 is 1 above row i, and bit i of `minus` (VN) that it is 1 below. One addition carries
// the effect of the matches down the whole column. A word is an integer, or lanes of them.
//
// Without substitutions, neighbours differ by exactly 1, and `plus` alone is the column (Allison
// and Dix, 1986; Hyyrö, 2004). That needs a first row that rises, so it serves only whole strings.
#pragma once

#include <nearmatch/simd/target.hpp>
#include <nearmatch/strings/edit_set.hpp>

namespace nearmatch::detail {

template <class Word>
struct bit_deltas {
    Word plus;
    Word minus;
};

template <class Word>
struct bit_step {
    /// HP and HN: per row, the new column's cost minus the old one's.
    bit_deltas<Word> horizontal;
    /// D0: the rows that no substitution leads to, since they cost what the cell above and to the
    /// left does.
    Word level;
};

/// Moves `column` on by a text symbol that equals the pattern in the rows `equal`. `above` is the
/// horizontal difference in the row above the word, in bit 0. For swaps, the caller adds the rows
/// in which one ends to `equal`.
template <edit_set Edits, class Word>
NEARMATCH_INLINE bit_step<Word> advance_column(bit_deltas<Word>& column, const Word& equal,
                                               const bit_deltas<Word>& above) {
    const Word all = equal | ~equal;
    if constexpr (Edits == edit_set::indels) {
        const Word matched = column.plus & (equal | above.minus);
        const Word sum = column.plus + matched;
        const Word falls = matched | (column.plus & ~sum);
        column.plus = sum | ((column.plus & ~equal) | above.minus);
        column.minus = ~column.plus;
        return {{~falls, falls}, all};
    } else {
        // HP is kept as its complement, which shortens the chain from one column to the next.
        const Word free = equal | above.minus;
        const Word sum = (free & column.plus) + column.plus;
        const Word level = (sum ^ column.plus) | (free | column.minus);
        const Word no_rise = (sum | (column.plus | free)) & ~column.minus;
        const Word falls = level & column.plus;
        const Word no_rise_above = (no_rise + no_rise) - (all + above.plus);
        column.plus = ((falls + falls) | above.minus) | (~level & no_rise_above);
        column.minus = ~no_rise_above & level;
        return {{~no_rise, falls}, level};
    }
}

/// The rows in which a swap may begin. The last one is the `carry` of the word below.
template <class Word>
NEARMATCH_INLINE Word swap_begins(const Word& equal, const Word& level) {
    return ~level & equal;
}

/// The rows in which a swap ends, by the equal rows of this symbol and of the one before, and the
/// `level` of the column before (Hyyrö, 2003).
template <class Word>
NEARMATCH_INLINE Word swap_ends(const Word& equal, const Word& previous, const Word& level,
                                const Word& carry = {}) {
    const Word begins = swap_begins(equal, level);
    return ((begins + begins) | carry) & previous;
}

/// Calls `visit(place, cost)` for the cells within the limit among the first `count` of a word,
/// from 1. The visitor may lower the limit. `cost` is that before the word, and if `count` is 64,
/// the result is that of its last cell.
template <class Visit>
NEARMATCH_INLINE std::int64_t each_within(bit_deltas<std::uint64_t> word, std::size_t count,
                                          std::int64_t cost, const std::int64_t& limit,
                                          Visit visit) {
    constexpr std::uint64_t ones = 0x0101010101010101U;
    const auto spread = [](std::uint64_t bits) {
        return ((((bits & 0xFFU) * ones & 0x8040201008040201U) + 0x7F * ones) >> 7U) & ones;
    };
    for (std::size_t first = 0; first < count; first += 8) {
        // Byte k is 64 plus the rise up to cell k of these eight.
        const std::uint64_t rises =
            64 * ones + spread(word.plus >> first) * ones - spread(word.minus >> first) * ones;
        const auto room =
            static_cast<std::uint64_t>(std::clamp<std::int64_t>(limit - cost, -9, 8) + 64 + 128);
        for (std::uint64_t within = (room * ones - rises) & 0x80 * ones; within != 0;
             within &= within - 1) {
            const auto k = static_cast<std::size_t>(std::countr_zero(within)) / 8;
            if (const std::int64_t here =
                    cost + static_cast<std::int64_t>(rises >> 8 * k & 0xFFU) - 64;
                here <= limit && first + k < count) {
                visit(first + k + 1, here);
            }
        }
        cost += static_cast<std::int64_t>(rises >> 56U) - 64;
    }
    return cost;
}

} // namespace nearmatch::detail
