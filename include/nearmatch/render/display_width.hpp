// How many terminal columns a text takes.
#pragma once

#include <nearmatch/unicode/width_table.hpp>

namespace nearmatch::detail {

/// The text must be UTF-8 without control characters.
inline std::size_t display_width(std::string_view text) {
    std::size_t width = 0;
    for_each_symbol(span<const char>(text), [&](char32_t symbol, std::size_t) {
        if (symbol < zero_width_symbols[0].first) {
            ++width;
        } else if (!contains(zero_width_symbols, symbol)) {
            width += contains(double_width_symbols, symbol) ? 2U : 1U;
        }
    });
    return width;
}

} // namespace nearmatch::detail
