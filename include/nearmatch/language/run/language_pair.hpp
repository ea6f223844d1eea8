// `distance` and `align` between two languages, and within one.
#pragma once

#include <nearmatch/automata/automaton.hpp>
#include <nearmatch/automata/run/prepared_regular.hpp>
#include <nearmatch/core/error.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/pattern_kinds.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/grammar/run/prepared_grammar.hpp>
#include <nearmatch/language/compile/side.hpp>
#include <nearmatch/language/language_alignment.hpp>
#include <nearmatch/language/product/forks.hpp>
#include <nearmatch/language/product/nearest_pair.hpp>
#include <nearmatch/pricing/class_costs.hpp>
#include <nearmatch/pricing/weight.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>

namespace nearmatch::detail {

/// `find(prices, limit)` gives a `nearest_pair`, in a number in which its cost is exact.
template <class Cost, class Costs, class Find>
std::optional<language_alignment<Cost>>
solve_languages(const Costs& costs, std::size_t longest_first, std::size_t longest_second,
                const std::optional<Cost>& bound, workspace& work, Find find) {
    if (work.settings().mode != mode::global) {
        throw argument_error("two languages are compared in the mode global only");
    }
    if (!work.allows(engine::sweep)) {
        workspace::refuse_engine();
    }
    const auto attempt = [&]<class Number>(std::type_identity<Number> /*number*/) {
        class_costs<Number> prices(costs, longest_first, longest_second, work);
        auto limit = to_limit<Number>(bound);
        if constexpr (std::floating_point<Cost>) {
            // The sums on the way may round higher than the answer, which `within` then checks.
            limit += limit * static_cast<Number>(1e-9);
        }
        return find(prices, limit);
    };
    const auto result = [&](auto found) -> std::optional<language_alignment<Cost>> {
        if (const auto cost = found ? within(found->cost, bound) : std::nullopt) {
            return language_alignment<Cost>(*cost, std::move(found->rules));
        }
        return std::nullopt;
    };
    auto found = attempt(std::type_identity<number_for<Cost>>{});
    if constexpr (std::integral<Cost>) {
        if (found ? found->cost >= 0x1p52 : bound && *bound >= Cost{1} << 52U) {
            return result(attempt(std::type_identity<wide_number>{}));
        }
    }
    return result(std::move(found));
}

template <class Cost, class Costs>
std::optional<language_alignment<Cost>>
align_sides(const language_side& first, const language_side& second,
            const std::optional<Cost>& bound, const Costs& costs, const options& settings) {
    workspace work(settings);
    const auto find = [&]<class Number>(class_costs<Number>& prices, const Number& limit) {
        const std::array<std::pair<state_id, state_id>, 1> start{};
        return pair_finder<Number>((first.regular ? first : second).machine,
                                   (first.regular ? second : first).machine, first.regular, prices,
                                   work)
            .find(start, limit);
    };
    return solve_languages(costs, first.longest, second.longest, bound, work, find);
}

template <class First, class Second, class Cost, class Costs>
auto align_languages(First& first, const Second& second, const std::optional<Cost>& bound,
                     const Costs& costs, const options& settings) {
    static_assert(!(grammar_pattern<First> && grammar_pattern<Second>),
                  "nearmatch: the edit distance between two context-free languages is undecidable. "
                  "One side must be a string, a regex or an automaton.");
    if constexpr (language_pattern<First>) {
        return align_sides(side_of(compiled(first)), side_of(compiled(second)), bound, costs,
                           settings);
    } else {
        const automaton word = automaton::from_string(first);
        return align_languages(word, second, bound, costs, settings);
    }
}

/// What `fork_finder` relies on.
template <class Number>
void require_plain_gaps(class_gaps<Number>& side, std::size_t longest, bool by_symbol) {
    gap_prices<Number>& gaps = side.gaps;
    if (by_symbol ||
        std::any_of(gaps.opens.begin(), gaps.opens.end(),
                    [](const Number& open) { return open < Number{}; }) ||
        (gaps.function && longest > 1 && gaps.owed(1) + gaps.owed(1) < gaps.owed(2))) {
        throw cost_error(
            "an inner distance needs gaps whose prices do not depend on their symbols, "
            "and that cost no more whole than split");
    }
}

template <class Number>
std::optional<nearest_pair<Number>> nearest_within(const language_side& side,
                                                   class_costs<Number>& prices, const Number& limit,
                                                   workspace& work) {
    require_plain_gaps(prices.deletions, side.longest, prices.gaps_by_symbol);
    require_plain_gaps(prices.insertions, side.longest, prices.gaps_by_symbol);
    const fork_finder forks(side.machine, prices.special(), work);
    pair_finder<Number> finder(forks.machine, forks.machine, true, prices, work);
    for (const symbol_class& each : side.machine.terminals) {
        for (const char32_t member : forks.samples(each.members)) {
            const symbol_class one{member, member, each.offset};
            if (Number{} < prices.pair(one, one).cost) {
                throw cost_error("an inner distance needs the pair of '" + printable(member) +
                                 "' with itself to be free");
            }
        }
    }
    auto found = finder.find(forks.starts, limit);
    if (found) {
        const std::vector<witness_piece> prefix = forks.prefix(found->start);
        found->rules.back().insert(found->rules.back().begin(), prefix.begin(), prefix.end());
    }
    return found;
}

template <class Cost, class Costs>
std::optional<language_alignment<Cost>> align_within(const compiled_pattern& pattern,
                                                     const std::optional<Cost>& bound,
                                                     const Costs& costs, const options& settings) {
    workspace work(settings);
    const language_side side = side_of(pattern);
    return solve_languages(
        costs, side.longest, side.longest, bound, work,
        [&](auto& prices, const auto& limit) { return nearest_within(side, prices, limit, work); });
}

} // namespace nearmatch::detail
