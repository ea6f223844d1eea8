#pragma once

#include "comparison.hpp"
#include "data.hpp"

#include <nearmatch/strings.hpp>

#include <benchmark/benchmark.h>

#include <string>
#include <vector>

namespace bench {

/// Global alignments with their CIGAR strings.
template <class Costs>
comparison alignments(const std::string& name, double goal, const std::vector<string_pair>& pairs,
                      const Costs& costs) {
    return {name, goal, [pairs, costs](const nearmatch::options& settings) {
                answer all = 0;
                for (const auto& [a, b] : pairs) {
                    const auto aligned = nearmatch::align(a, b, costs, settings);
                    benchmark::DoNotOptimize(aligned.cigar());
                    all = digest(all, aligned.cost);
                }
                return all;
            }};
}

} // namespace bench
