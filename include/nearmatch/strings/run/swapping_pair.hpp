// Of the engines for a table of prices, only the sweep knows swaps. Faster ones tell it the cost
// beforehand, or at least a limit, within which it fills only a band.
#pragma once

#include <nearmatch/strings/run/table_engines.hpp>

namespace nearmatch::detail {

/// The cost, if all four edits have one price. Beyond the limit it is infinite.
template <class = lazy>
std::optional<double> count_with_swaps(const gotoh_table& costs, const coded_pair& pair,
                                       double limit) {
    const std::optional<constant_gaps> gaps = constant_gaps_of(costs);
    const pair_table<double>& pairs = costs.pairs;
    const double price = pairs.swap;
    if (!gaps || !gaps->linear() || gaps->insertion[0].extend != price ||
        gaps->deletion[0].extend != price || !pairs.two_prices(price) || price == 0) {
        return std::nullopt;
    }
    const match_classes classes(pairs, pair.pattern, pair.text, *pair.work);
    if (!classes.found() || classes.match() != 0) {
        return std::nullopt;
    }
    const std::int64_t edits = unit_distance<edit_set::swaps>(
        pair.with(classes.pattern(), classes.text()), whole_limit(limit / price + 0.5), nullptr);
    return edits == too_dear ? infinity<double>() : static_cast<double>(edits) * price;
}

/// Returns the cost, if it is known without the sweep. Otherwise it may lower the limit.
template <class = lazy>
std::optional<double> bound_with_swaps(const gotoh_table& costs, const coded_pair& pair,
                                       double& limit) {
    if (!costs.pairs.swaps() || !pair.planner.bounds_swaps()) {
        return std::nullopt;
    }
    pair.work->note(stage::swap_bound);
    const std::optional<double> known = count_with_swaps(costs, pair, limit);
    // Swaps can only lower the cost.
    if (known || (pair.pattern.size() > 64 && costs.pairs.least >= 0 && costs.monotone())) {
        const double most = known ? *known : solve_lines(costs, pair, limit, nullptr);
        limit = std::min(limit, costs.tolerant(most, pair.pattern.size() + pair.text.size()));
    }
    return known;
}

} // namespace nearmatch::detail
