#include "cli/output/messages.hpp"

#include <iostream>

namespace cli {
namespace {

/// A pattern that is one line of a file needs no line of its own.
std::string fault_text(std::string_view name, std::string_view fault) {
    constexpr std::string_view first_line = "line 1, ";
    const bool listed =
        name.find(", line ") != std::string_view::npos && fault.starts_with(first_line);
    return nm::escape_controls(name).append(", ").append(
        fault.substr(listed ? first_line.size() : 0));
}

} // namespace

source_fault::source_fault(std::string_view name, const nm::syntax_error& fault)
    : std::runtime_error(fault_text(name, fault.what())) {}

void complain(std::string_view message) {
    std::cerr << "nearmatch: " << nm::escape_controls(message) << '\n';
}

void hint(std::string_view message) {
    complain("note: " + std::string(message));
}

} // namespace cli
