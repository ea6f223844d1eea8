// One string against many: shares the targets out among threads, and picks their engines.
#pragma once

#include <nearmatch/core/number.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/parallel.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/encoder.hpp>
#include <nearmatch/strings/pair.hpp>
#include <nearmatch/strings/tabulate.hpp>
#include <nearmatch/strings/target_groups.hpp>
#include <nearmatch/strings/weighted_batch.hpp>
#include <nearmatch/strings/word_lanes.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

namespace nearmatch::detail {

/// `target(k)` is a span of `T`. `store(k, cost)` takes the results, on any thread; the last for a
/// k counts.
template <class P, class T, class Costs, class Target, class Store>
class batch {
    using symbol = common_symbol<P, T>;
    using cost = cost_t<Costs, symbol>;

public:
    batch(std::span<const P> pattern, const std::optional<cost>& bound, const Costs& costs,
          Target target, Store store)
        : pattern_(pattern), bound_(bound), costs_(&costs), target_(target), store_(store) {}

    void run(std::size_t count, const options& settings) const {
        // Words are fastest while they fit the cache; longer texts sort better in large shares.
        const std::size_t threads = std::clamp<std::size_t>(settings.threads, 1, count + 1);
        const std::size_t share =
            std::min<std::size_t>(count / threads + 1, unit_model<Costs> ? 2048 : 32768);
        workspace work(settings);
        run_tasks(round_up(count, share) / share, work, [&](std::size_t task, workspace& own) {
            const std::size_t end = std::min(count, (task + 1) * share);
            if constexpr (unit_model<Costs>) {
                run_unit(task * share, end, own);
            } else {
                for (std::size_t next = task * share; next < end;) {
                    next = run_tabulated(next, end, own);
                }
            }
        });
    }

private:
    void run_unit(std::size_t begin, std::size_t end, workspace& work) const {
        if constexpr (byte_pair<P, T>) {
            using kernel = word_lanes<with_transpositions<Costs>>;
            const bool forced = work.settings().engine == engine::lanes;
            if (pattern_.size() - 1 < kernel::longest_pattern && bytes_are_symbols(pattern_) &&
                !free_ends::of(work.settings().mode).pattern_begin &&
                (forced || (end - begin >= 8 && work.allows(engine::lanes)))) {
                return run_words<kernel>(begin, end, work);
            }
        }
        for (std::size_t k = begin; k < end; ++k) {
            run_alone(k, work);
        }
    }

    void run_alone(std::size_t k, workspace& work) const {
        store_(k, string_distance(pattern_, target_(k), bound_, *costs_, work));
        work.report(pattern_.size() + target_(k).size() + 32, 0, 1);
    }

    template <class Kernel>
    void run_words(std::size_t begin, std::size_t end, workspace& work) const {
        const auto ends = free_ends::of(work.settings().mode);
        const bool forced = work.settings().engine == engine::lanes;
        work.release_engine();
        const auto alone = [&](const lane_target& target) {
            run_alone(begin + target.index, work);
        };

        // A symbol has at least one byte and at most four.
        const std::size_t m = pattern_.size();
        const auto reach = static_cast<std::size_t>(
            std::clamp<cost>(bound_.value_or(longest_pair), 0, longest_pair));
        const scratch_array<lane_target> targets(end - begin, work);
        std::size_t count = 0;
        for (std::size_t k = begin; k < end; ++k) {
            const std::span<const T> text = target_(k);
            if (text.size() + reach < m ||
                (ends.none() && text.size() / widest_symbol < T >> m + reach)) {
                store_(k, std::nullopt);
            } else if (text.size() + m > longest_pair) {
                run_alone(k, work);
            } else {
                targets[count++] = {bytes_of(text), static_cast<std::uint32_t>(text.size()),
                                    static_cast<std::uint32_t>(k - begin)};
            }
        }

        Kernel kernel({bytes_of(pattern_), m}, ends);
        const std::size_t bytes = simd::vector_bytes(work.settings());
        const auto together = [&](std::span<const lane_target> group) {
            kernel.group = group;
            simd::dispatch(bytes, kernel);
            const std::uint64_t redo = utf8_unit<T> ? kernel.beyond_ascii : 0;
            const cost limit = bound_.value_or(longest_pair);
            for (std::size_t lane = 0; lane < group.size(); ++lane) {
                const cost found = kernel.costs[lane];
                store_(begin + group[lane].index,
                       found <= limit ? std::optional(found) : std::nullopt);
            }
            for (std::uint64_t lanes = redo; lanes != 0; lanes &= lanes - 1) {
                alone(group[static_cast<std::size_t>(std::countr_zero(lanes))]);
            }
            work.report((m + 8) * (group[0].size + 16), 0, 1);
        };
        group_targets({targets.data(), count}, bytes, forced ? 0 : 8, together, alone);
    }

    /// Takes as many targets from `begin` on as make a fair load, and returns where it stopped.
    std::size_t run_tabulated(std::size_t begin, std::size_t end, workspace& work) const {
        const std::size_t load =
            std::min(std::size_t{32} << 20U, work.settings().memory_limit / 16);
        std::size_t elements = target_(begin).size();
        std::size_t stop = begin + 1;
        for (; stop < end && elements + target_(stop).size() <= load; ++stop) {
            elements += target_(stop).size();
        }

        encoder<symbol, Costs> input(*costs_, work);
        input.set_pattern(pattern_);
        input.reserve_text(elements);
        scratch_vector<std::size_t> starts(1, &work);
        std::size_t longest = 0;
        for (std::size_t k = begin; k < stop; ++k) {
            try {
                input.add_text(target_(k));
            } catch (const symbol_error& fault) {
                throw symbol_error(std::string(fault.what()) + " at index " + std::to_string(k),
                                   fault.offset());
            }
            longest = std::max(longest, input.text().size() - starts.back());
            starts.push_back(input.text().size());
        }
        check_pair_size(input.pattern().size(), longest);
        with_table(input, longest, work, [&]<class Table>(const Table& table) {
            using number = typename Table::number;
            solve_many(table, input.pattern(), input.text(), starts, to_limit<number>(bound_), work,
                       [&](std::size_t k, const number& found) {
                           store_(begin + k, within(found, bound_));
                       });
        });
        return stop;
    }

    std::span<const P> pattern_;
    std::optional<cost> bound_;
    const Costs* costs_;
    Target target_;
    Store store_;
};

/// Calls `prepare(count)`, and then `store(k, cost)` for each of the texts.
template <class Pattern, class Texts, class Costs, class Cost, class Prepare, class Store>
void string_distances(Pattern& pattern, Texts& texts, const std::optional<Cost>& bound,
                      const Costs& costs, const options& settings, Prepare prepare, Store store) {
    using item = std::ranges::range_reference_t<Texts&>;
    using element = element_t<item>;
    constexpr bool in_place =
        std::ranges::random_access_range<Texts&> && std::ranges::sized_range<Texts&> &&
        (c_string<std::remove_cvref_t<item>> ||
         (std::ranges::contiguous_range<item> && std::ranges::sized_range<item> &&
          std::ranges::borrowed_range<item>));
    const auto held = elements(pattern);
    const auto run = [&](std::size_t count, auto target) {
        prepare(count);
        batch<element_t<Pattern>, element, Costs, decltype(target), Store>(held, bound, costs,
                                                                           target, store)
            .run(count, settings);
    };
    if constexpr (in_place) {
        run(static_cast<std::size_t>(std::ranges::size(texts)),
            [first = std::ranges::begin(texts)](std::size_t k) {
                auto&& text = first[static_cast<std::ranges::range_difference_t<Texts&>>(k)];
                return elements(text);
            });
    } else {
        std::vector<element_copy<element>> copies;
        for (auto&& text : texts) {
            const auto part = elements(text);
            const std::span<const element> view = part;
            copies.emplace_back(view);
        }
        run(copies.size(), [&](std::size_t k) -> std::span<const element> { return copies[k]; });
    }
}

} // namespace nearmatch::detail
