#pragma once

#include <nearmatch/core/match.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/parallel.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/cost/models.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/strings/batch/batch.hpp>
#include <nearmatch/verbs/arguments.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

namespace nearmatch {
namespace detail {

template <class Pattern, class Texts>
concept pattern_and_list = std::ranges::input_range<Texts> &&
    pattern_and_text<Pattern, std::ranges::range_reference_t<Texts>>;

template <class Pattern, class Texts, class Costs>
using list_cost_t = cost_for<Pattern, std::ranges::range_reference_t<Texts&>, Costs>;

/// Calls `prepare(count)`, and then `store(k, cost)` for each of the texts.
template <class Pattern, class Texts, class Cost, class Costs, class Prepare, class Store>
void list_distances(Pattern& pattern, Texts& texts, const std::optional<Cost>& bound,
                    const Costs& costs, const options& settings, Prepare prepare, Store store) {
    if constexpr (language_pattern<Pattern>) {
        refuse_transpositions<Costs>();
        using element = element_t<std::ranges::range_reference_t<Texts&>>;
        std::vector<element_copy<element>> copies;
        for (auto&& text : texts) {
            const auto part = elements(text);
            const std::span<const element> view = part;
            copies.emplace_back(view);
        }
        prepare(copies.size());
        workspace work(settings);
        run_tasks(copies.size(), work, [&](std::size_t k, workspace& own) {
            const std::span<const element> text = copies[k];
            store(k, language_distance(compiled(pattern), text, bound, costs, own));
        });
    } else {
        string_distances(pattern, texts, bound, costs, settings, prepare, store);
    }
}

struct distances_verb {
    template <class Pattern, class Texts>
    static constexpr bool accepts = pattern_and_list<Pattern, Texts>;

    template <class Pattern, class Texts, class Bound, class Costs>
    static auto run(Pattern& pattern, Texts& texts, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        using cost = list_cost_t<Pattern, Texts, Costs>;
        std::vector<decltype(answer<Bound>(std::optional<cost>()))> results;
        list_distances(
            pattern, texts, bound_as<cost>(max_cost), costs, settings,
            [&](std::size_t count) { results.resize(count); },
            [&](std::size_t k, std::optional<cost> found) {
                results[k] = answer<Bound>(std::move(found));
            });
        return results;
    }
};

/// The `count` least of the costs that are there, in O(n log count).
template <class Cost>
std::vector<neighbour<Cost>> cheapest(const std::vector<std::optional<Cost>>& all,
                                      std::size_t count) {
    const auto nearer = [](const neighbour<Cost>& a, const neighbour<Cost>& b) {
        return a.cost != b.cost ? a.cost < b.cost : a.index < b.index;
    };
    std::vector<neighbour<Cost>> heap;
    for (std::size_t k = 0; k < all.size() && count > 0; ++k) {
        if (all[k] && (heap.size() < count || *all[k] < heap.front().cost)) {
            if (heap.size() == count) {
                std::pop_heap(heap.begin(), heap.end(), nearer);
                heap.pop_back();
            }
            heap.push_back({k, *all[k]});
            std::push_heap(heap.begin(), heap.end(), nearer);
        }
    }
    std::sort_heap(heap.begin(), heap.end(), nearer);
    return heap;
}

struct nearest_verb {
    template <class Pattern, class Texts>
    static constexpr bool accepts = pattern_and_list<Pattern, Texts>;

    template <class Pattern, class Texts, class Bound, class Costs>
    static auto run(Pattern& pattern, Texts& texts, std::size_t count, const Bound& max_cost,
                    const Costs& costs, const options& settings) {
        using cost = list_cost_t<Pattern, Texts, Costs>;
        std::vector<std::optional<cost>> all;
        list_distances(
            pattern, texts, bound_as<cost>(max_cost), costs, settings,
            [&](std::size_t size) { all.resize(size); },
            [&](std::size_t k, std::optional<cost> found) { all[k] = std::move(found); });
        return cheapest(all, count);
    }
};

} // namespace detail

/// `distances(pattern, texts, [max_cost], [costs], [options])`: the `distance` to each of a range
/// of texts, as a `std::vector`. Against a string, texts share vector lanes, so this is far faster
/// than a loop.
inline constexpr detail::verb<detail::distances_verb> distances{};

/// `nearest(pattern, texts, count, [max_cost], [costs], [options])`: up to `count` texts as a
/// `std::vector` of `neighbour`, cheapest first and ties in list order. Texts beyond the bound, or
/// with no answer, are left out.
inline constexpr detail::counting_verb<detail::nearest_verb> nearest{};

} // namespace nearmatch
