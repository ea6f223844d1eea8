// The repairs that the tables compare. Each is empty where its maker has none.
#pragma once

#include <nearmatch/grammar.hpp>

#include <string>

namespace bench {

std::string repair_of(const nearmatch::grammar& rules, const std::string& text,
                      const nearmatch::options& settings = {.trees = false});

/// What a command, such as `jsonrepair`, makes of the text on its standard input.
std::string by_command(const std::string& command, const std::string& text);

} // namespace bench
