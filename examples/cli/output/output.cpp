#include "cli/output/output.hpp"

#include <nlohmann/json.hpp>

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <iostream>
#include <system_error>

namespace cli {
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
    if (std::isinf(cost)) {
        return cost > 0 ? "inf" : "-inf";
    }
    return cost == std::floor(cost) && std::abs(cost) < 0x1p63L
               ? std::to_string(static_cast<std::int64_t>(cost))
               : nlohmann::json(static_cast<double>(cost)).dump();
}

std::string to_text(const field& entry) {
    const auto* const count = std::get_if<std::size_t>(&entry.value);
    const auto* const cost = std::get_if<number>(&entry.value);
    return count != nullptr  ? std::to_string(*count)
           : cost != nullptr ? to_text(*cost)
                             : std::get<std::string>(entry.value);
}

namespace {

void append_object(const std::vector<field>& fields, std::string& line) {
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
    for (const field& each : fields) {
        line.append(&each == fields.data() ? "{\"" : ",\"").append(each.key).append("\":");
        const auto* const cost = std::get_if<number>(&each.value);
        if (const auto* word = std::get_if<std::string>(&each.value)) {
            // Plain words are most of the rows, and need none of the library's work.
            line += std::all_of(word->begin(), word->end(), is_plain)
                        ? '"' + *word + '"'
                        : nlohmann::json(*word).dump(-1, ' ', on_terminal(),
                                                     nlohmann::json::error_handler_t::replace);
        } else if (const auto* truth = std::get_if<bool>(&each.value)) {
            line += *truth ? "true" : "false";
        } else if (const auto* list = std::get_if<field::objects>(&each.value)) {
            line += '[';
            for (const std::vector<field>& object : *list) {
                append_object(object, line.append(&object == list->data() ? "" : ","));
            }
            line += ']';
        } else {
            line +=
                cost != nullptr && std::isinf(*cost) ? '"' + to_text(each) + '"' : to_text(each);
        }
    }
    line += '}';
}

} // namespace

std::string to_json_line(const std::vector<field>& fields) {
    std::string line;
    append_object(fields, line);
    return line += '\n';
}

std::string for_output(std::string_view text) {
    if (!on_terminal()) {
        return std::string(text);
    }
    std::string shown;
    for (const std::string& part : parts_of(text, '\t')) {
        shown += nm::escape_controls(part) + '\t';
    }
    return shown.erase(shown.size() - 1);
}

std::string for_table(std::string_view name) {
    return name.find_first_of("\t\n\r") == std::string_view::npos ? for_output(name)
                                                                  : nm::escape_controls(name);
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
    const std::u32string symbols = nm::to_symbols(text.substr(0, 4 * most + 4));
    return nm::escape_controls(to_utf8(symbols.substr(0, most))) +
           (symbols.size() > most ? "..." : "");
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
