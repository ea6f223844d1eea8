#include "cli/output/messages.hpp"

#include <nearmatch/strings.hpp>

#include <iostream>

namespace cli {

void complain(std::string_view message) {
    std::cerr << "nearmatch: " << nearmatch::escape_controls(message) << '\n';
}

void hint(std::string_view message) {
    complain("note: " + std::string(message));
}

} // namespace cli
