#pragma once

#include "cli/text/normaliser.hpp"

#include <nearmatch/regex.hpp>

#include <string_view>

namespace cli {

/// An expression whose literals are in the form of the texts. Unless `thymine` is 0, that letter
/// stands in them for both T and U.
nearmatch::regex normal_expression(std::string_view source, normaliser& normal,
                                   const nearmatch::regex_options& flags, char thymine = 0);

} // namespace cli
