#pragma once

#include "cli/arguments/request.hpp"

#include <string>
#include <vector>

namespace cli {

/// The patterns in a file of -f: its records, or else its lines that are not blank. There is at
/// least one. With `prefers_text`, only its name can make it a sequence file. Lines must be UTF-8,
/// unless `of_bytes`.
std::vector<listed_pattern> patterns_in(const std::string& path, std::string bytes,
                                        bool prefers_text = false, bool of_bytes = false);

} // namespace cli
