#pragma once

#include <nearmatch/strings/run/prepared_string.hpp>
#include <nearmatch/verbs/arguments.hpp>

namespace nearmatch {
namespace detail {

template <class Prepared, class Elements>
auto sure_alignment(const Prepared& ready, const Elements& text, workspace& work) {
    typename Prepared::result aligned;
    if (!ready.align(text, work, aligned)) {
        refuse_no_answer();
    }
    return aligned;
}

/// Hands over to `prepared::align`; see prepared.hpp.
struct align_verb : optional_bound {
    template <class Pattern, class Text>
    static constexpr bool accepts = pattern_and_text<Pattern, Text> || two_languages<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs>
    static auto run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        refuse_transpositions<Costs>();
        if constexpr (language_pattern<Text>) {
            return answer<Bound>(align_languages(pattern, text, max_cost, costs, settings));
        } else {
            return prepare_and_run<element_t<Text>>(
                pattern, max_cost, costs, settings, [&](const auto& ready, workspace& work) {
                    if constexpr (std::same_as<Bound, no_bound> && !language_pattern<Pattern>) {
                        return sure_alignment(ready, elements(text), work);
                    } else {
                        return answer<Bound>(ready.align(elements(text), work));
                    }
                });
        }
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
