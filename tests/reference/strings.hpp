#pragma once

#include "reference/costs.hpp"

#include <cstddef>
#include <string_view>
#include <vector>

namespace reference {

/// Tries every alignment of every allowed pair of substrings. For a few symbols only.
double distance_by_enumeration(std::string_view pattern, std::string_view text, const costs& model,
                               mode kind);

/// The same from a table: quadratic for lines, cubic for gap functions.
double distance(std::string_view pattern, std::string_view text, const costs& model, mode kind);

/// The optimal string alignment distance.
double distance_with_transpositions(std::string_view pattern, std::string_view text, mode kind);

struct occurrence {
    std::size_t begin;
    std::size_t end;
    double cost;

    bool operator==(const occurrence&) const = default;
};

/// Every substring within the bound, the empty ones too, that has at most `longest` symbols.
std::vector<occurrence> substrings_within(std::string_view pattern, std::string_view text,
                                          const costs& model, mode kind, double bound,
                                          std::size_t longest);

/// The cheapest, then leftmost, then longest; drop all that overlap it; repeat.
std::vector<occurrence> pick_occurrences(std::vector<occurrence> substrings);

/// For each end, the cheapest and then longest substring that is not empty.
std::vector<occurrence> longest_per_end(const std::vector<occurrence>& substrings);

/// For each end from 1, the least cost. `begin` is 0.
std::vector<occurrence> least_per_end(const std::vector<occurrence>& substrings);

} // namespace reference
