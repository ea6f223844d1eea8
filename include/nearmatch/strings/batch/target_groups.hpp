#pragma once

#include <nearmatch/core/span.hpp>

namespace nearmatch::detail {

struct lane_target {
    const std::uint8_t* bytes;
    std::uint32_t size;
    /// The number under which the text's result is reported.
    std::uint32_t index;
};

/// Calls `together(group)` for groups of up to `lanes` targets of like length, and `alone(target)`
/// for one that would keep too many lanes idle: fewer than `least_busy` at work on average.
template <class Together, class Alone>
void group_targets(span<lane_target> targets, std::size_t lanes, std::size_t least_busy,
                   Together together, Alone alone) {
    std::uint32_t longest = 0;
    for (const lane_target& target : targets) {
        longest = std::max(longest, target.size);
    }
    // For texts as short as words, sorting would take longer than it saves.
    const bool sorted = longest > 64;
    if (sorted) {
        std::sort(targets.begin(), targets.end(),
                  [](const lane_target& a, const lane_target& b) { return a.size > b.size; });
    }
    while (!targets.empty()) {
        const auto group = targets.first(std::min(lanes, targets.size()));
        std::size_t symbols = 0;
        for (std::size_t k = 0; sorted && k < group.size(); ++k) {
            symbols += group[k].size;
        }
        if (sorted && symbols < least_busy * group[0].size) {
            alone(group[0]);
            targets = targets.subspan(1);
        } else {
            together(span<const lane_target>(group));
            targets = targets.subspan(group.size());
        }
    }
}

} // namespace nearmatch::detail
