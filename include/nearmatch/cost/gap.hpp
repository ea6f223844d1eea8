#pragma once

#include <nearmatch/core/price_units.hpp>
#include <nearmatch/cost/policy.hpp>

#include <initializer_list>

namespace nearmatch {

/// A gap of h symbols costs `open + h * extend`. If `extend` is a function, each symbol pays what
/// it returns for that symbol.
template <price Open, class Extend = Open>
struct gap_line {
    using is_gap_line = void; ///< For the library's own use.

    Open open;     ///< Paid once.
    Extend extend; ///< Paid for each symbol.

    /// Just this line.
    [[nodiscard]] constexpr std::span<const gap_line> lines() const { return {this, 1}; }

    /// Non-negative if both prices are.
    [[nodiscard]] constexpr cost_properties properties() const {
        if constexpr (price<Extend>) {
            return {.non_negative =
                        detail::is_non_negative(open) && detail::is_non_negative(extend),
                    .shape = gap_shape::concave};
        } else {
            return {.non_negative =
                        detail::is_non_negative(open) && properties_of(extend).non_negative};
        }
    }
};
template <price Open, class Extend>
gap_line(Open, Extend) -> gap_line<Open, Extend>;

/// A gap pays the cheapest of several lines:
/// `nm::piecewise_gap{nm::gap_line{6, 2}, nm::gap_line{24, 1}}`.
template <price Open, class Extend = Open>
class piecewise_gap {
public:
    /// Without any line, gaps are forbidden.
    piecewise_gap(std::initializer_list<gap_line<Open, Extend>> lines) : lines_(lines) {}
    /// Takes the lines from a vector.
    explicit piecewise_gap(std::vector<gap_line<Open, Extend>> lines) : lines_(std::move(lines)) {}

    /// The lines, as given.
    [[nodiscard]] std::span<const gap_line<Open, Extend>> lines() const { return lines_; }

    /// Non-negative if every line is.
    [[nodiscard]] cost_properties properties() const {
        return {.non_negative =
                    std::all_of(lines_.begin(), lines_.end(),
                                [](const auto& line) { return line.properties().non_negative; }),
                .shape = price<Extend> ? gap_shape::concave : gap_shape::arbitrary};
    }

private:
    std::vector<gap_line<Open, Extend>> lines_;
};

/// A gap of h symbols costs `open + scale * ln h`.
struct log_gap {
    double open = 0;  ///< The cost of one symbol.
    double scale = 1; ///< The factor of the logarithm.

    /// The cost of a gap of h symbols.
    double operator()(std::size_t h) const {
        return open + scale * std::log(static_cast<double>(h));
    }

    /// Concave unless the scale is negative.
    [[nodiscard]] constexpr cost_properties properties() const {
        return {.non_negative = open >= 0 && scale >= 0,
                .shape = scale >= 0 ? gap_shape::concave : gap_shape::convex};
    }
};

/// A gap of h symbols costs `open + scale * h^exponent`.
struct power_gap {
    double open = 0;     ///< Paid once.
    double scale = 1;    ///< The factor of the power.
    double exponent = 2; ///< 2 is a quadratic gap, 0.5 a square root.

    /// The cost of a gap of h symbols. Throws `overflow_error` if a `double` cannot hold it.
    double operator()(std::size_t h) const {
        const double power = scale == 0 ? 0 : std::pow(static_cast<double>(h), exponent);
        if (detail::is_infinite(scale * power)) {
            throw overflow_error(
                detail::join_text("the cost of a gap of ", h, " symbols overflows a double"));
        }
        return detail::decimal_sum(open, scale, power);
    }

    /// Concave or convex, by the sign of the second derivative.
    [[nodiscard]] constexpr cost_properties properties() const {
        return {.non_negative = open >= 0 && scale >= 0,
                .shape = scale * exponent * (exponent - 1) <= 0 ? gap_shape::concave
                                                                : gap_shape::convex};
    }
};

/// A function of the gap's length, with the shape that the caller declares for it.
template <length_gap_policy Function>
struct shaped_gap {
    Function function; ///< The cost of a gap of h symbols.
    gap_shape shape;   ///< Checked at every length that a call uses.

    /// The cost of a gap of h symbols.
    constexpr auto operator()(std::size_t h) const { return std::invoke(function, h); }

    /// The declared shape.
    [[nodiscard]] constexpr cost_properties properties() const {
        return {.non_negative = properties_of(function).non_negative, .shape = shape};
    }
};
template <class Function>
shaped_gap(Function, gap_shape) -> shaped_gap<Function>;

} // namespace nearmatch
