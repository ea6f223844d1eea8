// What left_alignment.hpp asks most often, for bytes under two prices for pairs. There it is enough
// to count mismatches, and the count stops as soon as it is too high. On unlike diagonals that is
// after a few symbols.
#pragma once

#include <nearmatch/strings/ties/gap_list.hpp>

namespace nearmatch::detail {

class mismatch_counts {
public:
    /// Both strings of the list must be narrow.
    explicit mismatch_counts(const gap_list& list)
        : pattern_(list.pattern_bytes()), text_(list.text_bytes()),
          step_(list.mirrored() ? -1 : 1) {}

    /// The leftmost place of the same cost for a gap that has pairs before it, from `from` on, of
    /// which `most` are mismatches. The result counts the pairs that stay before the gap, and is
    /// not below `least`.
    [[nodiscard]] std::size_t leftmost_place(const placed_gap& gap, cell_index from,
                                             std::size_t most, std::size_t least) const {
        std::size_t best = gap.begin.row - from.row;
        for (std::size_t k = best, gone = 0, fresh = 0; k > least && fresh <= most;) {
            const auto [i, j] = after_pairs(from, --k);
            gone += differs({i, j});
            fresh += differs({i + gap.deleted, j + gap.inserted});
            best = fresh == gone ? k : best;
        }
        return best;
    }

    /// False if a gap among so many pairs makes more than `most` mismatches, wherever it lies.
    [[nodiscard]] bool may_fit(const placed_gap& gap, std::size_t pairs, std::int64_t most) const {
        std::size_t before = 0;
        for (std::int64_t left = most;
             before < pairs && (left -= differs(after_pairs(gap.begin, before))) >= 0;) {
            ++before;
        }
        // The pairs after those must follow the gap.
        for (std::size_t k = before; k < pairs && most >= 0; ++k) {
            most -= differs(after_pairs(gap.end(), k));
        }
        return most >= 0;
    }

private:
    [[nodiscard]] unsigned differs(cell_index cell) const {
        return pattern_[step_ * static_cast<std::ptrdiff_t>(cell.row)] ==
                       text_[step_ * static_cast<std::ptrdiff_t>(cell.column)]
                   ? 0
                   : 1;
    }

    const std::uint8_t* pattern_;
    const std::uint8_t* text_;
    std::ptrdiff_t step_;
};

} // namespace nearmatch::detail
