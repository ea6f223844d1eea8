// The argument list that all verbs share: `verb(pattern, text, [max_cost], [costs], [options])`. A
// verb prepares its pattern, and then runs it on the text; prepared.hpp leads on from there.
#pragma once

#include <nearmatch/core/pattern_kinds.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/pricing/model_kinds.hpp>
#include <nearmatch/verbs/prepared.hpp>
#include <nearmatch/verbs/slips.hpp>

namespace nearmatch::detail {

template <class Pattern, class Text>
concept pattern_and_text = comparable_sequences<Pattern, Text> || regular_and_text<Pattern, Text> ||
    grammar_and_text<Pattern, Text>;

template <class Set, class Text>
concept set_and_text = set_of_patterns<Set> && pattern_and_text < member_of_set<Set>
&, Text > ;

/// What a search takes.
template <class Pattern, class Text>
concept searchable = pattern_and_text<Pattern, Text> || set_and_text<Pattern, Text>;

/// What the engines take of a pattern: the compiled form of a language or a set, or the elements of
/// a string.
template <class Pattern>
decltype(auto) engine_form(Pattern& pattern) {
    if constexpr (language_pattern<Pattern>) {
        return compiled(pattern);
    } else if constexpr (set_of_patterns<Pattern>) {
        return compiled_set_of(pattern);
    } else {
        return elements(pattern);
    }
}

template <class Pattern>
struct kind_of_pattern {
    using type = span<const element_t<Pattern>>;
};
template <language_pattern Pattern>
struct kind_of_pattern<Pattern> {
    using type = std::conditional_t<regular_pattern<Pattern>, compiled_pattern, compiled_grammar>;
};

template <set_of_patterns Set>
struct kind_of_pattern<Set> {
    using type = std::remove_cvref_t<decltype(compiled_set_of(std::declval<const Set&>()))>;
};

template <class Pattern, class Element, class Costs>
using prepared_for = prepared<typename kind_of_pattern<Pattern>::type, Element, Costs>;

template <class Pattern, class Text, class Costs>
using cost_for = typename prepared_for<Pattern, element_t<Text>, Costs>::cost;

template <class Terms, class Bound, class Costs>
Terms make_terms(const Bound& max_cost, const Costs& costs, const options& settings) {
    if constexpr (std::same_as<Bound, no_bound>) {
        return {std::nullopt, &costs, &settings};
    } else {
        return {to_bound<typename Terms::cost>(max_cost), &costs, &settings};
    }
}

/// Throws `cost_error` if the model allows swaps. `what` names the calls that have none.
template <class Costs>
void refuse_transpositions([[maybe_unused]] const Costs& costs, [[maybe_unused]] const char* what) {
    if constexpr (swapping_model<Costs>) {
        if (read_price<number_of_t<decltype(swap_price(costs))>>(swap_price(costs),
                                                                 "a transposition")) {
            throw cost_error(std::string("transpositions do not serve ") + what);
        }
    }
}

/// The `prepared` object of a call; see prepared.hpp. `form` is the pattern's `engine_form`.
template <class Pattern, class Element, class Form, class Bound, class Costs>
prepared_for<Pattern, Element, Costs> make_prepared(const Form& form, const Bound& max_cost,
                                                    const Costs& costs, const options& settings) {
    if constexpr (grammar_pattern<Pattern>) {
        refuse_transpositions(costs, "a grammar or a pushdown automaton");
    }
    using terms = typename prepared_for<Pattern, Element, Costs>::terms;
    return {form, make_terms<terms>(max_cost, costs, settings)};
}

/// Returns `run(prepared, workspace)`.
template <class Element, class Pattern, class Bound, class Costs, class Run>
auto prepare_and_run(Pattern& pattern, const Bound& max_cost, const Costs& costs, workspace& work,
                     Run run) {
    const auto& form = engine_form(pattern);
    return run(make_prepared<Pattern, Element>(form, max_cost, costs, work.settings()), work);
}

/// The same in a workspace of its own.
template <class Element, class Pattern, class Bound, class Costs, class Run>
auto prepare_and_run(Pattern& pattern, const Bound& max_cost, const Costs& costs,
                     const options& settings, Run run) {
    workspace work(settings);
    return prepare_and_run<Element>(pattern, max_cost, costs, work, run);
}

/// The same for a prepared call, which lends it a cache. The call may differ from that in its
/// bound, and through `changed` in its options.
template <class Element, class Pattern, class Bound, class Costs, class Run>
auto prepare_and_run(Pattern& pattern, const Bound& max_cost, const Costs& costs,
                     const kept_options& kept, Run run, const options* changed = nullptr) {
    const options& settings = changed != nullptr ? *changed : kept;
    if constexpr (!grammar_pattern<Pattern>) {
        if (kept.keeps_caches()) {
            borrowed_cache<typename prepared_for<Pattern, Element, Costs>::memory> cache(kept, 0);
            const auto& form = engine_form(pattern);
            auto ready = make_prepared<Pattern, Element>(form, max_cost, costs, settings);
            ready.keep_in(cache->state ? *cache->state : cache->state.emplace(costs, cache->work));
            workspace work(settings, &cache->blocks);
            auto result = run(std::as_const(ready), work);
            cache.keep();
            return result;
        }
    }
    return prepare_and_run<Element>(pattern, max_cost, costs, settings, run);
}

/// Finds the nearest pair of members, in a call whose text is a language.
template <class First, class Second, class Bound, class Costs>
auto align_languages(First& first, const Second& second, const Bound& max_cost, const Costs& costs,
                     const options& settings) {
    refuse_transpositions(costs, "a text that is a language");
    if constexpr (requires { typename against_language<Second>::not_included; }) {
        return explain<slip::language_as_text, Second>();
    } else {
        return against_language<Second>::align(
            first, second, make_terms<call_terms<Costs, char32_t>>(max_cost, costs, settings));
    }
}

template <class Alignment>
auto cost_of_pair(std::optional<Alignment> found) {
    return found ? std::optional(std::move(found->cost)) : std::nullopt;
}

[[noreturn]] NEARMATCH_NOINLINE inline void refuse_no_answer() {
    throw no_answer_error(
        "there is no answer: a language has no member, or every alignment needs a forbidden edit");
}

/// A call with a bound returns the optional, which for a cost is `bounded`; one without returns its
/// value, or throws.
template <class Bound, class Result>
auto answer(std::optional<Result>&& result) {
    if constexpr (std::same_as<Bound, no_bound>) {
        if (!result) {
            refuse_no_answer();
        }
        return Result(std::move(*result));
    } else if constexpr (cost_number<Result>) {
        return bounded<Result>(std::move(result));
    } else {
        return std::move(result);
    }
}

/// What a `Verb` derives from, to say which arguments may stand for `max_cost`.
struct optional_bound : call_shape {
    template <class Bound>
    static constexpr bool takes = cost_number<Bound> || std::same_as<Bound, no_bound>;
};
struct required_bound : call_shape {
    template <class Bound>
    static constexpr bool takes = cost_number<Bound>;
};

/// For a verb in which a count follows the text.
struct counted_call : optional_bound {
    static constexpr slip lacks_third = slip::no_count;
    template <class Count>
    static constexpr bool third =
        std::convertible_to<Count, std::size_t> && !std::floating_point<Count>;
};

template <class Verb, class Bound, class... Operands>
concept callable_with = Verb::template takes<Bound>&& Verb::template accepts<Operands...>;

/// The four forms of a verb, and that with a `prepared_call`. `Verb` has `takes<Bound>`,
/// `accepts<Pattern, Text>` and `run`, whose options are `kept_options` in that last form. A
/// `Count` stands after the text.
template <class Verb, class... Count>
struct verb : slips<Verb> {
    using slips<Verb>::operator();

    template <class Pattern, class Text, class Bound, cost_model Costs>
    requires callable_with<Verb, Bound, Pattern, Text>
    [[nodiscard]] auto operator()(Pattern&& pattern, Text&& text, Count... count,
                                  const Bound& max_cost, const Costs& costs,
                                  const options& settings = {}) const {
        return Verb::run(pattern, text, count..., max_cost, costs, settings);
    }

    template <class Pattern, class Text, class Bound>
    requires callable_with<Verb, Bound, Pattern, Text>
    [[nodiscard]] auto operator()(Pattern&& pattern, Text&& text, Count... count,
                                  const Bound& max_cost, const options& settings = {}) const {
        return Verb::run(pattern, text, count..., max_cost, unit_cost{}, settings);
    }

    template <class Pattern, class Text, cost_model Costs>
    requires callable_with<Verb, no_bound, Pattern, Text>
    [[nodiscard]] auto operator()(Pattern&& pattern, Text&& text, Count... count,
                                  const Costs& costs, const options& settings = {}) const {
        return Verb::run(pattern, text, count..., no_bound{}, costs, settings);
    }

    template <class Pattern, class Text>
    requires callable_with<Verb, no_bound, Pattern, Text>
    [[nodiscard]] auto operator()(Pattern&& pattern, Text&& text, Count... count,
                                  const options& settings = {}) const {
        return Verb::run(pattern, text, count..., no_bound{}, unit_cost{}, settings);
    }

    template <class Pattern, class Bound, class Costs, class Text>
    requires callable_with<Verb, Bound, const Pattern&, Text>
    [[nodiscard]] auto operator()(const prepared_call<Pattern, Bound, Costs>& ready, Text&& text,
                                  Count... count) const {
        return Verb::run(ready.pattern(), text, count..., ready.max_cost(), ready.costs(),
                         kept_options_of(ready));
    }
};

template <class Verb>
struct without_text : Verb {
    static constexpr bool has_text = false;
};

/// The same forms of a verb that takes no text.
template <class Verb>
struct textless_verb : slips<without_text<Verb>> {
    using slips<without_text<Verb>>::operator();

    template <class Pattern, class Bound, cost_model Costs>
    requires callable_with<Verb, Bound, Pattern>
    [[nodiscard]] auto operator()(Pattern&& pattern, const Bound& max_cost, const Costs& costs,
                                  const options& settings = {}) const {
        return Verb::run(pattern, max_cost, costs, settings);
    }

    template <class Pattern, class Bound>
    requires callable_with<Verb, Bound, Pattern>
    [[nodiscard]] auto operator()(Pattern&& pattern, const Bound& max_cost,
                                  const options& settings = {}) const {
        return Verb::run(pattern, max_cost, unit_cost{}, settings);
    }

    template <class Pattern, cost_model Costs>
    requires callable_with<Verb, no_bound, Pattern>
    [[nodiscard]] auto operator()(Pattern&& pattern, const Costs& costs,
                                  const options& settings = {}) const {
        return Verb::run(pattern, no_bound{}, costs, settings);
    }

    template <class Pattern>
    requires callable_with<Verb, no_bound, Pattern>
    [[nodiscard]] auto operator()(Pattern&& pattern, const options& settings = {}) const {
        return Verb::run(pattern, no_bound{}, unit_cost{}, settings);
    }

    template <class Pattern, class Bound, class Costs>
    requires callable_with<Verb, Bound, const Pattern&>
    [[nodiscard]] auto operator()(const prepared_call<Pattern, Bound, Costs>& ready) const {
        return Verb::run(ready.pattern(), ready.max_cost(), ready.costs(), ready.settings());
    }
};

} // namespace nearmatch::detail
