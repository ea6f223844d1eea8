#pragma once

#include <nearmatch/verbs/search.hpp>

namespace nearmatch {
namespace detail {

struct contains_verb : required_bound {
    template <class Pattern, class Text>
    static constexpr bool accepts = searchable<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs, class Options>
    static bool run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const Options& settings) {
        bool found = false;
        search_text(pattern, text, max_cost, costs, settings, search_goal::any,
                    [&](const auto& /*match*/) { found = true; });
        return found;
    }
};

} // namespace detail

/// `contains(pattern, text, max_cost, [costs], [options])`: whether `search` would find anything.
/// It stops soon after the first match, unless the pattern is a grammar.
inline constexpr detail::verb<detail::contains_verb> contains{};

} // namespace nearmatch
