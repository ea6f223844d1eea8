// A model of the reference as policies of the library.
#pragma once

#include "reference/costs.hpp"

#include <nearmatch/strings.hpp>

#include <algorithm>
#include <functional>
#include <optional>
#include <string_view>
#include <type_traits>
#include <vector>

namespace support {

template <class Number>
std::optional<Number> to_price(double price) {
    return price < reference::never ? std::optional(static_cast<Number>(price))
                                    : nearmatch::forbidden;
}

/// A function of the reference as a policy, which may promise that it is non-negative.
template <class Number, class... Symbols>
struct borrowed {
    std::function<double(std::conditional_t<true, char, Symbols>...)> function;
    bool non_negative;

    std::optional<Number> operator()(Symbols... symbols) const {
        return to_price<Number>(function(static_cast<char>(symbols)...));
    }
    [[nodiscard]] nearmatch::cost_properties properties() const {
        return {.non_negative = non_negative};
    }
};

inline constexpr std::string_view test_letters = "abcdefgh \n";

template <class Number>
auto to_pairs(const reference::costs& model, bool declares) {
    for (const char a : test_letters) {
        for (const char b : test_letters) {
            declares = declares && model.pair(a, b) >= 0;
        }
    }
    return borrowed<Number, char32_t, char32_t>{model.pair, declares};
}

template <class Number>
auto to_lines(const reference::gap& gap, bool declares) {
    using extend = borrowed<Number, char32_t>;
    std::vector<nearmatch::gap_line<Number, extend>> lines;
    for (const reference::line& line : gap.lines) {
        const bool never_negative = std::all_of(test_letters.begin(), test_letters.end(),
                                                [&](char s) { return line.extend(s) >= 0; });
        lines.push_back(
            {static_cast<Number>(line.open), {line.extend, declares && never_negative}});
    }
    return nearmatch::piecewise_gap<Number, extend>(lines);
}

} // namespace support
