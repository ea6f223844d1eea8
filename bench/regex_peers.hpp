// The other libraries for regular expressions. One that is not installed adds no peer.
#pragma once

#include "comparison.hpp"

#include <string>

namespace bench {

/// The answer is every end within the bound. The text must outlive the row.
void add_hyperscan_ends(comparison& row, const std::string& pattern, const std::string& text,
                        unsigned bound);

/// TRE finds one match, so the answer is the start and the least cost of each line that has any.
/// A substitution costs 3, an insertion 2 and a deletion 2.
void add_tre_lines(comparison& row, const std::string& pattern, const std::string& text, int bound);

} // namespace bench
