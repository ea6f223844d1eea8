// The traceback of the bit-vector engines, from two bits for each cell.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/strings/bit_vector/long_word.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/edit_set.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// The step into a cell whose symbols differ: a mismatch unless `level` says that none leads there;
/// then a deletion if `deleted` says that one does; and else an insertion.
constexpr step step_into(std::uint64_t level, std::uint64_t deleted) {
    return static_cast<step>(1 + level + (level & deleted));
}

/// The bits that `step_into` takes, for a word of cells. Without substitutions, `level` is always
/// set.
template <edit_set Edits, class Word>
struct kept_column {
    static constexpr bool has_level = Edits != edit_set::indels;
    std::array<std::array<std::uint64_t, has_level ? 2 : 1>, limbs_of<Word>> limbs;

    NEARMATCH_INLINE void keep(const Word& level, const Word& deleted) {
        NEARMATCH_UNROLL
        for (std::size_t k = 0; k < limbs.size(); ++k) {
            limbs[k].back() = limb_of(level, k);
            limbs[k][0] = limb_of(deleted, k);
        }
    }
    [[nodiscard]] NEARMATCH_INLINE step step_at(std::size_t place) const {
        const auto& limb = limbs[limbs.size() == 1 ? 0 : place / word_bits];
        return step_into(has_level ? bit_at(limb.back(), place) : 1, bit_at(limb[0], place));
    }
};

/// Walks back to the row or the column of `stop`, and returns the number of edits. It prefers a
/// pair, and then a deletion. `step_at(i, j)` is the `step_into` a cell. `cost`, that of the steps
/// to come, picks the faster of two loops.
template <class StepAt>
NEARMATCH_INLINE std::size_t walk_to(cell_index stop, code_view pattern, code_view text,
                                     std::size_t cost, path& out, StepAt step_at) {
    const auto next = [=](std::size_t i, std::size_t j) {
        const auto differ = static_cast<unsigned>(pattern[i - 1] != text[j - 1]);
        return static_cast<step>(static_cast<unsigned>(step_at(i, j)) & (0 - differ));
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
template <class StepAt>
void walk_back(code_view pattern, code_view text, free_ends ends, std::size_t cost, path& out,
               StepAt step_at) {
    walk_to({}, pattern, text, cost, out, step_at);
    out.prepend(step::deletion, out.begin().row);
    out.prepend(step::insertion, ends.text_begin ? 0 : out.begin().column);
}

} // namespace nearmatch::detail
