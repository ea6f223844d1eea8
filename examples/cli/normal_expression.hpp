#pragma once

#include "normaliser.hpp"

#include <nearmatch/regex.hpp>

#include <string_view>

namespace cli {

/// An expression for texts in this form. A `syntax_error` tells of the source as it was typed.
nearmatch::regex normal_expression(std::string_view source, normal_form form,
                                   const nearmatch::regex_options& flags);

} // namespace cli
