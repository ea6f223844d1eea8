#pragma once

#include <nearmatch/core/options.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace bench {

/// A digest of a workload's results, the same for every side that is right.
using answer = std::uint64_t;

inline answer digest(answer so_far, std::int64_t value) {
    return so_far * 1000003 + static_cast<answer>(value);
}

struct peer {
    std::string name;
    std::function<answer()> run;
};

/// One workload, run by nearmatch and by the peers that are installed.
struct comparison {
    std::string name;
    /// The ratio to the fastest peer that the project aims for.
    double goal;
    std::function<answer(nearmatch::options)> ours;
    std::vector<peer> peers = {};
};

using comparisons = std::vector<comparison>;

void add_unit_cost(comparisons& all);
void add_weighted(comparisons& all);

} // namespace bench
