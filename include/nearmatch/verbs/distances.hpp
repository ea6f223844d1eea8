#pragma once

#include <nearmatch/core/bounded_list.hpp>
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

/// The costs of a list, as a call with such a bound returns them.
template <class Bound, class Cost>
using list_answer = list_of<decltype(answer<Bound>(std::optional<Cost>()))>;

template <class Texts, class Item = std::ranges::range_reference_t<Texts&>>
concept readable_in_place = std::ranges::random_access_range<Texts&> &&
    std::ranges::sized_range<Texts&> &&
    (c_string<std::remove_cvref_t<Item>> ||
     (std::ranges::contiguous_range<Item> && std::ranges::sized_range<Item> &&
      std::ranges::borrowed_range<Item>));

/// Calls `use(count, text)`, where `text(k)` gives the elements of the k-th text on any thread. A
/// range that must be copied for that is read just once, on the caller's thread. It comes in parts
/// of about `part` bytes, which the memory limit must hold. Unless `Borrows`, only an array is not
/// copied.
template <bool Borrows, class Texts, class Use>
void with_random_access(Texts& texts, const workspace& work, Use use,
                        std::size_t part = ~std::size_t{0}) {
    using element = element_t<std::ranges::range_reference_t<Texts&>>;
    if constexpr (readable_in_place<Texts> && (Borrows || std::ranges::contiguous_range<Texts&>)) {
        use(static_cast<std::size_t>(std::ranges::size(texts)),
            [first = std::ranges::begin(texts)](std::size_t k) {
                auto&& text = first[static_cast<std::ranges::range_difference_t<Texts&>>(k)];
                return entry_elements(text);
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
            const auto held = entry_elements(text);
            const span<const element> view = held;
            copies.emplace_back(view);
            bytes += 64 + view.size() * sizeof(element);
            work.require(static_cast<double>(bytes));
        }
        use(copies.size(), copy_at);
    }
}

/// The results for `count` texts, each as the `answer` to a call with an `AnswerBound`. `text(k)`
/// is a span. An error counts `before` texts before them.
template <class AnswerBound, class Pattern, class Text, class Bound, class Costs>
auto distances_to(Pattern& pattern, std::size_t count, Text text, const Bound& max_cost,
                  const Costs& costs, workspace& work, [[maybe_unused]] std::size_t before = 0) {
    using cost = cost_for<Pattern, decltype(text(0)), Costs>;
    list_answer<AnswerBound, cost> results(count);
    const auto store = [first = results.data()](std::size_t k, std::optional<cost> found) {
        if constexpr (std::same_as<AnswerBound, no_bound>) {
            first[k] = answer<no_bound>(std::move(found));
        } else if (found) {
            // Copied as a whole, an optional that was just written stalls the processor.
            first[k].emplace(std::move(*found));
        } else {
            first[k].reset();
        }
    };
    const auto run = [&](const auto& ready, workspace& /*work*/) {
        if constexpr (language_pattern<Pattern>) {
            run_tasks(count, work, [&](std::size_t k, workspace& own) {
                store(k, ready.distance(text(k), own));
                own.report(1024, 1, 1);
            });
        } else {
            batch(ready, text, store, before).run(count, work);
        }
    };
    prepare_and_run<element_t<decltype(text(0))>>(pattern, max_cost, costs, work, run);
    return results;
}

/// The bytes of a list that are worked on at a time.
inline std::size_t list_part(const options& settings) {
    return std::min<std::size_t>(settings.memory_limit / 8, 1U << 26U);
}

struct distances_verb : optional_bound {
    template <class Pattern, class Texts>
    static constexpr bool accepts = pattern_and_list<Pattern, Texts>;

    template <class Pattern, class Texts, class Bound, class Costs>
    static auto run(Pattern& pattern, Texts& texts, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        list_answer<Bound, list_cost_t<Pattern, Texts, Costs>> results;
        workspace work(settings);
        const auto append = [&](std::size_t count, auto text) {
            auto more =
                distances_to<Bound>(pattern, count, text, max_cost, costs, work, results.size());
            if (results.empty()) {
                results = std::move(more);
            } else if constexpr (!readable_in_place<Texts> || language_pattern<Pattern>) {
                std::move(more.begin(), more.end(), std::back_inserter(results));
            }
        };
        with_random_access<!language_pattern<Pattern>>(texts, work, append, list_part(settings));
        return results;
    }
};

/// Keeps the `count` least costs of those that it is given in the order of their indices.
template <class Cost>
class cheapest_entries {
public:
    explicit cheapest_entries(std::size_t count) : count_(count) {}

    /// Takes O(log count).
    void add(std::size_t index, const Cost& cost) {
        if (count_ > 0 && (heap_.size() < count_ || cost < heap_.front().cost)) {
            if (heap_.size() == count_) {
                std::pop_heap(heap_.begin(), heap_.end(), nearer);
                heap_.pop_back();
            }
            heap_.push_back({index, cost});
            std::push_heap(heap_.begin(), heap_.end(), nearer);
        }
    }

    std::vector<neighbour<Cost>> sorted() && {
        std::sort_heap(heap_.begin(), heap_.end(), nearer);
        return std::move(heap_);
    }

private:
    static constexpr auto nearer = [](const neighbour<Cost>& a, const neighbour<Cost>& b) {
        return a.cost != b.cost ? a.cost < b.cost : a.index < b.index;
    };

    std::size_t count_;
    std::vector<neighbour<Cost>> heap_;
};

struct nearest_verb : counted_call {
    template <class Pattern, class Texts>
    static constexpr bool accepts = pattern_and_list<Pattern, Texts>;

    template <class Pattern, class Texts, class Bound, class Costs>
    static auto run(Pattern& pattern, Texts& texts, std::size_t count, const Bound& max_cost,
                    const Costs& costs, const options& settings) {
        using cost = list_cost_t<Pattern, Texts, Costs>;
        cheapest_entries<cost> best(count);
        workspace work(settings);
        // The costs are no result, so only a slice of them is held at a time.
        const std::size_t slice = list_part(settings) / sizeof(bounded<cost>) + 1;
        std::size_t before = 0;
        const auto rank = [&](std::size_t size, auto text) {
            std::size_t first = 0;
            do {
                const std::size_t part = std::min(slice, size - first);
                work.begin_stage(first, first + part, size);
                const auto in_part = [first, text](std::size_t k) { return text(first + k); };
                for (const bounded<cost>& found :
                     distances_to<cost>(pattern, part, in_part, max_cost, costs, work, before)) {
                    if (found) {
                        best.add(before, *found);
                    }
                    ++before;
                }
                first += part;
            } while (first < size);
        };
        with_random_access<!language_pattern<Pattern>>(texts, work, rank, list_part(settings));
        return std::move(best).sorted();
    }
};

} // namespace detail

/// `distances(pattern, texts, [max_cost], [costs], [options])`: the `distance` to each of a range
/// of texts, as a `std::vector`, which with a bound is a `bounded_list`. Against a string, texts
/// share vector lanes, so this is far faster than a loop.
inline constexpr detail::verb<detail::distances_verb> distances{};

/// `nearest(pattern, texts, count, [max_cost], [costs], [options])`: up to `count` texts as a
/// `std::vector` of `neighbour`, cheapest first and ties in list order. Texts beyond the bound, or
/// with no answer, are left out.
inline constexpr detail::verb<detail::nearest_verb, std::size_t> nearest{};

} // namespace nearmatch
