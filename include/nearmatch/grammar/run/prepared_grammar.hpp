// The calls whose pattern is a grammar or a pushdown automaton. They code the text
// (input/grammar_input.hpp), run grammar_engines.hpp, and build results in tree/apply_repair.hpp.
#pragma once

#include <nearmatch/core/offset_cursor.hpp>
#include <nearmatch/grammar/input/grammar_input.hpp>
#include <nearmatch/grammar/run/grammar_engines.hpp>
#include <nearmatch/grammar/tree/apply_repair.hpp>
#include <nearmatch/verbs/prepared.hpp>

namespace nearmatch::detail {

template <class Element, class Costs>
class prepared<compiled_grammar, Element, Costs> {
public:
    using terms = call_terms<Costs, language_symbol<Element>>;
    using cost = typename terms::cost;
    using result = typename repair_applier<cost, Element>::result;
    class search;

    prepared(const compiled_grammar& pattern, terms given)
        : pattern_(&pattern), call_(std::move(given)) {}

    [[nodiscard]] std::optional<cost> distance(span<const Element> text, workspace& work) const {
        return run<false>(
            text, work, [&]<class Number>(const auto& /*input*/, const grammar_call<Number>& call) {
                return call.source->units.within(grammar_engines<Number>::distance(call),
                                                 call_.bound);
            });
    }

    /// The text stands at `base` in the whole text. With `needed`, a text that is known to be
    /// beyond repair throws `no_answer_error`.
    [[nodiscard]] std::vector<result> repairs(span<const Element> text, std::size_t count,
                                              std::size_t base, workspace& work,
                                              bool needed = false) const;

    [[nodiscard]] std::optional<result> align(span<const Element> text, workspace& work) const {
        return first(repairs(text, 1, 0, work, !call_.bound));
    }

    [[nodiscard]] std::optional<result>
    align_match(span<const Element> text, const match<cost>& found, workspace& work) const {
        return first(
            repairs(text.subspan(found.begin, found.end - found.begin), 1, found.begin, work));
    }

private:
    static std::optional<result> first(std::vector<result> all) {
        return all.empty() ? std::nullopt : std::optional(std::move(all[0]));
    }

    /// Returns `solve(input, call)`, run in a number type in which its sums are exact.
    template <bool SmallSums, class Solve>
    auto run(span<const Element> text, workspace& work, Solve solve, bool by_line = false) const {
        const grammar_input<Element> input(*pattern_, text, call_.costs->substitution, by_line,
                                           work);
        price_units known = constant_units<cost>(*call_.costs);
        if constexpr (std::floating_point<cost>) {
            for (const compiled_mistake& each : input.problem.form->network().mistakes) {
                known.admit(each.cost);
            }
        }
        return with_coarsest_units<cost, SmallSums>(
            known,
            [&]<class Number>(std::type_identity<Number> /*number*/, const price_units& units) {
                const policy_classes<Number, Costs, decltype(input.symbols)> source(
                    *call_.costs, input.symbols, units);
                return solve(input, grammar_call<Number>{&input.problem, &source,
                                                         units.limit<Number>(call_.bound), &work});
            });
    }

    const compiled_grammar* pattern_;
    terms call_;
};

/// The search for a grammar begins only when it has the whole text.
template <class Element, class Costs>
class prepared<compiled_grammar, Element, Costs>::search {
public:
    search(const prepared& ready, search_request request, workspace& work)
        : ready_(&ready), all_ends_(request.goal == search_goal::ends), work_(&work) {}

    std::size_t advance(span<const Element> text, std::size_t /*base*/, bool last,
                        const match_sink<cost>& report) {
        if (!last) {
            return 0;
        }
        ready_->template run<false>(
            text, *work_,
            [&]<class Number>(const auto& input, const grammar_call<Number>& call) {
                offset_cursor<Element> offset_of(text, input.text.size());
                for (candidate<Number>& each : grammar_engines<Number>::search(call, all_ends_)) {
                    if (const token_text* const tokens = input.problem.tokens) {
                        each.begin = tokens->begin_of(each.begin);
                        each.end = tokens->end_of(each.end - 1);
                    }
                    if (const auto price =
                            call.source->units.within(each.cost, ready_->call_.bound)) {
                        report({offset_of(all_ends_ ? each.end : each.begin), offset_of(each.end),
                                *price});
                    }
                }
            },
            work_->settings().by_line);
        return text.size();
    }

private:
    const prepared* ready_;
    bool all_ends_;
    workspace* work_;
};

template <class Element, class Costs>
auto prepared<compiled_grammar, Element, Costs>::repairs(span<const Element> text,
                                                         std::size_t count, std::size_t base,
                                                         workspace& work, bool needed) const
    -> std::vector<result> {
    // A repair lists its edits, so under unit costs the memory limit bounds its sums.
    return run<unit_model<Costs>>(
        text, work, [&]<class Number>(const auto& input, const grammar_call<Number>& call) {
            const auto equal = [&call](char32_t a, char32_t b) { return call.source->equal(a, b); };
            const auto [part, found, breaks_at] = grammar_engines<Number>::repairs(call, count);
            if (needed && breaks_at) {
                throw no_answer_error(join_text("there is no answer: the text breaks at ",
                                                input.problem.place_of(*breaks_at),
                                                ", and no repair that is allowed can mend it"));
            }
            std::vector<result> all;
            for (const repair<Number>& each : found) {
                if (const std::optional<cost> price =
                        call.source->units.within(each.cost, call_.bound)) {
                    all.push_back(repair_applier<cost, Element>(input, equal, base, work)
                                      .apply(part, each.steps, each.checked, *price));
                }
            }
            return all;
        });
}

} // namespace nearmatch::detail
