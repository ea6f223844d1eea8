#pragma once

#include <nearmatch/core/number.hpp>
#include <nearmatch/cost/policy.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <string>

namespace nearmatch::detail {

/// Says where the gap costs g[1], g[2], ... leave their declared shape, if they do. Real costs
/// may stray by their rounding; forbidden lengths are passed over. It looks at the bends from
/// the length `first` on.
template <class Cost, class Number>
std::optional<std::string> shape_fault(std::span<const Number> g, gap_shape shape,
                                       std::size_t first = 2) {
    for (std::size_t h = first; h + 1 < g.size() && shape != gap_shape::arbitrary; ++h) {
        const Number chord = g[h - 1] + g[h + 1];
        const Number curve = g[h] + g[h];
        if (!is_finite(chord) || !is_finite(curve)) {
            continue;
        }
        Number rounding{};
        if constexpr (std::floating_point<Cost>) {
            rounding = 16 * static_cast<Number>(std::numeric_limits<Cost>::epsilon()) *
                       (std::abs(g[1]) + std::abs(g[h - 1]) + std::abs(g[h + 1]));
        }
        const bool concave = shape == gap_shape::concave;
        if (concave ? curve + rounding < chord : chord + rounding < curve) {
            return std::string("is declared ") + (concave ? "concave" : "convex") +
                   " but is not at the lengths " + std::to_string(h - 1) + ", " +
                   std::to_string(h) + " and " + std::to_string(h + 1);
        }
    }
    return std::nullopt;
}

} // namespace nearmatch::detail
