// What the tool says on standard error.
#pragma once

#include <string_view>

namespace cli {

/// "nearmatch: " and the message.
void complain(std::string_view message);

/// Points out a likely mistake or a doubt. It changes neither the output nor the status.
void hint(std::string_view message);

} // namespace cli
