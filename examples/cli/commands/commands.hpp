#pragma once

#include "cli/arguments/request.hpp"
#include "cli/output/output.hpp"

namespace cli {

/// As grep's.
enum exit_status : int { found = 0, nothing_found = 1, trouble = 2 };

/// `distance`, `align` and `repair`.
exit_status compare(const request& asked, progress_line& progress);
exit_status search(const request& asked);
exit_status convert(const request& asked);
exit_status blocks(const request& asked, progress_line& progress);
exit_status dotplot(const request& asked, progress_line& progress);
exit_status repeats(const request& asked, progress_line& progress);

} // namespace cli
