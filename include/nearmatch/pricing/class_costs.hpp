// A cost model as prices between classes. It is all of the engine for two languages that knows
// the caller's policy types.
#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/symbol_set.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/cost/cheapest_pair.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/pricing/class_pricer.hpp>
#include <nearmatch/pricing/gap_prices.hpp>
#include <nearmatch/pricing/price_table.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

namespace nearmatch::detail {

template <class Number>
struct pair_price {
    Number cost = infinity<Number>();
    symbol_pair members;
};

template <class Number>
struct class_gaps {
    explicit class_gaps(workspace& work) : gaps(work) {}

    gap_prices<Number> gaps;
    std::function<class_price<Number>(const symbol_class&, std::size_t line)> extend;
};

template <class Number, class Cost, class Policy>
pair_price<Number> cheapest_between(const Policy& policy, const symbol_class& from,
                                    const symbol_class& to, bool non_negative,
                                    member_trial& trial) {
    pair_price<Number> best;
    bool accepted = false;
    const auto unbeaten = [&] { return non_negative && !(Number{} < best.cost); };
    const auto consider = [&](char32_t b) {
        if (!unbeaten() && accepts(policy, b)) {
            accepted = true;
            auto found = cheapest_member<Number, Cost>(policy, from, b, non_negative, trial);
            if (found.cost < best.cost) {
                best = {std::move(found.cost), {found.member, b}};
            }
        }
    };
    if (to.members.size() > 1 && !from.members.contains(to.typical)) {
        if (const symbol_set common = from.members & to.members; !common.empty()) {
            consider(common.contains(from.typical) ? from.typical : common.sample());
        }
    }
    consider(to.typical);
    if (!unbeaten() && to.members.size() > 1) {
        if constexpr (class_policy<Policy>) {
            consider(symbol_pair(policy.cheapest_pair(from.members, to.members)).second);
        } else {
            std::uint64_t rounds = 0;
            trial.for_each(to.members, [&](char32_t b) { rounds += accepts(policy, b) ? 1U : 0U; });
            trial.expect(from.members, rounds);
            trial.for_each(to.members, consider);
        }
    }
    if (!accepted) {
        refuse_text_symbol(to.typical, to.offset);
    }
    return best;
}

template <class Number>
struct class_costs {
    /// For members of up to so many symbols. The costs must outlive it.
    template <cost_model Costs>
    class_costs(const Costs& costs, std::size_t longest_first, std::size_t longest_second,
                workspace& work)
        : deletions(work), insertions(work), non_negative(declared_floor(costs.substitution) >= 0),
          rounded(std::floating_point<cost_t<Costs>>),
          gaps_by_symbol(per_symbol_gap<insertion_of<Costs>> ||
                         per_symbol_gap<deletion_of<Costs>>) {
        using cost = cost_t<Costs>;
        const auto& pairs = costs.substitution;
        const auto trial = std::make_shared<member_trial>(work);
        non_negative = non_negative || properties_of(pairs).non_negative;
        pair = [&pairs, trial, promised = non_negative](const symbol_class& from,
                                                        const symbol_class& to) {
            return cheapest_between<Number, cost>(pairs, from, to, promised, *trial);
        };
        equal = [&pairs](char32_t a, char32_t b) { return holds_equal(pairs, a, b); };
        deletions.extend = read_class_gaps<cost>(costs.deletion, deletions.gaps, longest_first,
                                                 "a deletion", trial);
        insertions.extend = read_class_gaps<cost>(costs.insertion, insertions.gaps, longest_second,
                                                  "an insertion", trial);
        special = [&pairs] { return special_symbols(pairs); };
    }

    class_gaps<Number> deletions;
    class_gaps<Number> insertions;
    std::function<pair_price<Number>(const symbol_class&, const symbol_class&)> pair;
    std::function<bool(char32_t, char32_t)> equal;
    std::function<symbol_set()> special;
    /// What the substitution policy declares.
    bool non_negative;
    /// The costs are reals.
    bool rounded;
    bool gaps_by_symbol;
};

} // namespace nearmatch::detail
