// The patterns of a set as the filters take them.
//
// A *letter* is a number for a symbol of the strings, or for a class of the expressions. A *probe*
// is a string of letters. A string is its own probe, and each member of a regular pattern begins
// with one of a few. So a match with k edits begins with a probe that has at most k.
#pragma once

#include <nearmatch/core/scratch_vector.hpp>

namespace nearmatch::detail {

using letter_id = std::uint32_t;

struct probe_list {
    static constexpr std::size_t unbounded = ~std::size_t{0};

    struct probe {
        std::uint32_t pattern;
        std::size_t first;
        std::size_t size;
    };

    struct pattern {
        /// Its probes lie side by side. Without any, it cannot be filtered.
        std::size_t first_probe = 0;
        std::size_t probes = 0;
        /// The most symbols of a member. `unbounded` also stands for a pattern with assertions,
        /// which can only be matched against whole lines.
        std::size_t longest = 0;
        /// Whether its one probe is all that there is to it.
        bool whole = false;
    };

    [[nodiscard]] span<const letter_id> letters_of(const probe& each) const {
        return span(spelling).subspan(each.first, each.size);
    }

    /// Gives the last pattern one more probe, of the letters since the last.
    void end_probe() {
        const std::size_t first = probes.empty() ? 0 : probes.back().first + probes.back().size;
        probes.push_back(
            {static_cast<std::uint32_t>(patterns.size() - 1), first, spelling.size() - first});
        ++patterns.back().probes;
    }

    std::size_t letters = 0;
    heap_vector<letter_id> spelling;
    heap_vector<probe> probes;
    heap_vector<pattern> patterns;
};

} // namespace nearmatch::detail
