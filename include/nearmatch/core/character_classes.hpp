// Classes of characters, by the general categories of Unicode.
#pragma once

#include <nearmatch/core/holders.hpp>
#include <nearmatch/core/symbol_set.hpp>
#include <nearmatch/unicode/category_table.hpp>

namespace nearmatch::detail {

/// The code points of each general category whose short name, such as "Lu", is `wanted`.
template <class Lazy = lazy>
symbol_set in_categories(const callback<bool, std::string_view>& wanted) {
    std::vector<symbol_range> ranges;
    char32_t next = 0;
    for (const char* run = category_runs<Lazy>; *run != 0; run += 2) {
        char32_t length = 0;
        for (; *run <= '9'; ++run) {
            length = 10 * length + static_cast<char32_t>(*run - '0');
        }
        const char32_t first = std::exchange(next, next + std::max<char32_t>(length, 1));
        if (wanted({run, 2})) {
            ranges.push_back({first, next - 1});
        }
    }
    return symbol_set(std::move(ranges));
}

/// The letters with the marks, and those letters that are of upper case and of lower case.
template <class = lazy>
struct letter_sets {
    static const letter_sets& get() {
        static const letter_sets sets;
        return sets;
    }

    symbol_set all =
        in_categories([](std::string_view name) { return name[0] == 'L' || name[0] == 'M'; });
    symbol_set upper = in_categories([](std::string_view name) { return name == "Lu"; });
    symbol_set lower = in_categories([](std::string_view name) { return name == "Ll"; });
};

/// Marks count as letters.
template <class = lazy>
const symbol_set& letters_and_digits() {
    static const symbol_set set = in_categories(
        [](std::string_view name) { return name[0] == 'L' || name[0] == 'M' || name == "Nd"; });
    return set;
}

template <class = lazy>
const symbol_set& word_characters() {
    static const symbol_set set = letters_and_digits() | U'_';
    return set;
}

template <class = lazy>
bool is_word_character(char32_t symbol) {
    if (symbol < 0x80) {
        return (symbol | 0x20U) - U'a' < 26 || symbol - U'0' < 10 || symbol == U'_';
    }
    return word_characters().contains(symbol);
}

/// The property White_Space.
template <class = lazy>
symbol_set white_space() {
    return symbol_set::range(0x2000, 0x200A) |
           symbol_set::of(U"\t\n\v\f\r \u0085\u00A0\u1680\u2028\u2029\u202F\u205F\u3000");
}

} // namespace nearmatch::detail
