#pragma once

#include "matcher.hpp"
#include "request.hpp"

namespace cli {

/// As grep's.
enum exit_status : int { found = 0, nothing_found = 1, trouble = 2 };

/// `distance` and `align`.
exit_status compare(const request& asked, const matcher& verbs);
exit_status search(const request& asked, const matcher& verbs);

} // namespace cli
