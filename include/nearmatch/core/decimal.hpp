#pragma once

#include <nearmatch/core/config.hpp>

#include <cstdlib>

namespace nearmatch::detail {

/// The value of a decimal such as `-1.5e3`, in any locale; nothing for any other text.
template <class = lazy>
std::optional<long double> read_decimal(std::string_view text) {
    const auto take = [&](std::string_view symbols, std::size_t most) {
        const std::string_view taken =
            text.substr(0, std::min(text.find_first_not_of(symbols), most));
        text.remove_prefix(taken.size());
        return std::string(taken);
    };
    constexpr std::string_view digits = "0123456789";
    const std::string sign = take("+-", 1);
    const std::string whole = take(digits, text.size());
    const std::string fraction = take(".", 1).empty() ? "" : take(digits, text.size());
    const bool scaled = !take("eE", 1).empty();
    std::string exponent = scaled ? take("+-", 1) : "0";
    exponent += take(digits, 6);
    if (!text.empty() || whole.size() + fraction.size() == 0 ||
        exponent.find_first_of(digits) == std::string::npos) {
        return std::nullopt;
    }
    // Only the decimal point depends on the locale, so the exponent takes its place.
    const long long shift = std::stoll(exponent) - static_cast<long long>(fraction.size());
    return std::strtold((sign + whole + fraction + 'e' + std::to_string(shift)).c_str(), nullptr);
}

} // namespace nearmatch::detail
