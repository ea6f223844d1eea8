#pragma once

#include <nearmatch/cost/policy.hpp>

namespace nearmatch::detail {

/// Says where the gap costs g[1], g[2], ... leave their declared shape, if they do. Real costs
/// may stray by their precision `epsilon`; forbidden lengths are passed over. It looks at the bends
/// from the length `first` on.
template <class Number>
std::optional<std::string> shape_fault(span<const Number> g, gap_shape shape,
                                       [[maybe_unused]] const Number& epsilon,
                                       std::size_t first = 2) {
    for (std::size_t h = first; h + 1 < g.size() && shape != gap_shape::arbitrary; ++h) {
        const Number chord = g[h - 1] + g[h + 1];
        const Number curve = g[h] + g[h];
        if (!is_finite(chord) || !is_finite(curve)) {
            continue;
        }
        Number rounding{};
        if constexpr (std::floating_point<Number>) {
            rounding = 16 * epsilon * (std::abs(g[1]) + std::abs(g[h - 1]) + std::abs(g[h + 1]));
        }
        const bool concave = shape == gap_shape::concave;
        if (concave ? curve + rounding < chord : chord + rounding < curve) {
            return join_text("is declared ", concave ? "concave" : "convex",
                             " but is not at the lengths ", h - 1, ", ", h, " and ", h + 1);
        }
    }
    return std::nullopt;
}

/// Throws `cost_error` if the gap costs `g` lack the shape.
template <class Number>
void check_shape(span<const Number> g, gap_shape shape, const Number& epsilon,
                 std::size_t first = 2) {
    if (const auto fault = shape_fault(g, shape, epsilon, first)) {
        throw cost_error("the gap function " + *fault);
    }
}

} // namespace nearmatch::detail
