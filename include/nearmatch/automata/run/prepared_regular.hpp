// `distance` and `align` between a regular pattern and a text.
#pragma once

#include <nearmatch/automata/compile/nfa.hpp>
#include <nearmatch/automata/myers_miller/best_path.hpp>
#include <nearmatch/automata/myers_miller/traceback.hpp>
#include <nearmatch/automata/search/symbol_text.hpp>
#include <nearmatch/core/match.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/pattern_kinds.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/pricing/class_pricer.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <type_traits>

namespace nearmatch::detail {

/// Whether a `double` holds every sum of these whole prices, all of which are known.
inline bool sums_fit(const price_table<double>& prices, std::size_t size) {
    return 8 * prices.largest() * static_cast<double>(size + 2) *
               static_cast<double>(prices.pattern().forward.size() + 2) <
           0x1p53;
}

/// Calls `solve(table)` with the prices for the elements in [begin, end), in a number in which no
/// sum overflows.
template <class Costs, class Solve>
auto with_prices(const compiled_pattern& pattern, const symbol_text& text, std::size_t begin,
                 std::size_t end, const Costs& costs, bool by_line, workspace& work, Solve solve) {
    const auto table = [&]<class Number>(std::type_identity<Number> /*number*/) {
        auto prices = ask_policies<Number>(pattern, costs, end - begin, by_line, work);
        prices->close(text, begin, end);
        return prices;
    };
    const auto prices = table(std::type_identity<number_for<cost_t<Costs>>>{});
    if constexpr (std::integral<cost_t<Costs>>) {
        if (!sums_fit(*prices, end - begin)) {
            return solve(*table(std::type_identity<wide_number>{}));
        }
    }
    return solve(*prices);
}

template <class Element, class Cost, class Costs>
std::optional<Cost>
language_distance(const compiled_pattern& pattern, std::span<const Element> elements,
                  const std::optional<Cost>& bound, const Costs& costs, workspace& work) {
    const symbol_text text(elements);
    const allowed_ends allowed = allowed_ends::of(work.settings().mode, pattern);
    return with_prices(
        pattern, text, 0, text.end(), costs, false, work,
        [&]<class Number>(price_table<Number>& prices) {
            const sweep_task<Number> task{&prices, to_limit<Number>(bound), allowed, &work};
            return within(best_candidate(task, text, wanted::costs).cost, bound);
        });
}

/// The `span` of a match, or without one the best that the mode allows.
template <class Element, class Cost, class Costs>
auto language_align(const compiled_pattern& pattern, std::span<const Element> elements,
                    const std::optional<match<Cost>>& span, const std::optional<Cost>& bound,
                    const Costs& costs, const options& settings) {
    using result = std::optional<alignment_for<Cost, Element>>;
    const symbol_text text(elements);
    const allowed_ends allowed = allowed_ends::of(settings.mode, pattern);
    workspace work(settings);
    const auto solve = [&]<class Number>(price_table<Number>& prices) -> result {
        sweep_task<Number> task{&prices, to_limit<Number>(bound), allowed, &work};
        const candidate<Number> best =
            span ? candidate<Number>{span->begin, span->end, to_number<Number>(span->cost)}
                 : best_candidate(task, text, wanted::spans_and_empty);
        if (!within(best.cost, bound)) {
            return std::nullopt;
        }
        // The trace adds in another order, so it may round otherwise. And a caller's match may be
        // from another model.
        const Number slack = prices.rounding(best.cost);
        task.limit = best.cost + slack;
        traced_path<Number> path = trace(task, text, best.begin, best.end);
        if (!is_finite(path.cost) || task.limit < path.cost) {
            task.limit = infinity<Number>();
            path = trace(task, text, best.begin, best.end);
        } else if (!(path.cost + slack < best.cost)) {
            path.cost = best.cost;
        }
        if (!is_finite(path.cost)) {
            return std::nullopt;
        }
        alignment_speller<Cost, Element> speller(pattern, elements, best.begin);
        for (const edit_step& each : path.steps) {
            speller.take(each, costs.substitution);
        }
        return speller.finish(best.end, to_cost<Cost>(path.cost));
    };
    return with_prices(pattern, text, span ? span->begin : 0, span ? span->end : text.end(), costs,
                       span && settings.by_line, work, solve);
}

} // namespace nearmatch::detail
