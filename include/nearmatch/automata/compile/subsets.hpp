// The two parts that every subset construction needs: its letters, and the closure of a set of
// states under epsilon moves. Each construction keeps its own loop, since their states differ.
#pragma once

#include <nearmatch/core/scratch_vector.hpp>
#include <nearmatch/core/symbol_set.hpp>

namespace nearmatch::detail {

/// The coarsest blocks of symbols that split none of some sets.
struct symbol_partition {
    template <class = lazy>
    explicit symbol_partition(span<const symbol_set* const> sets) : firsts(1) {
        for (const symbol_set* each : sets) {
            for (const symbol_range r : ranges_of(*each)) {
                firsts.append(std::array<char32_t, 2>{r.first, r.last + 1});
            }
        }
        sort_unique(firsts);

        // Each set moves its part of a block to a new block.
        blocks.resize(firsts.size());
        heap_vector<std::uint32_t> moved(1);
        for (const symbol_set* each : sets) {
            for_each_stretch(*each, [&, known = moved.size()](std::size_t k) {
                if (moved[blocks[k]] < known) {
                    moved[blocks[k]] = static_cast<std::uint32_t>(moved.size());
                    moved.push_back(0);
                }
                blocks[k] = moved[blocks[k]];
            });
        }
        heap_vector<std::uint32_t> numbers(moved.size());
        for (std::uint32_t& block : blocks) {
            numbers[block] = numbers[block] == 0 ? ++size : numbers[block];
            block = numbers[block] - 1;
        }
    }

    /// Calls `visit(k)` for each stretch of one of the sets.
    template <class Visit>
    void for_each_stretch(const symbol_set& set, Visit visit) const {
        for (const symbol_range r : ranges_of(set)) {
            for (const char32_t* first = std::lower_bound(firsts.begin(), firsts.end(), r.first);
                 first != firsts.end() && *first <= r.last; ++first) {
                visit(static_cast<std::size_t>(first - firsts.begin()));
            }
        }
    }

    /// Stretch k has the symbols from `firsts[k]` up to the next, and lies in the block
    /// `blocks[k]`. Blocks are numbered from 0 to below `size`, in the order of their lowest
    /// symbols.
    heap_vector<char32_t> firsts;
    heap_vector<std::uint32_t> blocks;
    std::uint32_t size = 0;
};

/// Appends to the states, breadth first, all that they lead to. `follow(state, reach)` calls
/// `reach(next)` for each epsilon move. `seen` is all false, before and after.
template <class Follow>
void close_subset(std::u32string& states, heap_vector<bool>& seen, Follow follow) {
    for (const char32_t state : states) {
        seen[state] = true;
    }
    for (std::size_t k = 0; k < states.size(); ++k) { // NOLINT(modernize-loop-convert): it grows
        follow(std::uint32_t{states[k]}, [&](std::uint32_t next) {
            if (!std::exchange(seen[next], true)) {
                states.push_back(next);
            }
        });
    }
    for (const char32_t state : states) {
        seen[state] = false;
    }
}

} // namespace nearmatch::detail
