#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>

namespace cli {

/// Reads lines that end in LF or CRLF, or in CR where the text has no LF at all.
class line_reader {
public:
    /// So many lines have gone `before`.
    explicit line_reader(std::string_view text, std::size_t before = 0)
        : rest_(text), separator_(text.find('\n') == std::string_view::npos ? '\r' : '\n'),
          number_(before) {}

    /// The next line without its end.
    std::optional<std::string_view> next() {
        if (rest_.empty()) {
            return std::nullopt;
        }
        std::string_view line = rest_.substr(0, rest_.find(separator_));
        rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
        line.remove_suffix(line.ends_with('\r') ? 1 : 0);
        ++number_;
        return line;
    }

    /// The next line that is not blank, without the blanks around it. The mark that began a file
    /// before it was joined to another counts as blank, and so does the one that ended a file in
    /// DOS.
    std::optional<std::string_view> next_filled() {
        constexpr std::string_view blanks = " \t\r\f\x1A";
        while (auto line = next()) {
            line->remove_prefix(line->starts_with("\xEF\xBB\xBF") ? 3 : 0);
            if (const std::size_t first = line->find_first_not_of(blanks);
                first != std::string_view::npos) {
                return line->substr(first, line->find_last_not_of(blanks) + 1 - first);
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] std::string_view rest() const { return rest_; }

    /// Of the last line that was read, from 1.
    [[nodiscard]] std::size_t number() const { return number_; }

private:
    std::string_view rest_;
    char separator_;
    std::size_t number_;
};

/// The line end with which the text ends, if it does.
inline std::string_view last_line_end(std::string_view text) {
    for (const std::string_view each : {"\r\n", "\n", "\r"}) {
        if (text.ends_with(each)) {
            return each;
        }
    }
    return {};
}

} // namespace cli
