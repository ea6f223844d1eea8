// Runs the plan for one pattern and many texts under unit costs.
#pragma once

#include <nearmatch/strings/batch/target_groups.hpp>
#include <nearmatch/strings/batch/word_lanes.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/unit_pair.hpp>

namespace nearmatch::detail {

/// Calls `report(k, cost)` for each k below `count`, with -1 for a cost beyond the limit.
/// `text(k)` is a narrow `code_view`. If that is `Utf8` which has not been decoded, a text that
/// is not ASCII may get a false report, and then gets `redo(k)`.
template <edit_set Edits, bool Utf8, class Text, class Report, class Redo>
void solve_words(const coded_pair& call, batch_plan plan, std::size_t count, Text text,
                 std::int64_t limit, Report report, Redo redo) {
    const code_view pattern = call.pattern;
    const free_ends ends = call.ends;
    workspace& work = *call.work;

    const std::size_t m = pattern.size();
    const auto reach = static_cast<std::size_t>(std::clamp<std::int64_t>(limit, 0, longest_pair));
    const std::size_t longest = ends.none() ? (m + reach) : longest_pair;
    const scratch_array<lane_target> targets(count, work);
    std::size_t taken = 0;
    for (std::uint32_t k = 0; k < count; ++k) {
        const code_view symbols = text(k);
        check_pair_size(m, symbols.size());
        // A symbol of UTF-8 has up to four bytes.
        if (symbols.size() + reach < m || symbols.size() / (Utf8 ? 4 : 1) > longest) {
            report(k, -1);
        } else {
            targets[taken++] = {symbols.bytes(), static_cast<std::uint32_t>(symbols.size()), k};
        }
    }

    work.note(stage::target_lanes);
    word_lanes<Edits> kernel(pattern.byte_span(), ends);
    const std::size_t bytes = simd::vector_bytes(work.settings());
    const auto together = [&](span<const lane_target> group) {
        kernel.group = group;
        simd::dispatch(bytes, kernel);
        for (std::size_t lane = 0; lane < group.size(); ++lane) {
            const std::int64_t found = kernel.costs[lane];
            report(group[lane].index, found <= limit ? found : -1);
        }
        for (std::uint64_t lanes = Utf8 ? kernel.beyond_ascii : 0; lanes != 0; lanes &= lanes - 1) {
            redo(group[static_cast<std::size_t>(std::countr_zero(lanes))].index);
        }
        work.report((m + 8) * (group[0].size + 16), 0, 1);
    };
    const auto alone = [&](const lane_target& target) {
        if (Utf8 && !is_ascii(target.bytes, target.size)) {
            redo(target.index);
        } else {
            const coded_pair pair{
                pattern, {target.bytes, target.size}, ends, call.planner.unforced(), &work};
            report(target.index, unit_distance<Edits>(pair, limit, nullptr));
        }
    };
    group_targets({targets.data(), taken}, bytes, plan.avoids_idle_lanes ? 8 : 0, together, alone);
}

/// Like `solve_words`, for texts in any codes; text k is [starts[k], starts[k + 1]) of `all.text`.
template <edit_set Edits, class Report>
void solve_many_unit(const coded_pair& all, span<const std::size_t> starts, std::int64_t limit,
                     Report report) {
    const std::size_t count = starts.size() - 1;
    const auto text = [&](std::size_t k) { return all.text.slice(starts[k], starts[k + 1]); };
    if (const batch_plan plan = all.planner.unit_batch(all.pattern, count, all.ends, limit);
        plan.lanes && all.text.narrow()) {
        solve_words<Edits, false>(all, plan, count, text, limit, report, [](std::size_t) {});
        return;
    }
    for (std::size_t k = 0; k < count; ++k) {
        report(k, unit_distance<Edits>(all.with(all.pattern, text(k)), limit, nullptr));
        all.work->report(all.pattern.size() + text(k).size() + 32, k, count);
    }
}

} // namespace nearmatch::detail
