#include "cli/arguments/numbers.hpp"

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <limits>

namespace cli {
namespace {

/// A decimal, a ratio such as 1/3, or inf.
number parse_number(const std::string& flag, const std::string& text) {
    if (const std::size_t slash = text.find('/'); slash != std::string::npos) {
        const number below = parse_number(flag, text.substr(slash + 1));
        const number above = parse_number(flag, text.substr(0, slash));
        if (below == 0 || std::isinf(below)) {
            throw failure(flag + ": '" + text + "' is not a number");
        }
        return above / below;
    }
    char* end = nullptr;
    errno = 0;
    const number value = std::strtold(text.c_str(), &end);
    if (text.empty() || *end != '\0' || std::isnan(value)) {
        throw failure(flag + ": '" + text + "' is not a number");
    }
    if (errno == ERANGE ||
        (std::isfinite(value) && std::abs(value) > std::numeric_limits<double>::max())) {
        throw failure(flag + ": " + text + " overflows the range of costs");
    }
    return value;
}

} // namespace

std::vector<number> parse_numbers(const std::string& flag, const std::string& form,
                                  const std::string& text) {
    std::vector<number> values;
    for (std::size_t at = 0; at <= text.size();) {
        const std::size_t comma = std::min(text.find(',', at), text.size());
        values.push_back(parse_number(flag, text.substr(at, comma - at)));
        at = comma + 1;
    }
    if (values.size() != 1 + static_cast<std::size_t>(std::count(form.begin(), form.end(), ','))) {
        throw failure(
            flag + " takes " +
            (form.find(',') == std::string::npos ? "one number, with a point for decimals" : form) +
            ", not '" + text + "'");
    }
    return values;
}

std::size_t parse_count(const std::string& flag, const std::string& text, std::size_t least) {
    const number value = parse_number(flag, text);
    if (value < least || value > 1e9L || value != std::floor(value)) {
        throw failure(flag + " takes a whole number from " + std::to_string(least) +
                      " to 1000000000, not " + text);
    }
    return static_cast<std::size_t>(value);
}

} // namespace cli
