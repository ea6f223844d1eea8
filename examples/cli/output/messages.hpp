// The tool's faults, and what it says on standard error.
#pragma once

#include <nearmatch/strings.hpp>

#include <stdexcept>

namespace cli {

namespace nm = nearmatch;

/// A fault of the command line or of an input. The tool names it and ends with status 2.
class failure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A file that holds neither text nor records, such as an archive. -I passes over it.
class unread_format : public failure {
public:
    using failure::failure;
};

/// A fault in the source of a pattern, which has this name. Its excerpt takes lines of its own, and
/// is safe for a terminal.
class source_fault : public std::runtime_error {
public:
    source_fault(std::string_view name, const nm::syntax_error& fault);
};

/// "nearmatch: " and the message.
void complain(std::string_view message);

/// Points out a likely mistake or a doubt. It changes neither the output nor the status.
void hint(std::string_view message);

} // namespace cli
