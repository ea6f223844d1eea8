#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace cli {

/// Leads from offsets in a rewritten text back to those in the original.
class offset_map {
public:
    /// [begin, end) of the new text replaces a part of the original that ends at `original_end`.
    /// Parts come in order, and what lies between them is unchanged.
    void add(std::size_t begin, std::size_t end, std::size_t original_end) {
        parts_.push_back({begin, end, original_end});
    }

    [[nodiscard]] bool empty() const { return parts_.empty(); }

    /// An offset inside a part leads to its end. One where a part was dropped leads to its begin.
    [[nodiscard]] std::size_t original(std::size_t offset) const {
        const auto after = std::partition_point(
            parts_.begin(), parts_.end(), [&](const part& each) { return each.begin < offset; });
        return after == parts_.begin()
                   ? offset
                   : after[-1].original_end + (std::max(offset, after[-1].end) - after[-1].end);
    }

    /// The borders of the part that has this offset inside it, or else the offset twice.
    [[nodiscard]] std::pair<std::size_t, std::size_t> part_around(std::size_t offset) const {
        const auto after = std::partition_point(
            parts_.begin(), parts_.end(), [&](const part& each) { return each.begin < offset; });
        return after != parts_.begin() && offset < after[-1].end
                   ? std::pair(after[-1].begin, after[-1].end)
                   : std::pair(offset, offset);
    }

private:
    struct part {
        std::size_t begin;
        std::size_t end;
        std::size_t original_end;
    };

    std::vector<part> parts_;
};

} // namespace cli
