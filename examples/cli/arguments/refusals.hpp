#pragma once

#include "cli/arguments/request.hpp"

namespace cli {

/// Throws `failure` for flags that leave no sound answer, or would destroy an input.
void refuse_unsound_flags(const request& asked);

/// Throws `failure` for a mode in which nothing is cheaper than aligning nothing. The operands must
/// be settled.
void refuse_empty_alignments(const request& asked);

} // namespace cli
