#include "reference/blocks.hpp"

#include <algorithm>
#include <vector>

namespace reference {
namespace {

std::vector<part> blocks_of(std::size_t size) {
    std::vector<part> all;
    for (std::size_t begin = 0; begin < size; ++begin) {
        for (std::size_t end = begin + 1; end <= size; ++end) {
            all.push_back({begin, end});
        }
    }
    return all;
}

std::size_t bits(std::size_t begin, std::size_t end) {
    return (std::size_t{1} << end) - (std::size_t{1} << begin);
}

} // namespace

double block_distance(std::size_t m, std::size_t n, const std::function<double(part, part)>& dist,
                      block_rule first, block_rule second) {
    const std::size_t once =
        (first.disjoint ? bits(0, m) : 0) | (second.disjoint ? bits(m, m + n) : 0);
    const std::size_t needed =
        (first.covers ? bits(0, m) : 0) | (second.covers ? bits(m, m + n) : 0);
    std::vector<double> least(std::size_t{1} << (m + n), never);
    least[0] = 0;
    for (const part a : blocks_of(m)) {
        for (const part b : blocks_of(n)) {
            const std::size_t symbols = bits(a.begin, a.end) | bits(m + b.begin, m + b.end);
            const double cost = dist(a, b);
            for (std::size_t used = least.size(); used-- > 0;) {
                if ((used & symbols & once) == 0) {
                    least[used | symbols] = std::min(least[used | symbols], least[used] + cost);
                }
            }
        }
    }
    double best = never;
    for (std::size_t used = 0; used < least.size(); ++used) {
        best = (used & needed) == needed ? std::min(best, least[used]) : best;
    }
    return best;
}

} // namespace reference
