// Makes sums of decimal prices exact. The engines count in units so small that each decimal is a
// whole number of them, and so run just as they do on whole prices. Three edits of 0.1 are three
// tenths, and one division at the end gives the `double` nearest to 0.3.
//
// short_decimal.hpp says which reals are decimals. Any other price is multiplied too, and its sums
// are rounded as usual.
#pragma once

#include <nearmatch/core/number.hpp>

#include <numeric>

namespace nearmatch::detail {

class price_units {
public:
    /// Millionths, in which every decimal is whole.
    static price_units finest() {
        price_units units;
        units.per_cost_ = 1e6;
        return units;
    }

    /// How many units make a cost of 1. It divides a million.
    [[nodiscard]] double per_cost() const { return per_cost_; }
    /// Whether all prices that were admitted are whole numbers of units.
    [[nodiscard]] bool all_whole() const { return all_whole_; }
    /// Whether some price that was admitted has no exact binary form.
    [[nodiscard]] bool needed() const { return static_cast<std::int64_t>(per_cost_) % 5 == 0; }

    /// Makes the units so small that this price is whole, if it is a decimal.
    template <std::floating_point Real>
    void admit(Real price) {
        if (is_finite(price) && !holds_whole(price)) {
            refine(as_decimal(price));
        }
    }
    /// Notes that a price may come that is not whole in any units.
    void admit_reals() { all_whole_ = false; }

    /// A price in these units. A finite one stays finite.
    template <class Number>
    [[nodiscard]] Number of(const Number& price) const {
        if constexpr (std::floating_point<Number>) {
            if (per_cost_ != 1 && !is_infinite(price)) {
                constexpr Number most = std::numeric_limits<Number>::max();
                return holds_whole(price) ? nearest_whole(price * per_cost_)
                                          : std::clamp<Number>(price * per_cost_, -most, most);
            }
        }
        return price;
    }

    /// A finite sum in these units as a cost. Throws `overflow_error` if it does not fit.
    template <class Cost, class Number>
    [[nodiscard]] Cost cost_of(const Number& sum) const {
        if constexpr (std::floating_point<Cost>) {
            return to_cost<Cost>(restored(sum));
        } else {
            return to_cost<Cost>(sum);
        }
    }

    /// The bound as an engine's limit. It admits every sum whose cost is within the bound.
    template <class Number, class Cost>
    [[nodiscard]] Number limit(const std::optional<Cost>& bound) const {
        auto found = to_limit<Number>(bound);
        if constexpr (std::floating_point<Cost>) {
            if (per_cost_ != 1) {
                constexpr Number margin = 4 * std::numeric_limits<Number>::epsilon();
                found = of(found) * (found < 0 ? 1 - margin : 1 + margin);
            }
        }
        return found;
    }

    /// What an engine found, as a cost, if it is within the bound.
    template <class Cost, class Number>
    [[nodiscard]] std::optional<Cost> within(const Number& sum,
                                             const std::optional<Cost>& bound) const {
        if constexpr (std::floating_point<Cost>) {
            return detail::within(restored(sum), bound);
        } else {
            return detail::within(sum, bound);
        }
    }

    friend bool operator==(const price_units&, const price_units&) = default;

private:
    /// Undoes `of`. Two neighbouring reals may have one value in these units. Then this gives the
    /// lower, so that a single edit is within a bound of just its price.
    template <std::floating_point Real>
    [[nodiscard]] Real restored(Real sum) const {
        if (per_cost_ == 1 || !is_finite(sum)) {
            return sum;
        }
        const auto cost = quotient<Real>(sum, per_cost_);
        if (std::abs(sum) < most_decimal_digits && nearest_whole(sum) == sum) {
            return cost;
        }
        const Real lower = std::nextafter(cost, std::numeric_limits<Real>::lowest());
        return of(lower) == sum ? lower : cost;
    }

    template <std::floating_point Real>
    [[nodiscard]] bool holds_whole(Real price) const {
        const Real scaled = price * per_cost_;
        return std::abs(scaled) < most_decimal_digits &&
               quotient<Real>(nearest_whole(scaled), per_cost_) == price;
    }

    void refine(short_decimal price) {
        const auto before = static_cast<std::int64_t>(per_cost_);
        const std::int64_t after =
            price.power == 0 ? before
                             : std::lcm(before, price.power / std::gcd(price.digits, price.power));
        // If finer units do not help, the price is no decimal, or has too many digits in them.
        all_whole_ = all_whole_ && after != before;
        per_cost_ = static_cast<double>(after);
    }

    double per_cost_ = 1;
    bool all_whole_ = true;
};

/// `a + b * count`, which is exact if both are decimals and the count is whole.
template <class Cost>
Cost decimal_sum(const Cost& a, const Cost& b, const Cost& count = 1) {
    if constexpr (std::floating_point<Cost>) {
        using number = number_for<Cost>;
        const auto first = to_number<number>(a);
        const auto second = to_number<number>(b);
        price_units units;
        units.admit(first);
        units.admit(second);
        if (units.all_whole() && units.needed() && std::abs(count) < most_decimal_digits &&
            nearest_whole(count) == count) {
            return units.cost_of<Cost>(units.of(first) + units.of(second) * count);
        }
    }
    return a + b * count;
}

} // namespace nearmatch::detail
