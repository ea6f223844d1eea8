#pragma once

#include "request.hpp"

#include <string>
#include <vector>

namespace cli {

/// The patterns in a file of -f: its records, or else its lines that are not blank. There is at
/// least one. With `prefers_text`, only its name can make it a sequence file.
std::vector<listed_pattern> patterns_in(const std::string& path, std::string bytes,
                                        bool prefers_text = false);

} // namespace cli
