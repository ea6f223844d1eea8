#pragma once

#include <nearmatch/strings/run/prepared_string.hpp>
#include <nearmatch/verbs/arguments.hpp>

namespace nearmatch {
namespace detail {

struct distance_verb : optional_bound {
    template <class Pattern, class Text>
    static constexpr bool accepts = pattern_and_text<Pattern, Text> || two_languages<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs, class Options>
    static auto run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const Options& settings) {
        if constexpr (language_pattern<Text>) {
            return answer<Bound>(
                cost_of_pair(align_languages(pattern, text, max_cost, costs, settings)));
        } else if constexpr (language_pattern<Pattern>) {
            const auto held = elements(text);
            return by_engines(pattern, span<const element_t<Text>>(held), max_cost, costs,
                              settings);
        } else {
            const auto held_pattern = elements(pattern);
            const auto held_text = elements(text);
            const span<const element_t<Pattern>> a = held_pattern;
            const span<const element_t<Text>> b = held_text;
            if constexpr (has_shortcuts<element_t<Pattern>, element_t<Text>, Costs>) {
                const auto call =
                    make_terms<call_terms<Costs, char32_t>>(max_cost, costs, settings);
                const auto prices = plain_prices_of(costs);
                const std::int64_t found =
                    prices
                        ? try_shortcuts<Costs>(a, b, *prices, prices->limit(call.bound), settings)
                        : unsettled;
                if (found != unsettled) {
                    return answer<Bound>(prices->cost(found, call.bound));
                }
            }
            return by_engines(a, b, max_cost, costs, settings);
        }
    }

    template <class Pattern, class Element, class Bound, class Costs, class Options>
    NEARMATCH_NOINLINE static auto by_engines(const Pattern& pattern, span<const Element> text,
                                              const Bound& max_cost, const Costs& costs,
                                              const Options& settings) {
        return answer<Bound>(prepare_and_run<Element>(
            pattern, max_cost, costs, settings,
            [&](const auto& ready, workspace& work) { return ready.distance(text, work); }));
    }
};

} // namespace detail

/// `distance(pattern, text, [max_cost], [costs], [options])`: the least cost of turning the pattern
/// into the text.
///
/// With `max_cost` the result is `bounded`: an optional that is empty beyond the bound, and the
/// work shrinks with the bound. Without, it is a plain number, and `no_answer_error` says that
/// every alignment needs a forbidden edit. Two strings take O(mn) time at worst for gaps that are
/// lines, O(mn log n) for concave and convex gaps, and O(mn(m + n)) for any others.
///
/// For a regular pattern it is the least cost over the members, in O(mn) for a regular expression
/// under gaps that are lines. `unbounded_error` says that ever longer members are ever cheaper.
/// A grammar takes about linear time while the errors are few, and cubic time at worst.
///
/// The text may be a language too, unless both are context-free. Then it is the least cost over all
/// pairs of members, in polynomial time. `cost_error` says that a price is negative.
inline constexpr detail::verb<detail::distance_verb> distance{};

} // namespace nearmatch
