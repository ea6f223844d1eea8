#pragma once

#include "reference/costs.hpp"

#include <cstddef>
#include <functional>

namespace reference {

struct block_rule {
    bool covers;
    bool disjoint;
};

/// Equation 1 of Lopresti and Tomkins: the cheapest of all sets of pairs of blocks. Sets that have
/// the same symbols on both sides are not told apart, so it takes 2^(m + n) steps for each pair.
double block_distance(std::size_t m, std::size_t n, const std::function<double(part, part)>& dist,
                      block_rule first, block_rule second);

} // namespace reference
