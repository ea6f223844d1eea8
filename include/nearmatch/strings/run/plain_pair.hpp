// Two whole strings under `plain_prices`, by the engines that need no table.
#pragma once

#include <nearmatch/strings/dp/wagner_fischer.hpp>
#include <nearmatch/strings/run/shortcuts.hpp>
#include <nearmatch/strings/run/unit_pair.hpp>

namespace nearmatch::detail {

/// The cost, `too_dear` or `unsettled`.
template <path_or_null Out>
std::int64_t plain_distance(const coded_pair& pair, const plain_prices& prices, std::int64_t limit,
                            [[maybe_unused]] Out out) {
    const auto m = static_cast<std::int64_t>(pair.pattern.size());
    const auto n = static_cast<std::int64_t>(pair.text.size());
    std::int64_t cost = unsettled;
    if (limit < 0 || (prices.hamming() && m != n)) {
        return too_dear;
    }
    if (prices.hamming()) {
        std::uint64_t seen = 0;
        std::size_t count = 0;
        if (pair.pattern.narrow() && pair.text.narrow()) {
            count = unequal_elements(pair.pattern.bytes(), pair.text.bytes(), pair.text.size(),
                                     longest_pair, seen);
        } else {
            for (std::size_t i = 0; i < pair.text.size(); ++i) {
                count += pair.pattern[i] == pair.text[i] ? 0U : 1U;
            }
        }
        cost = static_cast<std::int64_t>(count) * prices.mismatch;
        if constexpr (traces<Out>) {
            out->end_at({pair.pattern.size(), pair.text.size()});
            out->prepend(step::pair, pair.text.size());
        }
    } else if (prices.alike()) {
        const auto edits = unit_distance<edit_set::standard>(pair, limit / prices.mismatch, out);
        return edits == too_dear ? too_dear : edits * prices.mismatch;
    } else if (prices.indels() ||
               (!traces<Out> && prices.mismatch == prices.insertion + prices.deletion)) {
        // There are n - m more insertions than deletions.
        const auto edits = unit_distance<edit_set::indels>(pair, limit / prices.cheapest(), out);
        cost = edits == too_dear
                   ? too_dear
                   : ((edits + n - m) * prices.insertion + (edits + m - n) * prices.deletion) / 2;
    } else if (!traces<Out> && pair.pattern.narrow() && pair.text.narrow() &&
               are_words(pair.pattern.size(), pair.text.size(), longest_pair)) {
        cost = wagner_fischer(pair.pattern.byte_span(), pair.text.byte_span(), prices);
    }
    return cost > limit ? too_dear : cost;
}

} // namespace nearmatch::detail
