// Diagonal transitions (Landau and Vishkin) in the table of a text against itself.
//
// The cell in row i of diagonal d has the column i + d. For each diagonal from 1 that is within K
// of the period, a wave holds the furthest row that a path with so many edits reaches.
#pragma once

#include <nearmatch/repeats/periods/self_matches.hpp>

namespace nearmatch::detail {

template <bool Forward>
class landau_vishkin {
public:
    using offset = std::ptrdiff_t;

    landau_vishkin(self_matches<>& matches, offset size, offset period, offset most,
                   workspace& work)
        : matches_(&matches), size_(size), lowest_(std::max<offset>(period - most, 1)),
          highest_(std::min(period + most, size)),
          rows_(static_cast<std::size_t>(highest_ - lowest_ + 2), &work) {}

    /// Starts without edits in this row, on the diagonals from `first` to `last` that have it.
    /// Going backwards, no path passes to the left of `column`.
    void start(offset from, offset first, offset last, offset column = 0) {
        column_ = column;
        low = std::max(first, lowest_);
        high = std::min({last, highest_, size_ - from});
        for (offset d = low; d <= high; ++d) {
            row(d) = slide(from, d);
        }
    }

    void advance() {
        const offset first = low;
        const offset last = high;
        low = std::max(low - 1, lowest_);
        high = std::min(high + 1, highest_);
        offset below = unreached;
        for (offset d = low; d <= high; ++d) {
            const offset same = d >= first && d <= last ? row(d) : unreached;
            const offset above = d < last ? row(d + 1) : unreached;
            row(d) = slide(Forward ? std::max({same + 1, below, above + 1})
                                   : std::min({same - 1, below - 1, above}),
                           d);
            below = same;
        }
    }

    offset& row(offset d) { return rows_[static_cast<std::size_t>(d - lowest_)]; }

    [[nodiscard]] offset least_row() const {
        return *std::min_element(rows_.begin() + (low - lowest_),
                                 rows_.begin() + (high - lowest_ + 1));
    }

    /// The diagonals that are reached.
    offset low = 0;
    offset high = 0;

private:
    static constexpr offset unreached =
        (Forward ? -1 : 1) * (std::numeric_limits<offset>::max() / 2);

    offset slide(offset i, offset d) {
        const auto shift = static_cast<std::size_t>(d);
        if constexpr (Forward) {
            return static_cast<offset>(
                matches_->forward(static_cast<std::size_t>(std::min(i, size_ - d)), shift));
        } else {
            const offset least = std::max<offset>(column_ - d, 0);
            return i <= least ? least
                              : std::max(least, static_cast<offset>(matches_->backward(
                                                    static_cast<std::size_t>(i), shift)));
        }
    }

    self_matches<>* matches_;
    offset size_;
    offset lowest_;
    offset highest_;
    offset column_ = 0;
    scratch_vector<offset> rows_;
};

} // namespace nearmatch::detail
