#pragma once

#include <nearmatch/strings/run/prepared_string.hpp>
#include <nearmatch/strings/run/short_alignment.hpp>
#include <nearmatch/verbs/arguments.hpp>

namespace nearmatch {
namespace detail {

/// Fills an empty result for two strings, or returns false if the cost is beyond the bound.
template <class P, class T, class Bound, class Costs, class Options, class Result>
bool align_strings(span<const P> pattern, span<const T> text, const Bound& max_cost,
                   const Costs& costs, const Options& settings, Result& aligned) {
    if constexpr (has_shortcuts<P, T, Costs> && !swapping_model<Costs>) {
        const auto call = make_terms<call_terms<Costs, char32_t>>(max_cost, costs, settings);
        if (try_short_alignment(pattern, text, call.bound, costs, settings, aligned)) {
            return aligned.cost >= 0;
        }
    }
    return prepare_and_run<T>(
        pattern, max_cost, costs, settings,
        [&](const auto& ready, workspace& work) { return ready.align(text, work, aligned); });
}

/// Hands over to `prepared::align`; see prepared.hpp.
struct align_verb : optional_bound {
    template <class Pattern, class Text>
    static constexpr bool accepts = pattern_and_text<Pattern, Text> || two_languages<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs, class Options>
    static auto run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const Options& settings) {
        if constexpr (language_pattern<Text>) {
            return answer<Bound>(align_languages(pattern, text, max_cost, costs, settings));
        } else if constexpr (language_pattern<Pattern>) {
            return answer<Bound>(prepare_and_run<element_t<Text>>(
                pattern, max_cost, costs, settings, [&](const auto& ready, workspace& work) {
                    return ready.align(elements(text), work);
                }));
        } else {
            return of_strings<element_t<Pattern>, element_t<Text>>(
                elements(pattern), elements(text), max_cost, costs, settings);
        }
    }

    /// The result is filled in place: moving it would take a tenth of a short call.
    template <class P, class T, class Costs, class Options>
    static auto of_strings(span<const P> pattern, span<const T> text, no_bound none,
                           const Costs& costs, const Options& settings) {
        typename prepared<span<const P>, T, Costs>::result aligned;
        if (!align_strings(pattern, text, none, costs, settings, aligned)) {
            refuse_no_answer();
        }
        return aligned;
    }

    template <class P, class T, cost_number Bound, class Costs, class Options>
    static auto of_strings(span<const P> pattern, span<const T> text, const Bound& max_cost,
                           const Costs& costs, const Options& settings) {
        std::optional<typename prepared<span<const P>, T, Costs>::result> aligned(std::in_place);
        if (!align_strings(pattern, text, max_cost, costs, settings, *aligned)) {
            aligned.reset();
        }
        return aligned;
    }
};

} // namespace detail

/// `align(pattern, text, [max_cost], [costs], [options])`: a cheapest `alignment`.
///
/// The bound, the errors and the time are as for `distance`. For strings, gaps that are lines need
/// only linear space, in every mode. A regular pattern gives a `regular_alignment`, which also has
/// the groups, and a grammar a `grammar_alignment`, which has the tree. If the text is a
/// language, the result is a `language_alignment`.
inline constexpr detail::verb<detail::align_verb> align{};

} // namespace nearmatch
