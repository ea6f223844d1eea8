#pragma once

#include <nearmatch/core/options.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/strings/pair.hpp>
#include <nearmatch/verb.hpp>

namespace nearmatch {
namespace detail {

struct distance_verb {
    template <class Pattern, class Text>
    static constexpr bool accepts = comparable_sequences<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs>
    static auto run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        using cost = cost_t<Costs, symbol_t<Pattern&, Text&>>;
        workspace work(settings);
        return answer<Bound>(string_distance<element_t<Pattern>, element_t<Text>>(
            elements(pattern), elements(text), bound_as<cost>(max_cost), costs, work));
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
inline constexpr detail::verb<detail::distance_verb> distance{};

} // namespace nearmatch
