#pragma once

#include <nearmatch/strings/batch/batch.hpp>
#include <nearmatch/verbs/arguments.hpp>

#include <iterator>

namespace nearmatch {
namespace detail {

template <class Pattern, class Texts>
concept pattern_and_list = std::ranges::input_range<Texts> &&
    pattern_and_text<Pattern, std::ranges::range_reference_t<Texts>>;

template <class Pattern, class Texts, class Costs>
using list_cost_t = cost_for<Pattern, std::ranges::range_reference_t<Texts&>, Costs>;

template <class Texts, class Item = std::ranges::range_reference_t<Texts&>>
concept readable_in_place = std::ranges::random_access_range<Texts&> &&
    std::ranges::sized_range<Texts&> &&
    (c_string<std::remove_cvref_t<Item>> ||
     (std::ranges::contiguous_range<Item> && std::ranges::sized_range<Item> &&
      std::ranges::borrowed_range<Item>));

/// Calls `use(count, text)`, where `text(k)` gives the elements of the k-th text on any thread. A
/// range that must be copied for that is read just once, on the caller's thread, and comes in parts
/// of about `part` bytes. Unless `Borrows`, only an array is not copied.
template <bool Borrows, class Texts, class Use>
void with_random_access(Texts& texts, Use use, std::size_t part = ~std::size_t{0}) {
    using element = element_t<std::ranges::range_reference_t<Texts&>>;
    if constexpr (readable_in_place<Texts> && (Borrows || std::ranges::contiguous_range<Texts&>)) {
        use(static_cast<std::size_t>(std::ranges::size(texts)),
            [first = std::ranges::begin(texts)](std::size_t k) {
                auto&& text = first[static_cast<std::ranges::range_difference_t<Texts&>>(k)];
                return elements(text);
            });
    } else {
        std::vector<element_copy<element>> copies;
        const auto copy_at = [&](std::size_t k) -> span<const element> { return copies[k]; };
        std::size_t bytes = 0;
        for (auto&& text : texts) {
            if (bytes > part) {
                use(copies.size(), copy_at);
                copies.clear();
                bytes = 0;
            }
            const auto held = elements(text);
            const span<const element> view = held;
            copies.emplace_back(view);
            bytes += 64 + view.size() * sizeof(element);
        }
        use(copies.size(), copy_at);
    }
}

/// The results for `count` texts, each passed through `convert`. `text(k)` is a span. An error
/// counts `before` texts before them.
template <class Pattern, class Text, class Bound, class Costs, class Convert>
auto distances_to(Pattern& pattern, std::size_t count, Text text, const Bound& max_cost,
                  const Costs& costs, const options& settings, Convert convert,
                  [[maybe_unused]] std::size_t before = 0) {
    using cost = cost_for<Pattern, decltype(text(0)), Costs>;
    std::vector<decltype(convert(std::optional<cost>()))> results(count);
    const auto store = [first = results.data(), convert](std::size_t k, std::optional<cost> found) {
        first[k] = convert(std::move(found));
    };
    const auto run = [&](const auto& ready, workspace& work) {
        if constexpr (language_pattern<Pattern>) {
            run_tasks(count, work, [&](std::size_t k, workspace& own) {
                store(k, ready.distance(text(k), own));
            });
        } else {
            batch(ready, text, store, before).run(count, work);
        }
    };
    prepare_and_run<element_t<decltype(text(0))>>(pattern, max_cost, costs, settings, run);
    return results;
}

template <class Pattern, class Texts, class Bound, class Costs, class Convert>
auto list_distances(Pattern& pattern, Texts& texts, const Bound& max_cost, const Costs& costs,
                    const options& settings, Convert convert) {
    std::vector<decltype(convert(std::optional<list_cost_t<Pattern, Texts, Costs>>()))> results;
    with_random_access<!language_pattern<Pattern>>(
        texts,
        [&](std::size_t count, auto text) {
            auto more = distances_to(pattern, count, text, max_cost, costs, settings, convert,
                                     results.size());
            if (results.empty()) {
                results = std::move(more);
            } else if constexpr (!readable_in_place<Texts> || language_pattern<Pattern>) {
                std::move(more.begin(), more.end(), std::back_inserter(results));
            }
        },
        std::min<std::size_t>(settings.memory_limit / 8, 1U << 26U));
    return results;
}

struct distances_verb : optional_bound {
    template <class Pattern, class Texts>
    static constexpr bool accepts = pattern_and_list<Pattern, Texts>;

    template <class Pattern, class Texts, class Bound, class Costs>
    static auto run(Pattern& pattern, Texts& texts, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        return list_distances(pattern, texts, max_cost, costs, settings,
                              [](auto found) { return answer<Bound>(std::move(found)); });
    }
};

/// Returns the `count` least costs, skipping the empty entries, in O(n log count).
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

struct nearest_verb : optional_bound {
    template <class Pattern, class Texts>
    static constexpr bool accepts = pattern_and_list<Pattern, Texts>;

    template <class Pattern, class Texts, class Bound, class Costs>
    static auto run(Pattern& pattern, Texts& texts, std::size_t count, const Bound& max_cost,
                    const Costs& costs, const options& settings) {
        return cheapest(list_distances(pattern, texts, max_cost, costs, settings,
                                       [](auto found) { return found; }),
                        count);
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
inline constexpr detail::verb<detail::nearest_verb, std::size_t> nearest{};

} // namespace nearmatch
