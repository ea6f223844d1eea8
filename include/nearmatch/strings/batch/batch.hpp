// One string against many: shares the targets out among threads, and picks their engines.
#pragma once

#include <nearmatch/core/number.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/parallel.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/pricing/tabulate.hpp>
#include <nearmatch/strings/batch/unit_batch.hpp>
#include <nearmatch/strings/batch/weighted_batch.hpp>
#include <nearmatch/strings/input/encoder.hpp>
#include <nearmatch/strings/run/prepared_string.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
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
            const std::size_t begin = task * share;
            scratch_vector<std::size_t> pending(&own);
            if (!run_in_place(begin, std::min(share, count - begin), pending, own)) {
                pending.resize(std::min(share, count - begin));
                std::iota(pending.begin(), pending.end(), begin);
            }
            for (std::span<const std::size_t> rest = pending; !rest.empty();) {
                rest = rest.subspan(run_encoded(rest, own));
            }
        });
    }

private:
    [[nodiscard]] std::int64_t unit_limit() const {
        return bound_.value_or(std::numeric_limits<std::int64_t>::max());
    }

    /// Where it can, takes the bytes of the targets as their codes, and lists those that need more.
    bool run_in_place(std::size_t begin, std::size_t count, scratch_vector<std::size_t>& pending,
                      workspace& work) const {
        if constexpr (unit_model<Costs> && byte_pair<P, T>) {
            const code_view pattern(bytes_of(pattern_), pattern_.size());
            if (words_share_lanes(pattern, count, work) && bytes_are_symbols(pattern_)) {
                solve_words<with_transpositions<Costs>, utf8_unit<T>>(
                    pattern, count,
                    [begin, target = target_](std::size_t k) {
                        const std::span<const T> text = target(begin + k);
                        return code_view(bytes_of(text), text.size());
                    },
                    unit_limit(), work,
                    [begin, store = store_](std::size_t k, std::optional<cost> found) {
                        store(begin + k, found);
                    },
                    [&](std::size_t k) { pending.push_back(begin + k); });
                return true;
            }
        }
        return false;
    }

    /// Takes as many of these targets as make a fair load, and returns how many.
    std::size_t run_encoded(std::span<const std::size_t> indices, workspace& work) const {
        const std::size_t load =
            std::min(std::size_t{32} << 20U, work.settings().memory_limit / 16);
        std::size_t elements = target_(indices[0]).size();
        std::size_t count = 1;
        for (; count < indices.size() && elements + target_(indices[count]).size() <= load;
             ++count) {
            elements += target_(indices[count]).size();
        }

        encoder<symbol, Costs> input(*costs_, work);
        input.set_pattern(pattern_);
        input.reserve_text(elements);
        scratch_vector<std::size_t> starts(1, &work);
        std::size_t longest = 0;
        for (const std::size_t k : indices.first(count)) {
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

        if constexpr (unit_model<Costs>) {
            solve_many_unit<with_transpositions<Costs>>(
                input.pattern(), input.text(), starts, unit_limit(), work,
                [&](std::size_t k, std::optional<cost> found) { store_(indices[k], found); });
        } else {
            with_table(input, longest, work, [&]<class Table>(const Table& table) {
                using number = typename Table::number;
                solve_many(table, input.pattern(), input.text(), starts, to_limit<number>(bound_),
                           work, [&](std::size_t k, const number& found) {
                               store_(indices[k], within(found, bound_));
                           });
            });
        }
        return count;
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
