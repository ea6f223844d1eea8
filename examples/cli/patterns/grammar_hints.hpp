#pragma once

#include "cli/arguments/request.hpp"

#include <string>
#include <string_view>

namespace cli {

/// Points out where a grammar is valid, but likely does not mean what its user expects.
void hint_at_grammar(const request& asked, const std::string& name, std::string_view source,
                     notation written_in);

} // namespace cli
