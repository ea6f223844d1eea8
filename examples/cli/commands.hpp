#pragma once

#include "request.hpp"

namespace cli {

/// As grep's.
enum exit_status : int { found = 0, nothing_found = 1, trouble = 2 };

/// `distance`, `align` and `repair`.
exit_status compare(const request& asked);
exit_status search(const request& asked);

} // namespace cli
