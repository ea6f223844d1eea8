#pragma once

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

template <bool AllEnds>
struct search_verb {
    template <class Pattern, class Text>
    static constexpr bool accepts = comparable_sequences<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs>
    static auto run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        refuse_transpositions<Costs>();
        using cost = cost_t<Costs, symbol_t<Pattern&, Text&>>;
        std::vector<decltype(reported<AllEnds>(match<cost>()))> results;
        workspace work(settings);
        text_search<element_t<Pattern>, element_t<Text>, Costs>(
            elements(pattern), to_bound<cost>(max_cost), costs, AllEnds, work)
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
