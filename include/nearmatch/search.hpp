#pragma once

#include <nearmatch/automata/text_search.hpp>
#include <nearmatch/core/match.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/strings/text_search.hpp>
#include <nearmatch/verb.hpp>

#include <vector>

namespace nearmatch {
namespace detail {

/// What a search reports of a candidate.
template <bool AllEnds, class Cost>
auto reported(const match<Cost>& found) {
    if constexpr (AllEnds) {
        return match_end<Cost>{found.end, found.cost};
    } else {
        return found;
    }
}

/// The engine that searches for a kind of pattern, and what it takes of the pattern.
template <class Pattern, class Element, class Costs>
struct searcher {
    using type = text_search<element_t<Pattern>, Element, Costs>;
    static auto source(Pattern& pattern) { return elements(pattern); }
};
template <regular_pattern Pattern, class Element, class Costs>
struct searcher<Pattern, Element, Costs> {
    using type = regular_search<Element, Costs>;
    static const compiled_pattern& source(Pattern& pattern) { return compiled(pattern); }
};

template <bool AllEnds>
struct search_verb {
    template <class Pattern, class Text>
    static constexpr bool accepts = pattern_and_text<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs>
    static auto run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        refuse_transpositions<Costs>();
        using cost = cost_for<Pattern, Text, Costs>;
        std::vector<decltype(reported<AllEnds>(match<cost>()))> results;
        workspace work(settings);
        using kind = searcher<Pattern, element_t<Text>, Costs>;
        typename kind::type(kind::source(pattern), to_bound<cost>(max_cost), costs, AllEnds, work)
            .advance(elements(text), 0, true, [&](const match<cost>& found) {
                results.push_back(reported<AllEnds>(found));
            });
        return results;
    }
};

} // namespace detail

/// `search(pattern, text, max_cost, [costs], [options])`: each occurrence once, as a `std::vector`
/// of `match` in text order.
///
/// Of all non-empty substrings within the bound it takes the cheapest, then leftmost, then longest,
/// drops all that overlap it, and repeats. The modes `global` and `infix` both search everywhere;
/// the others admit the substrings that they admit in `align`. An exact search takes linear time.
inline constexpr detail::verb<detail::search_verb<false>, true> search{};

/// `search_ends(pattern, text, max_cost, [costs], [options])`: every offset from 1 where a
/// substring within the bound ends, as a `std::vector` of `match_end`.
inline constexpr detail::verb<detail::search_verb<true>, true> search_ends{};

} // namespace nearmatch
