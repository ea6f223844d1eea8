// The models with one whole price for each kind of edit. Their calls need no table of prices.
#pragma once

#include <nearmatch/pricing/model_kinds.hpp>

namespace nearmatch::detail {

/// Of those with swaps, just `transposition_cost` is one.
template <class Costs>
concept plain_model = uniform_model<Costs> && is_gap_line<insertion_of<Costs>> &&
    is_gap_line<deletion_of<Costs>> && std::same_as<cost_t<Costs>, std::int64_t> &&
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

/// Nothing unless the prices are as `plain_prices` says, and gaps are allowed on both sides or on
/// neither.
template <plain_model Costs>
constexpr std::optional<plain_prices> plain_prices_of(const Costs& costs) {
    const auto& pairs = by_equality<substitution_of<Costs>>::prices(costs.substitution);
    const plain_prices found{plain_price(pairs.mismatch), plain_price(costs.insertion.extend),
                             plain_price(costs.deletion.extend)};
    const bool free = plain_price(pairs.match) == 0 && plain_price(costs.insertion.open) == 0 &&
                      plain_price(costs.deletion.open) == 0;
    const bool gaps_alike = found.hamming() == (found.deletion == plain_prices::forbidden);
    return free && gaps_alike && found.cheapest() > 0 && found.cheapest() < plain_prices::forbidden
               ? std::optional(found)
               : std::nullopt;
}

} // namespace nearmatch::detail
