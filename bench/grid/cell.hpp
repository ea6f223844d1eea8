// The grid of everyday calls: each cell is one kind of call on a few thousand symbols of input.
#pragma once

#include "../data.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace grid {

using bench::string_pair;
using strings = std::vector<std::string>;

struct reading {
    double seconds;
    /// The sum of the costs, in which one beyond the bound counts as the bound plus 1.
    std::int64_t answer;
    /// The part of the time that a wrapper took.
    double overhead = 0;
};

struct side {
    std::string name;
    std::function<reading()> run;
};

template <class Work>
side timed(std::string name, Work work) {
    return {std::move(name), [work] {
                // The first run warms the caches.
                reading best{HUGE_VAL, 0};
                for (int run = 0; run < 3 && (run == 0 || best.seconds < 0.01); ++run) {
                    const auto begin = std::chrono::steady_clock::now();
                    best.answer = work();
                    best.seconds = std::min(
                        best.seconds,
                        std::chrono::duration<double>(std::chrono::steady_clock::now() - begin)
                            .count());
                }
                return best;
            }};
}

/// A side that makes one call for each pair.
template <class Pair, class Call>
side each_pair(std::string name, const std::vector<Pair>& pairs, Call call) {
    return timed(std::move(name), [pairs, call] {
        std::int64_t sum = 0;
        for (const auto& [a, b] : pairs) {
            sum += call(a, b);
        }
        return sum;
    });
}

struct contest {
    std::size_t calls;
    side ours;
    std::vector<side> peers;
};

/// Runs a cell if it is wanted: `cell(group, name, make)`.
using runner =
    std::function<void(const std::string&, const std::string&, const std::function<contest()>&)>;

void text_cells(const runner& cell);
void sequence_cells(const runner& cell);
void search_cells(const runner& cell);

} // namespace grid
