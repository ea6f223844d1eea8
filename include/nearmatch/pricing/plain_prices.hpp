// The models with one whole or decimal price for each kind of edit. Their calls need no table of
// prices.
#pragma once

#include <nearmatch/pricing/model_units.hpp>

namespace nearmatch::detail {

/// Of those with swaps, just `transposition_cost` is one.
template <class Costs>
concept plain_model = uniform_model<Costs> && is_gap_line<insertion_of<Costs>> &&
    is_gap_line<deletion_of<Costs>> && std::is_arithmetic_v<cost_t<Costs>> &&
    (!swapping_model<Costs> || unit_model<Costs>);

/// Equal pairs and the opening of gaps are free, and the other prices are positive.
struct plain_prices {
    /// The price of a forbidden edit. Any string that a call takes can have this for each symbol.
    static constexpr std::int64_t forbidden = std::int64_t{1} << 31U;

    std::int64_t mismatch = 1;
    std::int64_t insertion = 1;
    std::int64_t deletion = 1;

    [[nodiscard]] constexpr bool hamming() const { return insertion == forbidden; }
    /// No substitution is as cheap as the two gaps that can replace it.
    [[nodiscard]] constexpr bool indels() const { return mismatch > insertion + deletion; }
    /// The cost, if not every alignment, is a multiple of the indel distance.
    [[nodiscard]] constexpr bool counts_indels() const {
        return insertion == deletion && mismatch >= 2 * insertion;
    }
    [[nodiscard]] constexpr bool alike() const {
        return mismatch == insertion && mismatch == deletion;
    }
    [[nodiscard]] constexpr std::int64_t cheapest() const {
        return std::min(mismatch, std::min(insertion, deletion));
    }
};

/// The `plain_prices` of a model, and the way between their whole numbers and its costs.
template <class Cost>
struct plain_terms : plain_prices {
    /// The bound as a whole limit.
    [[nodiscard]] std::int64_t limit(const std::optional<Cost>& bound) const {
        return to_bound<std::int64_t>(units.limit<number_for<Cost>>(bound));
    }
    /// A sum of the prices as a cost.
    [[nodiscard]] Cost cost(std::int64_t sum) const {
        return units.cost_of<Cost>(static_cast<number_for<Cost>>(sum));
    }
    /// What an engine found under that limit, as a cost. A negative number is beyond the limit.
    [[nodiscard]] std::optional<Cost> cost(std::int64_t found,
                                           const std::optional<Cost>& bound) const {
        return found < 0 ? std::nullopt : units.within(static_cast<number_for<Cost>>(found), bound);
    }

    /// The prices are whole in these.
    price_units units;
};

template <>
struct plain_terms<std::int64_t> : plain_prices {
    static std::int64_t limit(const std::optional<std::int64_t>& bound) {
        return bound.value_or(std::numeric_limits<std::int64_t>::max());
    }
    static std::int64_t cost(std::int64_t sum) { return sum; }
    static std::optional<std::int64_t> cost(std::int64_t found,
                                            const std::optional<std::int64_t>& /*bound*/) {
        return found < 0 ? std::nullopt : std::optional(found);
    }
};

/// A price that is too large or too low comes back as -1.
template <price Price>
constexpr std::int64_t plain_price([[maybe_unused]] const Price& value) {
    if constexpr (std::same_as<Price, std::nullopt_t>) {
        return plain_prices::forbidden;
    } else if constexpr (is_optional<Price>) {
        return value ? plain_price(*value) : plain_prices::forbidden;
    } else {
        return std::cmp_less(+value, 0) || std::cmp_greater(+value, 1 << 29)
                   ? -1
                   : static_cast<std::int64_t>(value);
    }
}

/// The same for a price of a model of reals, in units in which it is whole.
template <class Cost, price Price>
std::int64_t plain_price(const Price& value, const price_units& units) {
    const auto whole = units.of(price_as<Cost, number_for<Cost>>(value, "an edit"));
    return !is_finite(whole)             ? plain_prices::forbidden
           : whole < 0 || whole > 0x1p29 ? -1
                                         : static_cast<std::int64_t>(whole);
}

template <price Price>
constexpr bool is_free([[maybe_unused]] const Price& value) {
    if constexpr (std::same_as<Price, std::nullopt_t>) {
        return false;
    } else if constexpr (is_optional<Price>) {
        return value && is_free(*value);
    } else {
        return value <= Price{0} && is_non_negative(value);
    }
}

/// Nothing unless the prices are as `plain_prices` says, and gaps are allowed on both sides or on
/// neither.
template <plain_model Costs>
constexpr std::optional<plain_terms<cost_t<Costs>>> plain_prices_of(const Costs& costs) {
    using cost = cost_t<Costs>;
    const auto& pairs = by_equality<substitution_of<Costs>>::prices(costs.substitution);
    if (!is_free(pairs.match) || !is_free(costs.insertion.open) || !is_free(costs.deletion.open)) {
        return std::nullopt;
    }
    plain_terms<cost> found;
    if constexpr (std::floating_point<cost>) {
        found.units = constant_units<cost>(costs);
        if (!found.units.all_whole()) {
            return std::nullopt;
        }
    }
    const auto whole = [&]<class Price>(const Price& value) {
        if constexpr (std::floating_point<cost>) {
            return plain_price<cost>(value, lazily<Price, const plain_terms<cost>&>(found).units);
        } else {
            return plain_price(value);
        }
    };
    found.mismatch = whole(pairs.mismatch);
    found.insertion = whole(costs.insertion.extend);
    found.deletion = whole(costs.deletion.extend);
    const bool gaps_alike = found.hamming() == (found.deletion == plain_prices::forbidden);
    return gaps_alike && found.cheapest() > 0 && found.cheapest() < plain_prices::forbidden
               ? std::optional(found)
               : std::nullopt;
}

} // namespace nearmatch::detail
