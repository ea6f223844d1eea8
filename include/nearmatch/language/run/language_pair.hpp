#pragma once

#include <nearmatch/automata/automaton.hpp>
#include <nearmatch/language/compile/side.hpp>
#include <nearmatch/language/language_alignment.hpp>
#include <nearmatch/language/run/language_engines.hpp>
#include <nearmatch/pricing/policy_prices.hpp>
#include <nearmatch/verbs/prepared.hpp>

namespace nearmatch::detail {

/// `find(source, limit, work)` calls one of the `language_engines`.
template <class Costs, class Find>
std::optional<language_alignment<cost_t<Costs>>>
nearest_members(const call_terms<Costs, char32_t>& call, Find find) {
    using cost = cost_t<Costs>;
    workspace work(*call.settings);
    return with_coarsest_units<cost>(
        constant_units<cost>(*call.costs),
        [&]<class Number>(std::type_identity<Number> /*number*/, const price_units& units) {
            auto limit = units.limit<Number>(call.bound);
            if constexpr (std::floating_point<cost>) {
                // The sums on the way may round higher than the answer, which `within` then checks.
                limit += limit * static_cast<Number>(1e-9);
            }
            auto found = find(policy_classes<Number, Costs>(*call.costs, as_code_points, units),
                              limit, work);
            const auto price = found ? units.within(found->cost, call.bound) : std::nullopt;
            return price ? std::optional(language_alignment<cost>(*price, std::move(found->rules)))
                         : std::nullopt;
        });
}

template <language_pattern Second>
struct against_language<Second> {
    template <class First, class Costs>
    static auto align(First& first, const Second& second, const call_terms<Costs, char32_t>& call) {
        static_assert(
            !(grammar_pattern<First> && grammar_pattern<Second>),
            "nearmatch: the edit distance between two context-free languages is undecidable. "
            "One side must be a string, a regex or an automaton.");
        if constexpr (language_pattern<First>) {
            const language_side a = side_of(compiled(first), *call.settings);
            const language_side b = side_of(compiled(second), *call.settings);
            return nearest_members(
                call, [&]<class Number>(const auto& source, const Number& limit, workspace& work) {
                    return language_engines<Number>::between(a, b, source, limit, work);
                });
        } else {
            const automaton word = automaton::from_string(first);
            return align(word, second, call);
        }
    }
};

template <class Costs>
auto align_within(const compiled_pattern& pattern, const call_terms<Costs, char32_t>& call) {
    const language_side side = side_of(pattern, *call.settings);
    return nearest_members(
        call, [&]<class Number>(const auto& source, const Number& limit, workspace& work) {
            return language_engines<Number>::within(side, source, limit, work);
        });
}

} // namespace nearmatch::detail
