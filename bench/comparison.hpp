#pragma once

#include <nearmatch/strings.hpp>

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
    /// Null where it cannot serve.
    std::function<answer()> run;
    /// What is done before the clock starts.
    std::function<void()> prepare = [] {};
    /// In place of `run`, for another process that times itself. Returns seconds.
    std::function<double()> run_timed = nullptr;
};

/// One workload, run by nearmatch and by the peers that are installed.
struct comparison {
    std::string name;
    /// The ratio to the fastest peer that the project aims for.
    double goal;
    std::function<answer(nearmatch::options)> ours;
    std::vector<peer> peers = {};
    /// If not empty, the goal is for the geometric mean of all rows that name this.
    std::string family = {};
};

using comparisons = std::vector<comparison>;

void add_unit_cost(comparisons& all);
void add_weighted(comparisons& all);
void add_regex(comparisons& all);
void add_languages(comparisons& all);

inline constexpr std::size_t megabyte = 1000000;
/// Rows whose peers are our own engines, each over a `megabyte` of text.
void add_regex_engines(comparisons& all);

/// Runs of ours, each as a ratio to a yardstick, which may be ours too.
struct target {
    std::string name;
    std::string goal;
    peer yardstick;
    std::vector<peer> cases;
    /// Whether the cases do the yardstick's work in less time, and not other work in more.
    bool faster = false;
};

std::vector<target> grammar_targets();
std::vector<target> language_targets();
std::vector<target> structure_targets();
std::vector<target> scaling_targets();
std::vector<target> command_targets();
std::vector<target> cliff_targets();
std::vector<target> searcher_targets();

} // namespace bench
