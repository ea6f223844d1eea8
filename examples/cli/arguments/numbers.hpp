// Reads the values of flags. A fault throws `failure`, which names the flag.
#pragma once

#include "cli/arguments/request.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace cli {

/// As many as the form has, such as "A,B".
std::vector<number> parse_numbers(const std::string& flag, const std::string& form,
                                  const std::string& text);

std::size_t parse_count(const std::string& flag, const std::string& text, std::size_t least);

} // namespace cli
