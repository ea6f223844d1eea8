// Points out what is valid on the command line, but likely a mistake.
#include "cli/arguments/request.hpp"

#include <filesystem>

namespace cli {
namespace {

/// Whether the inside of braces bounds errors as TRE does, "+1-1#1" or "~1", or as Python's module
/// regex does, "i<=1,d<=2".
bool bounds_errors(std::string_view inside) {
    const auto has = [&](std::string_view some) {
        return inside.find_first_of(some) != std::string_view::npos;
    };
    const auto only = [&](std::string_view allowed) {
        return inside.find_first_not_of(allowed) == std::string_view::npos;
    };
    return (only("0123456789,+-#~ ") && has("+-#~")) ||
           (only("0123456789,+-#~ <=eids") && has("eids") && (has("<") || inside.size() == 1));
}

void hint_at_braces(std::string_view source) {
    for (std::size_t at = 0; at < source.size(); at += source[at] == '\\' ? 2U : 1U) {
        const std::size_t end = source[at] == '{' && at > 0 ? source.find_first_of("{}", at + 1)
                                                            : std::string_view::npos;
        if (end != std::string_view::npos && source[end] == '}' &&
            bounds_errors(source.substr(at + 1, end - at - 1))) {
            return hint("the braces " + std::string(source.substr(at, end + 1 - at)) +
                        " stand for themselves here; -k bounds the edits of the whole pattern");
        }
    }
}

void hint_at_operands(const request& asked) {
    const std::vector<operand>& all = asked.operands;
    const bool names_pattern =
        !asked.pattern_files.empty() ||
        std::any_of(all.begin(), all.end(), [](const operand& each) { return each.is_language(); });
    for (const operand& each : all) {
        const bool bare = asked.verb == command::search && !names_pattern && &each == all.data() &&
                          each.kind == operand::form::file;
        const bool like_a_path = each.kind == operand::form::string &&
                                 each.value.find_first_of("./") != std::string::npos;
        if (std::error_code ignored;
            (bare || like_a_path) && std::filesystem::is_regular_file(each.value, ignored)) {
            hint("'" + each.value + "' names a file, but stands for itself here; " +
                 (asked.verb == command::search ? "-f reads patterns from a file"
                                                : "leave out -s to read the file"));
        }
        if (each.kind == operand::form::string && !asked.pattern_files.empty() && all.size() > 1) {
            hint("beside -f, -s gives a text; -e adds a pattern");
        }
        if ((bare || each.kind == operand::form::regex) && !asked.fixed) {
            hint_at_braces(each.value);
        }
    }
}

} // namespace

void hint_at_mistakes(const request& asked) {
    hint_at_operands(asked);
    const cost_flags& costs = asked.costs;
    const number extend = std::min(costs.insertion, costs.deletion);
    if (extend < 0 || costs.open + extend < 0) {
        hint("the prices of gaps are costs, so a negative one is a reward");
    }
}

} // namespace cli
