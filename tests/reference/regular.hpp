#pragma once

#include "reference/costs.hpp"
#include "reference/strings.hpp"

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace reference {

/// A finite automaton. State 0 is the start, and state 1 the only final one.
struct machine {
    struct arc {
        std::size_t from;
        std::size_t to;
        /// Empty for an epsilon move.
        std::string members = {};
        /// One of ^ $ b B A z < >, as in a regular expression; 0 for none.
        char assertion = 0;
    };

    std::size_t states = 2;
    std::vector<arc> arcs = {};
};

/// The members of up to `longest` symbols. Assertions are taken to hold.
std::set<std::string> members(const machine& pattern, std::size_t longest);

/// For each end, the least cost of a substring that ends there and begins in [first, last]. It is a
/// shortest path through all (state, gap status, gap status), and may be minus infinity.
std::vector<double> costs_by_end(const machine& pattern, std::string_view text, const costs& model,
                                 std::size_t first, std::size_t last);

double distance(const machine& pattern, std::string_view text, const costs& model, mode kind);

/// Every substring that the mode allows, the empty ones too, with its cost if that is finite or
/// minus infinity.
std::vector<occurrence> substrings(const machine& pattern, std::string_view text,
                                   const costs& model, mode kind);

struct motif {
    machine pattern;
    double max_cost;
    /// The spacer before it.
    std::size_t least;
    std::size_t most;
};

/// The same for a chain: every way to cut a substring into motifs and spacers.
std::vector<occurrence> substrings(const std::vector<motif>& chain, std::string_view text,
                                   const costs& model);

} // namespace reference
