// The patterns of a set as the filters take them.
//
// A *letter* is a number for a symbol of the strings, or for a class of the expressions. A *probe*
// is a string of letters. A string is its own probe, and each member of a regular pattern holds
// one of a few. So a match with k edits holds a probe that has at most k.
#pragma once

#include <nearmatch/core/hash_map.hpp>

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
        /// Whether its members begin with the probes. If not, it is `unbounded`.
        bool at_start = true;
        /// Of a whole probe, so many first and last letters are those of many others too, as in a
        /// list of URLs. A filter that looked for those would find them all at once.
        std::array<std::size_t, 2> shared{};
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

    /// The greatest `longest` of the patterns.
    [[nodiscard]] std::size_t longest() const { return longest_; }

    /// Call this after the last probe.
    template <class = lazy>
    void note_shared_ends() {
        // Random barcodes and the words of a language seldom share more.
        constexpr std::size_t fewest_letters = 8;
        constexpr std::size_t fewest_patterns = 8;
        struct end {
            pattern* owner;
            std::uint64_t hash;
        };
        for (std::size_t side = 0; side < 2; ++side) {
            heap_vector<end> open;
            for (pattern& each : patterns) {
                longest_ = std::max(longest_, each.longest);
                each.whole ? void(open.push_back({&each, 0})) : void();
            }
            for (std::size_t size = 1; open.size() >= fewest_patterns; ++size) {
                open.erase_if([&](const end& each) { return each.owner->longest < size; });
                hash_map<std::uint64_t, std::size_t> counts;
                for (end& each : open) {
                    const span<const letter_id> all = letters_of(probes[each.owner->first_probe]);
                    each.hash = each.hash * 0x9E3779B97F4A7C15U +
                                all[side == 0 ? size - 1 : all.size() - size] + 1;
                    size >= fewest_letters ? void(++counts[each.hash]) : void();
                }
                if (size >= fewest_letters) {
                    open.erase_if(
                        [&](const end& each) { return *counts.find(each.hash) < fewest_patterns; });
                    std::for_each(open.begin(), open.end(),
                                  [&](end each) { each.owner->shared[side] = size; });
                }
            }
        }
    }

    std::size_t letters = 0;
    heap_vector<letter_id> spelling;
    heap_vector<probe> probes;
    heap_vector<pattern> patterns;

private:
    std::size_t longest_ = 0;
};

} // namespace nearmatch::detail
