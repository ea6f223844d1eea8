// One column of the unit-cost table as bit-vectors (Myers, 1999, in the form of Hyyrö, 2003).
//
// Neighbouring cells differ by at most 1, so a column is two words: bit i of `plus` (VP) says that
// row i + 1 is 1 above row i, and bit i of `minus` (VN) that it is 1 below. One addition carries
// the effect of the matches down the whole column. A word is an integer, or lanes of them.
#pragma once

#include <nearmatch/simd/target.hpp>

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
    /// D0: the rows where the cost equals that of the cell above and to the left.
    Word level;
};

/// Moves `column` on by a text symbol that equals the pattern in the rows `equal`. `above` is the
/// horizontal difference in the row above the word, in bit 0.
template <class Word>
NEARMATCH_INLINE bit_step<Word> advance_column(bit_deltas<Word>& column, const Word& equal,
                                               const bit_deltas<Word>& above) {
    const Word free = equal | above.minus;
    const Word level = (((free & column.plus) + column.plus) ^ column.plus) | (free | column.minus);
    const Word rises = column.minus | ~(level | column.plus);
    const Word falls = level & column.plus;
    const Word rose_above = (rises + rises) | above.plus;
    column.plus = ((falls + falls) | above.minus) | ~(level | rose_above);
    column.minus = rose_above & level;
    return {{rises, falls}, level};
}

} // namespace nearmatch::detail
