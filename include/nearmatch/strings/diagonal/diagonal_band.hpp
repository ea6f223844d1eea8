// A fixed run of diagonals k = j - i, for the engines that hold one in registers (Fickett, 1984).
//
// An alignment that leaves the band needs long gaps. So a cost that was found within the band is
// the true one if it is below the price of those gaps, and then every cheapest alignment is inside.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/strings/dp/path.hpp>

namespace nearmatch::detail {

struct diagonal_band {
    /// Lies evenly around the diagonals on which the mode begins and ends. The mode must align all
    /// of the pattern.
    diagonal_band(cell_index corner, free_ends mode, std::size_t width)
        : ends(mode),
          last(static_cast<std::int64_t>(corner.column) - static_cast<std::int64_t>(corner.row)) {
        const std::int64_t lowest = std::min<std::int64_t>(last, 0);
        const std::int64_t highest = mode.text_end && !mode.text_begin ? 0 : last - lowest;
        const auto size = static_cast<std::int64_t>(width);
        low = (lowest + highest + 2 - size) >> 1;
        low -= low & 1;
        high = low + size - 1;
        fits = low < lowest && highest < high;
    }

    /// A lower bound on the cost of an alignment that is not within the band, or touches its rim.
    /// The arguments price an insertion and a deletion of a length from 1.
    template <class Insertion, class Deletion>
    [[nodiscard]] std::int64_t exit_cost(Insertion insertion, Deletion deletion) const {
        return std::min(deletion(-low) + (ends.text_end ? 0 : insertion(last - low)),
                        (ends.text_begin ? 0 : insertion(high)) +
                            (high > last ? deletion(high - last) : 0));
    }

    /// The bound of the other `exit_cost`, under unit costs.
    [[nodiscard]] std::int64_t exit_cost() const {
        return fits ? exit_cost(std::identity{}, std::identity{}) : 0;
    }

    [[nodiscard]] std::size_t width() const { return static_cast<std::size_t>(high - low + 1); }

    free_ends ends;
    /// The diagonal of the corner (m, n).
    std::int64_t last;
    /// The lowest diagonal, which is even, and the highest.
    std::int64_t low;
    std::int64_t high;
    /// Whether the mode can begin and end strictly inside the band. If not, the band is of no use.
    bool fits;
};

} // namespace nearmatch::detail
