// The traceback of the bit-vector engines, from two bits for each cell.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/strings/bit_vector/long_word.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/edit_set.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// Bit 0 says that no substitution leads to the cell, and bit 1 that a deletion does.
constexpr std::uint64_t cell_bits(std::uint64_t level, std::uint64_t deleted) {
    return level + 2 * deleted;
}

/// Those bits for a word of cells. Without substitutions, the first is always set.
template <edit_set Edits, class Word>
struct kept_column {
    std::array<Word, Edits == edit_set::indels ? 1 : 2> words;

    NEARMATCH_INLINE void keep(const Word& level, const Word& deleted) {
        words.back() = level;
        words[0] = deleted;
    }
    [[nodiscard]] NEARMATCH_INLINE std::uint64_t bits_at(std::size_t place) const {
        return cell_bits(Edits == edit_set::indels ? 1 : bit_at(words.back(), place),
                         bit_at(words[0], place));
    }
};

/// Walks back to the row or the column of `stop`, and returns the number of edits. It prefers a
/// pair, and then a deletion. `bits_at(i, j)` has the `cell_bits`. `cost` is that of the path's
/// begin.
template <class BitsAt>
NEARMATCH_INLINE std::size_t walk_to(cell_index stop, code_view pattern, code_view text,
                                     std::size_t cost, path& out, BitsAt bits_at) {
    const auto next = [=](std::size_t i, std::size_t j) {
        // By the bits, in fields of 8: a mismatch, an insertion, a mismatch and a deletion.
        const std::uint64_t steps = std::uint64_t{pattern[i - 1] != text[j - 1]} * 0x03010201U;
        return static_cast<step>(steps >> 8 * bits_at(i, j) & 0xFFU);
    };
    if (6 * cost > out.begin().row) {
        return out.walk(stop, next);
    }
    for (std::size_t edits = 0;; ++edits) {
        out.prepend(step::match, common_suffix(pattern.slice(stop.row, out.begin().row),
                                               text.slice(stop.column, out.begin().column)));
        const auto [i, j] = out.begin();
        if (i == stop.row || j == stop.column) {
            return edits;
        }
        out.prepend(next(i, j));
    }
}

/// Walks through a whole table.
template <class BitsAt>
void walk_back(code_view pattern, code_view text, free_ends ends, std::size_t cost, path& out,
               BitsAt bits_at) {
    walk_to({}, pattern, text, cost, out, bits_at);
    out.prepend(step::deletion, out.begin().row);
    out.prepend(step::insertion, ends.text_begin ? 0 : out.begin().column);
}

} // namespace nearmatch::detail
