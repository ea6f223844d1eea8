#pragma once

#include <nearmatch/core/options.hpp>

namespace nearmatch::detail {

/// A mode as the cells of the table in which an alignment may begin and end. Row i and column j
/// stand after i pattern symbols and j text symbols.
struct alignas(8) free_ends {
    bool pattern_begin = false; ///< Any row of the first column.
    bool text_begin = false;    ///< Any column of the first row.
    bool pattern_end = false;   ///< Any row of the last column.
    bool text_end = false;      ///< Any column of the last row.
    bool interior = false;      ///< Any cell at all.
    bool any_end = false;       ///< Any cell, but only to end in.

    static constexpr free_ends of(mode m);

    [[nodiscard]] constexpr bool none() const { return !text_begin && !text_end; }
    [[nodiscard]] constexpr bool infix() const {
        return text_begin && text_end && !pattern_begin && !pattern_end;
    }

    [[nodiscard]] constexpr bool may_begin(std::size_t i, std::size_t j) const {
        return interior || ((i == 0 || (pattern_begin && j == 0)) && (j == 0 || text_begin));
    }

    /// The arguments count the symbols that are left over.
    [[nodiscard]] constexpr bool may_end(std::size_t rows, std::size_t columns) const {
        return interior || any_end ||
               ((rows == 0 || (pattern_end && columns == 0)) && (columns == 0 || text_end));
    }
};

/// In the order of `mode`. Reading a table is faster than setting the flags one by one.
inline constexpr std::array<free_ends, 6> ends_of_modes{{{},
                                                         {.text_begin = true, .text_end = true},
                                                         {.text_end = true},
                                                         {.text_begin = true},
                                                         {true, true, true, true},
                                                         {true, true, true, true, true}}};

constexpr free_ends free_ends::of(mode m) {
    return ends_of_modes[std::min(static_cast<std::size_t>(m), ends_of_modes.size() - 1)];
}

/// A search takes the default mode to mean anywhere in the text.
inline mode search_mode(const options& settings) {
    return settings.mode == mode::global ? mode::infix : settings.mode;
}

} // namespace nearmatch::detail
