#pragma once

#include "cli/arguments/request.hpp"

namespace cli {

/// Points out what the user likely did not mean. The operands are as they were typed.
void hint_at_mistakes(const request& asked);

} // namespace cli
