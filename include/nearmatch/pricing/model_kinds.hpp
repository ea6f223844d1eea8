// The cost models that are known from their type to be simple, so that calls skip work for them.
#pragma once

#include <nearmatch/cost/case_blind.hpp>
#include <nearmatch/cost/models.hpp>

namespace nearmatch::detail {

/// For policies that only ask whether two symbols, folded or not, are equal.
template <class Policy>
struct by_equality {
    static constexpr bool applies = false;
};

template <price Mismatch, price Match>
struct by_equality<substitution<Mismatch, Match>> {
    static constexpr bool applies = true;
    static constexpr bool folds = false;
    static const auto& prices(const substitution<Mismatch, Match>& policy) { return policy; }
};

template <price Mismatch, price Match>
struct by_equality<case_blind<substitution<Mismatch, Match>>> {
    static constexpr bool applies = true;
    static constexpr bool folds = true;
    static const auto& prices(const case_blind<substitution<Mismatch, Match>>& policy) {
        return policy.policy;
    }
};

/// A model under which it matters only which pattern symbols a text symbol equals.
template <class Costs>
concept uniform_model =
    by_equality<substitution_of<Costs>>::applies && !per_symbol_gap<insertion_of<Costs>> &&
    !per_symbol_gap<deletion_of<Costs>>;

template <class Costs>
concept folding_model = uniform_model<Costs> && by_equality<substitution_of<Costs>>::folds;

template <class Costs>
constexpr bool keeps_unit_prices() {
    constexpr auto same = []<class Own, class Unit>([[maybe_unused]] Own own,
                                                    [[maybe_unused]] Unit unit) {
        if constexpr (std::same_as<Own, Unit>) {
            return own == unit;
        } else {
            return false;
        }
    };
    static_assert(
        same(&Costs::substitution, &unit_cost::substitution) &&
            same(&Costs::insertion, &unit_cost::insertion) &&
            same(&Costs::deletion, &unit_cost::deletion) &&
            same(&Costs::transposition, &transposition_cost::transposition),
        "nearmatch: a type derived from transposition_cost cannot have prices of its own.");
    return true;
}

template <class Costs>
concept with_transpositions = std::derived_from<Costs, transposition_cost> &&
    keeps_unit_prices<Costs>();

/// Under these models, strings need no table of prices, and none of the engines that read one.
template <class Costs>
concept unit_model = std::same_as<Costs, unit_cost> || with_transpositions<Costs>;

} // namespace nearmatch::detail
