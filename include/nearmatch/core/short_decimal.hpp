// A real that is the nearest of its type to a decimal of up to six places counts as that decimal.
#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch::detail {

/// A `double` keeps apart all decimals whose digits make a number below this.
inline constexpr double most_decimal_digits = 1e15;

/// The magnitude must be below `most_decimal_digits`. Without SSE4.1, `std::round` is slow.
template <std::floating_point Real>
Real nearest_whole(Real value) {
    return static_cast<Real>(static_cast<std::int64_t>(value + Real(value < 0 ? -0.5 : 0.5)));
}

/// The quotient, correctly rounded. Under -ffast-math a compiler would multiply by the reciprocal.
template <std::floating_point Real>
Real quotient(Real dividend, Real divisor) {
    const volatile Real hidden = divisor;
    return dividend / hidden;
}

/// The decimal `digits / power`, where `power` is the least power of ten that serves.
struct short_decimal {
    std::int64_t digits;
    std::int64_t power;
};

/// The decimal that a real counts as. The power is 0 if there is none.
template <std::floating_point Real>
short_decimal as_decimal(Real value) {
    using wide = std::common_type_t<Real, double>;
    const auto nearly_whole = [](wide scaled) {
        return std::abs(scaled - nearest_whole(scaled)) <=
               2 * std::numeric_limits<Real>::epsilon() * std::abs(scaled);
    };
    // Most other reals end here, without a division.
    if (const wide finest = static_cast<wide>(value) * 1000000;
        std::abs(finest) < most_decimal_digits && !nearly_whole(finest)) {
        return {0, 0};
    }
    for (std::int64_t power = 1; power <= 1000000; power *= 10) {
        const wide scaled = static_cast<wide>(value) * static_cast<wide>(power);
        if (!(std::abs(scaled) < most_decimal_digits)) {
            break;
        }
        if (const wide digits = nearest_whole(scaled);
            nearly_whole(scaled) &&
            static_cast<Real>(quotient(digits, static_cast<wide>(power))) == value) {
            return {static_cast<std::int64_t>(digits), power};
        }
    }
    return {0, 0};
}

/// Converts a number. A decimal stays that decimal in a wider real, so 0.1F becomes 0.1.
template <class To, class From>
To keeping_decimals(const From& value) {
    if constexpr (std::floating_point<To> && std::floating_point<From> &&
                  sizeof(To) > sizeof(From)) {
        if (const short_decimal found = as_decimal(value); found.power > 1) {
            return quotient(static_cast<To>(found.digits), static_cast<To>(found.power));
        }
    }
    return static_cast<To>(value);
}

} // namespace nearmatch::detail
