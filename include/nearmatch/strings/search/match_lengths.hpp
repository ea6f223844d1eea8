// How long a match of a string can be, by what the policies declare.
#pragma once

#include <nearmatch/cost/policy.hpp>
#include <nearmatch/pricing/model_kinds.hpp>

namespace nearmatch::detail {

/// What a symbol costs at least in a gap within the budget, by what a non-negative policy declares;
/// 0 promises nothing.
template <gap_policy Policy>
double declared_extension(const Policy& policy, [[maybe_unused]] double budget) {
    auto least = infinity<double>();
    if constexpr (per_symbol_gap<Policy>) {
        return 0;
    } else if constexpr (line_gap_policy<Policy>) {
        for (const auto& line : policy.lines()) {
            least = std::min(least, price_as<double, double>(line.extend, "a gap"));
        }
        return least;
    } else {
        // A concave function that stays above 0 never falls.
        for (std::size_t h = 1; h <= 4096 && properties_of(policy).shape == gap_shape::concave;
             ++h) {
            const auto price = price_as<double, double>(std::invoke(policy, h), "a gap");
            if (price > budget) {
                return is_finite(price) ? least : 0;
            }
            least = std::min(least, price / static_cast<double>(h));
        }
        return 0;
    }
}

/// No fewer than the edits that the bound pays for; not finite if some are free.
template <uniform_model Costs>
double edits_within(const Costs& costs, double bound) {
    const auto& pairs = by_equality<substitution_of<Costs>>::prices(costs.substitution);
    const double budget = std::max(bound, 0.0) * (1 + 1e-6);
    const double cheapest = std::min(
        {price_as<double, double>(pairs.mismatch, "a substitution"),
         price_as<double, double>(swap_price(costs), "a transposition"),
         declared_extension(costs.insertion, budget), declared_extension(costs.deletion, budget)});
    return cheapest > 0 && is_non_negative(pairs.match) &&
                   properties_of(costs.insertion).non_negative &&
                   properties_of(costs.deletion).non_negative
               ? budget / cheapest
               : infinity<double>();
}

struct match_lengths {
    std::size_t shortest = 1;
    std::optional<std::size_t> longest;
};

template <class Costs, class Cost>
match_lengths lengths_within([[maybe_unused]] const Costs& costs, [[maybe_unused]] std::size_t m,
                             [[maybe_unused]] const Cost& bound) {
    match_lengths lengths;
    if constexpr (std::is_arithmetic_v<Cost> && !ignoring_policy<substitution_of<Costs>>) {
        const auto size = static_cast<double>(m);
        const double reward = -std::min(declared_floor(costs.substitution), 0.0) * size;
        const double budget = std::max(static_cast<double>(bound) + reward, 0.0) +
                              1e-6 * (std::abs(static_cast<double>(bound)) + reward);
        if (properties_of(costs.insertion).non_negative &&
            properties_of(costs.deletion).non_negative) {
            if (const double more = budget / declared_extension(costs.insertion, budget);
                more < 0x1p26) {
                lengths.longest = m + static_cast<std::size_t>(more);
            }
            if (const double fewer = budget / declared_extension(costs.deletion, budget);
                fewer < size) {
                lengths.shortest = m - static_cast<std::size_t>(fewer);
            }
        }
    }
    return lengths;
}

} // namespace nearmatch::detail
