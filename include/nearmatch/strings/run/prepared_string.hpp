// The calls whose pattern is a string.
#pragma once

#include <nearmatch/strings/bit_vector/myers_words.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/encoder.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/pair_memory.hpp>
#include <nearmatch/strings/run/plain_pair.hpp>
#include <nearmatch/strings/run/swapping_pair.hpp>
#include <nearmatch/strings/run/to_alignment.hpp>
#include <nearmatch/strings/run/unit_pair.hpp>
#include <nearmatch/strings/run/with_table.hpp>
#include <nearmatch/strings/search/string_search.hpp>
#include <nearmatch/strings/ties/left_alignment.hpp>

namespace nearmatch::detail {

template <class P, class T, class Costs>
class prepared<span<const P>, T, Costs> {
public:
    using symbol = common_symbol<P, T>;
    using terms = call_terms<Costs, symbol>;
    using cost = typename terms::cost;
    using result = alignment<cost, string_of<P>, string_of<T>>;
    using search = string_search<P, T, Costs>;
    using memory = pair_memory<P, T, Costs>;

    // Copied as a whole, an optional that was just written stalls the processor.
    prepared(span<const P> symbols, const terms& given)
        : pattern(symbols), call{std::nullopt, given.costs, given.settings},
          planner(*call.settings) {
        if (given.bound) {
            call.bound.emplace(*given.bound);
        }
    }

    void keep_in(kept_for_pairs<P, T>& kept) { kept_ = &kept; }

    [[nodiscard]] std::optional<cost> distance(span<const T> text, workspace& work) const;

    /// Fills an empty result, or returns false if the cost is beyond the bound.
    [[nodiscard]] bool align(span<const T> text, workspace& work, result& aligned) const {
        encoder<symbol, Costs> input(*call.costs, work);
        path steps(work);
        text = head_of(text);
        check_pair_size(fewest_symbols(pattern), fewest_symbols(text));
        input.set_pair(pattern, text);
        const std::optional<cost> found = solve(input, &steps, work);
        if (found) {
            aligned.cost = *found;
            to_alignment(pattern, text, input.pattern(), input.text(), input.equality(), steps,
                         aligned);
        }
        return found.has_value();
    }

    [[nodiscard]] std::optional<result> align(span<const T> text, workspace& work) const {
        result aligned;
        return align(text, work, aligned) ? std::optional(std::move(aligned)) : std::nullopt;
    }

    [[nodiscard]] std::optional<result> align_match(span<const T> text, const match<cost>& found,
                                                    workspace& work) const {
        std::optional<result> aligned =
            align(text.subspan(found.begin, found.end - found.begin), work);
        if (aligned) {
            shift_offsets(*aligned, 0, found.begin);
        }
        return aligned;
    }

    [[nodiscard]] coded_pair coded(code_view pattern_codes, code_view text_codes,
                                   workspace& work) const {
        return {pattern_codes, text_codes, free_ends::of(*call.settings), planner, &work};
    }

    /// Where only the end of the text is free, no alignment within the bound reaches beyond this
    /// part of it.
    [[nodiscard]] span<const T> head_of(span<const T> text,
                                        const std::optional<cost>& bound) const {
        if (const free_ends ends = free_ends::of(*call.settings);
            ends.text_begin || !ends.text_end || !bound) {
            return text;
        }
        std::size_t longest = text.size();
        if constexpr (unit_model<Costs>) {
            longest = pattern.size() +
                      static_cast<std::size_t>(std::clamp<std::int64_t>(*bound, 0, longest_pair));
        } else {
            longest = lengths_within(*call.costs, pattern.size(), *bound).longest.value_or(longest);
        }
        return longest >= text.size() / widest_symbol<T>
                   ? text
                   : text.first(symbol_start(text, longest * widest_symbol<T>));
    }

    /// The same for a cheapest alignment. The empty extension costs 0, so 0 bounds the best one.
    [[nodiscard]] span<const T> head_of(span<const T> text) const {
        return call.settings->mode == mode::extend ? head_of(text, cost(std::int64_t{0}))
                                                   : head_of(text, call.bound);
    }

    span<const P> pattern;
    terms call;
    string_planner planner;

private:
    template <path_or_null Out>
    std::optional<cost> solve(const encoder<symbol, Costs>& input, Out out, workspace& work) const {
        const coded_pair pair = coded(input.pattern(), input.text(), work);
        check_pair_size(pair.pattern.size(), pair.text.size());
        [[maybe_unused]] const auto settled = [&](std::int64_t found, const auto& prices) {
            if constexpr (traces<Out>) {
                if (found != too_dear) {
                    settle_ties(plain_steps(prices), pair.pattern, pair.text, pair.ends, *out);
                }
            }
            return prices.cost(found, call.bound);
        };
        if constexpr (unit_model<Costs> && !(swapping_model<Costs> && traces<Out>)) {
            const plain_terms<cost> ones;
            return settled(unit_distance<edits_of<Costs>>(pair, ones.limit(call.bound), out), ones);
        } else {
            if constexpr (plain_model<Costs> && !swapping_model<Costs>) {
                if (const auto prices = plain_prices_of(*call.costs);
                    prices && planner.takes_shortcuts()) {
                    if (const std::int64_t found =
                            plain_distance(pair, *prices, prices->limit(call.bound), out);
                        found != unsettled) {
                        return settled(found, *prices);
                    }
                }
            }
            const auto by_table = [&]<class Table>(const Table& table) {
                const price_units& units = table.units();
                auto limit = units.limit<typename Table::number>(call.bound);
                if constexpr (swapping_model<Costs> && std::same_as<Table, gotoh_table>) {
                    if (const auto known = bound_with_swaps(table, pair, limit);
                        known && (!traces<Out> || limit < *known)) {
                        return units.within(*known, call.bound);
                    }
                }
                if constexpr (traces<Out>) {
                    return units.within(table_engines<Table>::align(table, pair, limit, *out),
                                        call.bound);
                } else {
                    return units.within(table_engines<Table>::distance(table, pair, limit),
                                        call.bound);
                }
            };
            return with_table(input, pair, pair.text.size(), by_table,
                              kept_ != nullptr ? &kept_->prices() : nullptr);
        }
    }

    kept_for_pairs<P, T>* kept_ = nullptr;
};

/// @cond
template <class P, class T, class Costs>
auto prepared<span<const P>, T, Costs>::distance(span<const T> text, workspace& work) const
    -> std::optional<cost> {
    text = head_of(text);
    check_pair_size(fewest_symbols(pattern), fewest_symbols(text));
    if constexpr (std::integral<cost> && !unit_model<Costs>) {
        if (kept_ != nullptr && planner.tries_byte_profile(pattern.size())) {
            if (const std::optional<int> found = kept_->local_cost(pattern, text, work)) {
                return within(static_cast<double>(*found), call.bound);
            }
        }
    }
    encoder<symbol, Costs> input(*call.costs, work);
    input.set_pair(pattern, text);
    return solve(input, nullptr, work);
}
/// @endcond

} // namespace nearmatch::detail
