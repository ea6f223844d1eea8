// A cost model of the library beside the same model for the reference. The verbs stand behind
// virtual functions, so that each kind of model is compiled once for all tests.
#pragma once

#include "reference/costs.hpp"
#include "reference/strings.hpp"
#include "support/generate.hpp"

#include <nearmatch/strings.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace support {

using occurrences = std::vector<reference::occurrence>;

class subject {
public:
    subject() = default;
    subject(const subject&) = delete;
    subject& operator=(const subject&) = delete;
    virtual ~subject() = default;

    std::string name;
    reference::costs definition;
    /// A price that all sums are exact multiples of; 0 if they are rounded.
    double grain = 1;

    // An infinite bound stands for none, and an infinite result for no answer.
    [[nodiscard]] virtual double distance(std::string_view pattern, std::string_view text,
                                          double bound,
                                          const nearmatch::options& settings) const = 0;
    [[nodiscard]] virtual std::optional<nearmatch::alignment<double>>
    align(std::string_view pattern, std::string_view text, double bound,
          const nearmatch::options& settings) const = 0;
    [[nodiscard]] virtual std::vector<double>
    distances(std::string_view pattern, const std::vector<std::string>& texts, double bound,
              const nearmatch::options& settings) const = 0;
    /// A `chunk` of 0 passes the text whole. All ends have a `begin` of 0.
    [[nodiscard]] virtual occurrences search(std::string_view pattern, std::string_view text,
                                             double bound, bool all_ends, std::size_t chunk,
                                             const nearmatch::options& settings) const = 0;
    /// The matches of each pattern, from one search for all.
    [[nodiscard]] virtual std::vector<occurrences>
    search_set(const nearmatch::pattern_set<>& patterns, std::string_view text, double bound,
               bool all_ends, const nearmatch::options& settings) const = 0;
};

using subject_pointer = std::unique_ptr<subject>;

subject_pointer unit_subject();
/// `transposition_cost`.
subject_pointer typing_subject();

/// Integer lines, with one price for equal pairs and one for others.
subject_pointer uniform_subject(generator& random, double swap = reference::never);
/// Integer lines, with prices per pair and per symbol.
subject_pointer table_subject(generator& random, double swap = reference::never);
/// Lines with fractions, exact in binary or not.
subject_pointer real_subject(generator& random, double swap = reference::never);
/// Concave, convex and arbitrary functions of the length.
subject_pointer function_subject(generator& random);
/// Lines for insertions and a function for deletions.
subject_pointer mixed_subject(generator& random);

/// Any kind whose gaps are lines.
subject_pointer line_subject(generator& random);
/// The same with a price for swaps.
subject_pointer swapping_subject(generator& random);
subject_pointer any_subject(generator& random);

} // namespace support
