// Runs the plan for one pattern and many texts under a table of costs.
#pragma once

#include <nearmatch/strings/band/gotoh.hpp>
#include <nearmatch/strings/batch/target_groups.hpp>
#include <nearmatch/strings/batch/target_lanes.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/weighted_pair.hpp>

namespace nearmatch::detail {

/// Whether the difference in length alone puts a text beyond the limit.
inline bool out_of_reach(const gotoh_table& costs, std::size_t m, std::size_t n, free_ends ends,
                         double limit) {
    if (m == n || !ends.whole_pattern() || (n > m && !ends.none()) || costs.scale == 0 ||
        !costs.monotone()) {
        return false;
    }
    const double per_symbol = least_per_symbol(m > n ? costs.deletions : costs.insertions);
    return static_cast<double>(std::min(m, n)) * std::min(costs.pairs.least, 0.0) +
               static_cast<double>(excess(m, n) + excess(n, m)) * per_symbol >
           limit;
}

/// Calls `report(k, cost)` for each text; text k is [starts[k], starts[k + 1]) of `all.text`.
template <class Table>
void solve_many(const Table& costs, const coded_pair& all, span<const std::size_t> starts,
                const typename Table::number& limit,
                const callback<void, std::size_t, const typename Table::number&>& report) {
    const code_view pattern = all.pattern;
    const free_ends ends = all.ends;
    workspace& work = *all.work;
    const std::size_t count = starts.size() - 1;
    const auto text = [&](std::size_t k) { return all.text.slice(starts[k], starts[k + 1]); };
    if constexpr (std::same_as<Table, gotoh_table>) {
        if (const batch_plan plan = all.planner.weighted_batch(pattern, count, ends);
            plan.lanes && all.text.narrow() && !costs.pairs.swaps()) {
            target_lanes lanes(costs, pattern, ends, plan.avoids_idle_lanes, work);
            if (lanes.usable()) {
                work.note(stage::target_lanes);
                scratch_vector<lane_target> targets(&work);
                for (std::uint32_t k = 0; k < count; ++k) {
                    if (out_of_reach(costs, pattern.size(), text(k).size(), ends, limit)) {
                        report(k, infinity<double>());
                    } else {
                        targets.push_back(
                            {text(k).bytes(), static_cast<std::uint32_t>(text(k).size()), k});
                    }
                }
                lanes.run(targets, [&](const lane_target& target, std::optional<double> cost) {
                    report(target.index, cost ? *cost
                                              : solve_pair(costs,
                                                           {pattern, text(target.index), ends,
                                                            all.planner.unforced(), &work},
                                                           limit, nullptr));
                });
                return;
            }
        }
    }
    for (std::size_t k = 0; k < count; ++k) {
        report(k, solve_pair(costs, all.with(pattern, text(k)), limit, nullptr));
        work.report(pattern.size() + text(k).size() + 64, k, count);
    }
}

} // namespace nearmatch::detail
