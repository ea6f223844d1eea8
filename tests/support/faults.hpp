// What the checks of all engines share. A fault is a description, which is empty if all is well.
#pragma once

#include "support/checks.hpp"

#include <functional>
#include <sstream>
#include <string>
#include <vector>

namespace support {

template <class... Parts>
std::string say(const Parts&... parts) {
    std::ostringstream out;
    out.precision(15);
    (out << ... << parts); // NOLINT(*-array-to-pointer-decay)
    return out.str();
}

std::string say_all(const occurrences& found);

bool close(double a, double b);
bool same(const occurrences& a, const occurrences& b);

/// Rounding may break a tie either way, so real costs are held only to this: the matches are
/// within the bound and apart, and whatever else is within it overlaps one that is no dearer.
bool greedy(const occurrences& found, const occurrences& within);

/// What is wrong with `search` under these settings and `options::overlapping`. With a `grain` of
/// 0, rounding may choose among the begins. Bit-vectors are left out, since they know no begins.
std::string overlapping_fault(const occurrences& within, double grain, nearmatch::options settings,
                              const std::function<occurrences(const nearmatch::options&)>& search);

/// Compares a search for all patterns, under each filter, with those for each `alone`. Both
/// functions take whether all ends are wanted.
std::string
set_fault(const std::vector<std::string>& names, const nearmatch::options& how,
          const std::function<occurrences(std::size_t, bool)>& alone,
          const std::function<std::vector<occurrences>(bool, const nearmatch::options&)>& together);

/// The first fault that `attempt` finds under any engine and instruction set, or without the stages
/// that the automatic choice has run.
std::string try_engines(const std::vector<nearmatch::engine>& engines,
                        const nearmatch::options& how, engine_counts& served,
                        const std::function<std::string(const nearmatch::options&)>& attempt);

/// Fails the test, or in a fuzzer ends the program, unless the fault is empty.
void judge(const std::string& fault);

/// Drops ever shorter pieces of the inputs for as long as there is a fault, then fails with it.
void require_no_fault(const std::vector<std::string*>& inputs, const std::string& circumstances,
                      const std::function<std::string()>& fault);

} // namespace support
