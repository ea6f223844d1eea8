// The types that costs have, and the numbers with an infinity that the engines add them in.
#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/short_decimal.hpp>

#include <compare>

namespace nearmatch {
namespace detail {

/// A `double` holds every integer below this.
inline constexpr double exact_in_double = 0x1p53;

template <class T>
concept integer_class = std::is_class_v<T> && std::regular<T> && std::totally_ordered<T> &&
    std::constructible_from<T, std::int64_t> && requires(const T& a, const T& b) {
    T(a + b);
    T(a - b);
};

} // namespace detail

/// A type that costs can have: a built-in number, or a class that adds and compares like an
/// integer.
template <class T>
concept cost_number = std::is_arithmetic_v<T> || detail::integer_class<T>;

namespace detail {

/// A 128-bit integer. It holds any sum of 64-bit costs, so only a result can overflow.
class wide_integer {
public:
    constexpr wide_integer() = default;
    constexpr explicit wide_integer(std::int64_t value)
        : high_(value < 0 ? -1 : 0), low_(static_cast<std::uint64_t>(value)) {}

    friend constexpr wide_integer operator+(wide_integer a, wide_integer b) {
        a.low_ += b.low_;
        a.high_ += b.high_ + (a.low_ < b.low_ ? 1 : 0);
        return a;
    }
    friend constexpr wide_integer operator-(wide_integer a, wide_integer b) {
        a.high_ -= b.high_ + (a.low_ < b.low_ ? 1 : 0);
        a.low_ -= b.low_;
        return a;
    }
    friend constexpr bool operator<(wide_integer a, wide_integer b) { return (a - b).high_ < 0; }
    friend constexpr bool operator==(const wide_integer&, const wide_integer&) = default;

    /// The conversion is exact up to 2^53.
    constexpr explicit operator double() const {
        const auto value = narrow();
        return value ? static_cast<double>(*value)
                     : static_cast<double>(high_) * 0x1p64 + static_cast<double>(low_);
    }

    [[nodiscard]] constexpr std::optional<std::int64_t> narrow() const {
        const auto value = static_cast<std::int64_t>(low_);
        return wide_integer(value) == *this ? std::optional(value) : std::nullopt;
    }

private:
    std::int64_t high_ = 0;
    std::uint64_t low_ = 0;
};

/// An integer or plus infinity.
template <class Integer>
struct extended {
    Integer value = Integer(std::int64_t{0});
    bool infinite = false;

    friend extended operator+(const extended& a, const extended& b) {
        return a.infinite ? a : b.infinite ? b : extended{Integer(a.value + b.value)};
    }
    /// `b` must be finite.
    friend extended operator-(const extended& a, const extended& b) {
        return {Integer(a.value - b.value), a.infinite};
    }
    friend bool operator<(const extended& a, const extended& b) {
        return !a.infinite && (b.infinite || a.value < b.value);
    }
};

/// The bits of a real as a `double`, without the sign. Under -ffast-math a compiler takes every
/// real for finite, and must not see where these come from.
template <std::floating_point Real>
std::uint64_t magnitude_bits(Real value) {
    const volatile auto bits = std::bit_cast<std::uint64_t>(static_cast<double>(value));
    return bits << 1U >> 1U;
}

inline constexpr std::uint64_t infinity_bits = 0x7FF0000000000000U;

template <std::floating_point Real>
bool is_nan(Real value) {
    return magnitude_bits(value) > infinity_bits;
}

/// The cost of what is forbidden.
template <class Number>
Number infinity() {
    if constexpr (std::floating_point<Number>) {
#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
        // The processor compares and adds an infinity rightly, as long as the compiler cannot tell
        // that it is one.
        const volatile std::uint64_t bits = infinity_bits;
        return static_cast<Number>(std::bit_cast<double>(std::uint64_t{bits}));
#else
        return std::numeric_limits<Number>::infinity();
#endif
    } else {
        return {.infinite = true};
    }
}

template <class Number>
bool is_finite(const Number& number) {
    if constexpr (std::floating_point<Number>) {
        return number < infinity<Number>();
    } else {
        return !number.infinite;
    }
}

/// Whether a real that is no NaN is plus or minus infinity.
template <std::floating_point Real>
bool is_infinite(Real value) {
    return !(std::abs(value) < infinity<Real>());
}

/// The number in which costs are added first. Integers are exact in a `double` up to 2^53, and
/// it has an infinity for free; sums that could pass that are added as `wide_number`.
template <class Cost>
using number_for =
    std::conditional_t<std::is_class_v<Cost>, extended<Cost>,
                       std::conditional_t<std::same_as<Cost, long double>, Cost, double>>;
using wide_number = extended<wide_integer>;

/// A few rules can derive a string of 2^200 symbols. Such a sum stops far beyond any result.
template <class Number>
Number bounded_sum(const Number& a, const Number& b) {
    Number sum = a + b;
    if constexpr (std::same_as<Number, wide_number>) {
        if (!sum.infinite && std::abs(static_cast<double>(sum.value)) > 0x1p120) {
            constexpr wide_integer edge = [] {
                wide_integer power(1);
                for (int k = 0; k < 120; ++k) {
                    power = power + power;
                }
                return power;
            }();
            sum.value = sum.value < wide_integer() ? wide_integer() - edge : edge;
        }
    }
    return sum;
}

template <class Number, class Cost>
Number to_number(const Cost& cost) {
    if constexpr (std::floating_point<Number>) {
        return keeping_decimals<Number>(cost);
    } else {
        return {decltype(Number::value)(cost)};
    }
}

/// The relative precision of a cost type; 0 for integers.
template <class Cost, class Number>
Number epsilon_of() {
    if constexpr (std::floating_point<Cost>) {
        return static_cast<Number>(std::numeric_limits<Cost>::epsilon());
    } else {
        return {};
    }
}

/// A finite number as a cost. Throws `overflow_error` if it does not fit.
template <class Cost, class Number>
Cost to_cost(const Number& number) {
    if constexpr (std::same_as<Number, wide_number>) {
        if (const auto narrow = number.value.narrow()) {
            return *narrow;
        }
        throw overflow_error("the cost overflows a 64-bit integer");
    } else if constexpr (std::floating_point<Number>) {
        if constexpr (std::same_as<Cost, float>) {
            if (std::abs(number) > static_cast<Number>(std::numeric_limits<float>::max())) {
                throw overflow_error("the cost overflows a float");
            }
        }
        return static_cast<Cost>(number + 0); // -0 + 0 is 0
    } else {
        return number.value;
    }
}

template <class Cost>
Cost negated(const Cost& cost) {
    if constexpr (std::same_as<Cost, std::int64_t>) {
        if (cost == std::numeric_limits<Cost>::min()) {
            throw overflow_error("the negated cost overflows a 64-bit integer");
        }
    }
    return Cost(Cost(std::int64_t{0}) - cost);
}

/// The caller's bound in the cost type. It admits the same costs, or for `float` the rounded ones.
template <class Cost, cost_number Bound>
Cost to_bound(const Bound& bound) {
    using limits = std::numeric_limits<std::int64_t>;
    if constexpr (std::floating_point<Bound>) {
        if (detail::is_nan(bound)) {
            throw argument_error("the bound on the cost is NaN");
        }
    }
    if constexpr (std::floating_point<Cost> || std::is_class_v<Bound>) {
        return keeping_decimals<Cost>(bound);
    } else if constexpr (std::floating_point<Bound>) {
        const auto edge = static_cast<Bound>(0x1p63);
        return Cost(bound >= edge    ? limits::max()
                    : bound <= -edge ? limits::min()
                                     : static_cast<std::int64_t>(std::floor(bound)));
    } else {
        return Cost(std::in_range<std::int64_t>(+bound) ? static_cast<std::int64_t>(bound)
                                                        : limits::max());
    }
}

/// The bound as an engine's limit, which for `float` also admits the sums that round to it.
template <class Number, class Cost>
Number to_limit(const std::optional<Cost>& bound) {
    if constexpr (std::same_as<Cost, float>) {
        return bound ? to_number<Number>(std::nextafter(*bound, infinity<float>()))
                     : infinity<Number>();
    } else if constexpr (std::same_as<Cost, std::int64_t>) {
        // The largest bound stands for all beyond it, under which a cost can overflow.
        return bound && *bound < std::numeric_limits<Cost>::max() ? to_number<Number>(*bound)
                                                                  : infinity<Number>();
    } else {
        return bound ? to_number<Number>(*bound) : infinity<Number>();
    }
}

/// What an engine found, as a cost, if it is within the bound.
template <class Cost, class Number>
std::optional<Cost> within(const Number& found, const std::optional<Cost>& bound) {
    if (!is_finite(found) || to_limit<Number>(bound) < found) {
        return std::nullopt;
    }
    const Cost cost = to_cost<Cost>(found);
    return bound && *bound < cost ? std::nullopt : std::optional(cost);
}

} // namespace detail
} // namespace nearmatch
