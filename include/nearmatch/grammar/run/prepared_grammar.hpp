// `distance`, `align` and `repairs` between a grammar and a text.
#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/match.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/pattern_kinds.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/grammar/context_free_grammar.hpp>
#include <nearmatch/grammar/input/grammar_input.hpp>
#include <nearmatch/grammar/run/grammar_solver.hpp>
#include <nearmatch/grammar/tree/apply_repair.hpp>
#include <nearmatch/pricing/class_pricer.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace nearmatch::detail {

/// All of a text, with the ends that the mode leaves free.
inline text_part whole_text(const coded_text& text, mode kind) {
    const free_ends free = free_ends::of(kind);
    if (free.pattern_begin) {
        throw argument_error("the modes overlap and local serve strings only; a grammar has "
                             "global, infix, prefix and suffix");
    }
    check_text_size(text.size());
    return {0, text.size(), free.text_begin, free.text_end};
}

/// Calls `use(find(solver, limit))`, with a solver in a number in which the answer is exact.
template <class Cost, class Reading, class Find, class Use>
auto solve_grammar(const Reading& read, const std::optional<Cost>& bound, bool by_line,
                   workspace& work, Find find, Use use) {
    const auto attempt = [&]<class Number>(std::type_identity<Number> /*number*/) {
        grammar_costs<Number> costs(work);
        const double longest = std::min<double>(read.problem.form->network().longest, endless_gap);
        costs.ask = questions_for(read.costs, costs.insertions, read.text.size(), costs.deletions,
                                  static_cast<std::size_t>(longest), work);
        costs.letters = &read.letters();
        costs.by_line = by_line;
        grammar_solver<Number> solver(read.problem, costs, work);
        auto found = find(solver, to_limit<Number>(bound));
        return std::pair(std::move(found), solver.was_exact());
    };
    auto [found, exact] = attempt(std::type_identity<number_for<Cost>>{});
    if constexpr (std::integral<Cost>) {
        if (!exact) {
            return use(attempt(std::type_identity<wide_number>{}).first);
        }
    }
    return use(found);
}

template <class Element, class Cost, class Costs>
std::optional<Cost>
language_distance(const compiled_grammar& pattern, std::span<const Element> elements,
                  const std::optional<Cost>& bound, const Costs& costs, workspace& work) {
    const reading<Element, Costs> read(pattern, elements, costs, work);
    const text_part part = whole_text(read.text, work.settings().mode);
    return solve_grammar(
        read, bound, false, work,
        [&](auto& solver, const auto& limit) {
            return solver.ends({part, limit, true, true});
        },
        [&](const auto& found) {
            return found.empty() ? std::nullopt : within(found[0].cost, bound);
        });
}

/// With free ends, the members are those for the cheapest, then leftmost, then longest substring.
/// The elements stand at `base` in the whole text.
template <class Element, class Cost, class Costs>
auto grammar_repairs(const compiled_grammar& pattern, std::span<const Element> elements,
                     std::size_t base, std::size_t count, const std::optional<Cost>& bound,
                     const Costs& costs, const options& settings) {
    using speller = repair_speller<Cost, Element, Costs>;
    workspace work(settings);
    const reading<Element, Costs> read(pattern, elements, costs, work);
    const text_part whole = whole_text(read.text, settings.mode);
    text_part part = whole;
    const auto find = [&]<class Number>(grammar_solver<Number>& solver, const Number& limit) {
        if (whole.free_begin || whole.free_end) {
            const candidates<Number> best = solver.ends({whole, limit, true, true});
            if (best.empty()) {
                return std::vector<repair<Number>>();
            }
            part = {best[0].begin, best[0].end};
            for (const candidate<Number>& each : best) {
                part = each.begin <= part.from ? text_part{each.begin, each.end} : part;
            }
        }
        return count == 0 ? std::vector<repair<Number>>() : solver.repairs(part, count, limit);
    };
    return solve_grammar(read, bound, false, work, find, [&](const auto& found) {
        std::vector<typename speller::result> all;
        for (const auto& each : found) {
            if (const std::optional<Cost> cost = within(each.cost, bound)) {
                all.push_back(speller(read, base, work).spell(part, each.steps, *cost));
            }
        }
        return all;
    });
}

/// The `span` of a match, or without one the best that the mode allows.
template <class Element, class Cost, class Costs>
auto language_align(const compiled_grammar& pattern, std::span<const Element> elements,
                    const std::optional<match<Cost>>& span, const std::optional<Cost>& bound,
                    const Costs& costs, const options& settings) {
    auto found = grammar_repairs(
        pattern, span ? elements.subspan(span->begin, span->end - span->begin) : elements,
        span ? span->begin : 0, 1, bound, costs, settings);
    return found.empty() ? std::nullopt : std::optional(std::move(found[0]));
}

} // namespace nearmatch::detail
