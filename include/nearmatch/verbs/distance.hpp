#pragma once

#include <nearmatch/core/options.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/strings/run/prepared_string.hpp>
#include <nearmatch/verbs/arguments.hpp>

namespace nearmatch {
namespace detail {

struct distance_verb {
    template <class Pattern, class Text>
    static constexpr bool accepts = pattern_and_text<Pattern, Text> || two_languages<Pattern, Text>;

    template <class First, language_pattern Second, class Bound, class Costs>
    static auto run(First& first, Second& second, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        refuse_transpositions<Costs>();
        return answer<Bound>(cost_of_pair(
            align_languages(first, second, bound_as<cost_t<Costs>>(max_cost), costs, settings)));
    }

    template <class Pattern, class Text, class Bound, class Costs>
    static auto run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        using cost = cost_for<Pattern, Text, Costs>;
        workspace work(settings);
        if constexpr (language_pattern<Pattern>) {
            refuse_transpositions<Costs>();
            return answer<Bound>(language_distance<element_t<Text>>(
                compiled(pattern), elements(text), bound_as<cost>(max_cost), costs, work));
        } else {
            return answer<Bound>(string_distance<element_t<Pattern>, element_t<Text>>(
                elements(pattern), elements(text), bound_as<cost>(max_cost), costs, work));
        }
    }
};

} // namespace detail

/// `distance(pattern, text, [max_cost], [costs], [options])`: the least cost of turning the pattern
/// into the text.
///
/// With `max_cost` the result is a `std::optional`, empty beyond the bound, and the work shrinks
/// with the bound. Without, it is a plain number, and `no_answer_error` says that every alignment
/// needs a forbidden edit. Two strings take O(mn) time at worst for gaps that are lines,
/// O(mn log n) for concave and convex gaps, and O(mn(m + n)) for any others.
///
/// For a regular pattern it is the least cost over the members, in O(mn) for a regular expression
/// under gaps that are lines. `unbounded_error` says that ever longer members are ever cheaper.
/// A grammar takes about linear time while the errors are few, and cubic time at worst.
///
/// The text may be a language too, unless both are context-free. Then it is the least cost over all
/// pairs of members, in polynomial time. `cost_error` says that a price is negative.
inline constexpr detail::verb<detail::distance_verb> distance{};

} // namespace nearmatch
