#pragma once

#include "cli/arguments/request.hpp"

namespace cli {

/// Checks the operands against the command, and fills in what they leave open.
void settle_operands(request& asked);

} // namespace cli
