#include "cli/output/output.hpp"

#include <nearmatch/strings.hpp>

#include <nlohmann/json.hpp>

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <iterator>
#include <system_error>
#include <utility>

namespace cli {
namespace {

using json = nlohmann::ordered_json;

json to_json(number cost) {
    if (std::isinf(cost)) {
        return cost > 0 ? "inf" : "-inf";
    }
    if (cost == std::floor(cost) && std::abs(cost) < 0x1p63L) {
        return static_cast<std::int64_t>(cost);
    }
    return static_cast<double>(cost);
}

json to_object(const std::vector<field>& fields) {
    json object = json::object();
    for (const auto& [key, value] : fields) {
        if (const auto* cost = std::get_if<number>(&value)) {
            object[key] = to_json(*cost);
        } else if (const auto* count = std::get_if<std::size_t>(&value)) {
            object[key] = *count;
        } else if (const auto* truth = std::get_if<bool>(&value)) {
            object[key] = *truth;
        } else if (const auto* list = std::get_if<field::objects>(&value)) {
            object[key] = json::array();
            std::transform(list->begin(), list->end(), std::back_inserter(object[key]), to_object);
        } else {
            object[key] = std::get<std::string>(value);
        }
    }
    return object;
}

} // namespace

bool on_terminal() {
    static const bool terminal = isatty(STDOUT_FILENO) != 0;
    return terminal;
}

std::string to_text(number cost) {
    // Most costs are whole, and a row has no time for more.
    if (const auto whole = static_cast<std::int32_t>(std::clamp<number>(cost, -1e9L, 1e9L));
        whole == cost) {
        return std::to_string(whole);
    }
    const json value = to_json(cost);
    return value.is_string() ? value.get<std::string>() : value.dump();
}

std::string to_json_line(const std::vector<field>& fields) {
    // Counts and plain words are most of the rows, and need none of the library's work.
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
    std::string line = "{";
    for (const field& each : fields) {
        line.append(line.size() > 1 ? ",\"" : "\"").append(each.key).append("\":");
        const auto* const word = std::get_if<std::string>(&each.value);
        if (const auto* count = std::get_if<std::size_t>(&each.value)) {
            line += std::to_string(*count);
        } else if (const auto* cost = std::get_if<number>(&each.value);
                   cost != nullptr && !std::isinf(*cost)) {
            line += to_text(*cost);
        } else if (word != nullptr && std::all_of(word->begin(), word->end(), is_plain)) {
            line.append(1, '"').append(*word) += '"';
        } else {
            line += to_object({each}).front().dump(-1, ' ', on_terminal(),
                                                   json::error_handler_t::replace);
        }
    }
    return line + "}\n";
}

std::string for_output(std::string_view text) {
    if (!on_terminal()) {
        return std::string(text);
    }
    std::string shown;
    for (std::size_t tab = 0; (tab = text.find('\t')) != std::string_view::npos;
         text.remove_prefix(tab + 1)) {
        shown += nearmatch::escape_controls(text.substr(0, tab)) + '\t';
    }
    return shown + nearmatch::escape_controls(text);
}

std::string for_table(std::string_view name) {
    return name.find_first_of("\t\n\r") == std::string_view::npos
               ? for_output(name)
               : nearmatch::escape_controls(name);
}

bool wants_colour(when choice) {
    const auto variable = [](const char* name) {
        const char* value = std::getenv(name); // NOLINT(concurrency-mt-unsafe)
        return std::string_view(value == nullptr ? "" : value);
    };
    return choice == when::always || (choice == when::automatic && on_terminal() &&
                                      variable("NO_COLOR").empty() && variable("TERM") != "dumb");
}

std::string first_symbols(std::string_view text, std::size_t most) {
    const std::u32string symbols = nearmatch::to_symbols(text.substr(0, 4 * most + 4));
    std::string shown;
    for (const char32_t symbol : symbols.substr(0, most)) {
        nearmatch::append_utf8(shown, symbol);
    }
    return nearmatch::escape_controls(shown) + (symbols.size() > most ? "..." : "");
}

namespace {

/// A pattern that is one line of a file needs no line of its own.
std::string fault_text(std::string_view name, std::string_view fault) {
    constexpr std::string_view first_line = "line 1, ";
    const bool listed =
        name.find(", line ") != std::string_view::npos && fault.starts_with(first_line);
    return nearmatch::escape_controls(name).append(", ").append(
        fault.substr(listed ? first_line.size() : 0));
}

} // namespace

source_fault::source_fault(std::string_view name, const nearmatch::syntax_error& fault)
    : std::runtime_error(fault_text(name, fault.what())) {}

void complain(const source_fault& fault) {
    std::cerr << "nearmatch: " << fault.what() << '\n';
}

bool progress_line::show(double part) {
    const std::lock_guard lock(mutex_);
    if (const auto now = std::chrono::steady_clock::now(); now >= due_) {
        due_ = now + std::chrono::milliseconds(100);
        shown_ = isatty(STDERR_FILENO) != 0;
        if (shown_) {
            std::cerr << "\rnearmatch: " << static_cast<int>(100 * part) << "% of this pass\x1B[K";
        }
    }
    return true;
}

void progress_line::erase() {
    const std::lock_guard lock(mutex_);
    if (std::exchange(shown_, false)) {
        std::cerr << "\r\x1B[K";
    }
}

void flush_output() {
    if (!std::cout.flush()) {
        if (errno == EPIPE) {
            throw closed_pipe();
        }
        throw failure("cannot write the output: " + std::generic_category().message(errno));
    }
}

} // namespace cli
