// The best matches under an unknown bound. A search under a low bound is far quicker than one under
// a high bound, so the bound rises until a search finds something, as in Ukkonen's doubling.
#pragma once

#include <nearmatch/verbs/search.hpp>

namespace nearmatch {
namespace detail {

/// Calls `finds(bound)` for the whole bounds 0, 1, 2, 3, 4, 6, 9 and so on that lie below the
/// ceiling, until it returns true. Returns whether it did; if not, the ceiling is yet to be tried.
template <class Cost, class Finds>
bool try_rising_bounds(const Cost& ceiling, Finds finds) {
    // Beyond a million, the steps would mostly be spent on a text that has no match at all.
    for (std::int64_t step = 0; step < 1000000 && Cost(step) < ceiling;
         step += step < 2 ? 1 : step / 2) {
        if (finds(Cost(step))) {
            return true;
        }
    }
    return false;
}

struct best_verb : optional_bound {
    template <class Pattern, class Text>
    static constexpr bool accepts = searchable<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs>
    static auto run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        if constexpr (std::same_as<Bound, no_bound>) {
            return run(pattern, text, std::numeric_limits<double>::infinity(), costs, settings);
        } else {
            using cost = cost_for<Pattern, Text, Costs>;
            const cost ceiling = to_bound<cost>(max_cost);
            decltype(search(pattern, text, ceiling, costs, settings)) best;
            const auto finds = [&](const cost& bound) {
                search(pattern, text, bound, costs, settings, [&](const auto& found) -> void {
                    if (!best.empty() && found.cost < best.front().cost) {
                        best.clear();
                    }
                    if (best.empty() || !(best.front().cost < found.cost)) {
                        best.push_back(found);
                    }
                });
                return !best.empty();
            };
            if (!try_rising_bounds(ceiling, finds)) {
                finds(ceiling);
            }
            return best;
        }
    }
};

} // namespace detail

/// `search_best(pattern, text, [max_cost], [costs], [options])`: those results of `search` that
/// have the least cost, in the same order. It needs no bound. The result is empty if no substring
/// is within the bound, or every one needs a forbidden edit.
///
/// It searches under bounds that grow by half from 0, so its time follows the least cost, and not
/// `max_cost`. Where matches earn a reward, one search under the bound 0 finds them.
inline constexpr detail::verb<detail::best_verb> search_best{};

} // namespace nearmatch
