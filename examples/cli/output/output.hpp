#pragma once

#include "cli/bridge/call_flags.hpp"
#include "cli/output/messages.hpp"
#include "cli/output/print_flags.hpp"

#include <chrono>
#include <mutex>
#include <variant>

namespace cli {

/// The reader has gone, as `head` does. That is no fault, and ends the tool quietly.
class closed_pipe : public std::exception {};

bool on_terminal();
bool wants_colour(when choice);

struct field {
    using objects = std::vector<std::vector<field>>;

    const char* key;
    std::variant<std::size_t, number, std::string, bool, objects> value;
};

/// A whole number without a point, any other with the digits that tell it from its neighbours.
std::string to_text(number cost);

/// The value of a count, a cost or a string.
std::string to_text(const field& entry);

inline std::string strand_name(bool reverse) {
    return reverse ? "-" : "+";
}

/// One object on a line. Bytes that are not UTF-8 become U+FFFD.
std::string to_json_line(const std::vector<field>& fields);

/// Users' text: unchanged into a pipe or file, and with its controls escaped on a terminal.
std::string for_output(std::string_view text);

/// A name in a table. Its tabs and line ends are escaped in a pipe too.
std::string for_table(std::string_view name);

/// Up to so many characters and then an ellipsis, with controls escaped.
std::string first_symbols(std::string_view text, std::size_t most);

/// Shows on standard error, if that is a terminal, how far work has come that takes long.
class progress_line {
public:
    progress_line() = default;
    progress_line(const progress_line&) = delete;
    progress_line& operator=(const progress_line&) = delete;
    ~progress_line() { erase(); }

    /// For `options::progress`. Any thread may call it.
    bool show(double part);
    void erase();

private:
    std::mutex mutex_;
    std::chrono::steady_clock::time_point due_ =
        std::chrono::steady_clock::now() + std::chrono::milliseconds(500);
    bool shown_ = false;
};

/// Throws `failure` if anything could not be written.
void flush_output();

} // namespace cli
