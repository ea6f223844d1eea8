#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/options.hpp>

namespace nearmatch::detail {

/// A mode as the cells of the table in which an alignment may begin and end. Row i and column j
/// stand after i pattern symbols and j text symbols.
struct alignas(8) free_ends {
    bool pattern_begin = false; ///< Any row of the first column.
    bool text_begin = false;    ///< Any column of the first row.
    bool pattern_end = false;   ///< Any row of the last column.
    bool text_end = false;      ///< Any column of the last row.
    bool interior = false;      ///< Any cell at all. It comes with all the others.
    bool any_end = false;       ///< Any cell, to end in.

    static constexpr free_ends of(mode m);
    static free_ends of(const options& settings);
    /// A search takes the default, in which no end is free, to mean anywhere in the text.
    static free_ends of_search(const options& settings);

    [[nodiscard]] constexpr bool whole_pattern() const { return !pattern_begin && !pattern_end; }
    [[nodiscard]] constexpr bool none() const {
        return !text_begin && !text_end && whole_pattern();
    }
    [[nodiscard]] constexpr bool infix() const { return text_begin && text_end && whole_pattern(); }
    /// Whether an alignment of nothing with nothing is allowed, whatever the strings.
    [[nodiscard]] constexpr bool admits_nothing() const {
        return any_end || (pattern_begin && text_end) || (text_begin && pattern_end);
    }

    [[nodiscard]] constexpr bool may_begin(std::size_t i, std::size_t j) const {
        return interior || ((i == 0 || (pattern_begin && j == 0)) && (j == 0 || text_begin));
    }

    /// The arguments count the symbols that are left over.
    [[nodiscard]] constexpr bool may_end(std::size_t rows, std::size_t columns) const {
        return any_end ||
               ((rows == 0 || (pattern_end && columns == 0)) && (columns == 0 || text_end));
    }
};

/// The free ends of each `mode`, in the order of its values. Reading a table is faster than setting
/// the flags one by one.
inline constexpr std::array<free_ends, 7> ends_of_modes{
    {{},
     {.text_begin = true, .text_end = true},
     {.text_end = true},
     {.text_begin = true},
     {true, true, true, true},
     {true, true, true, true, true, true},
     {.pattern_end = true, .text_end = true, .any_end = true}}};

constexpr free_ends free_ends::of(mode m) {
    return ends_of_modes[std::min(static_cast<std::size_t>(m), ends_of_modes.size() - 1)];
}

/// Whether all of both strings is aligned.
inline bool is_global(const options& settings) {
    return settings.mode == mode::global && std::bit_cast<std::uint32_t>(settings.free_ends) == 0;
}

inline free_ends free_ends::of(const options& settings) {
    free_ends ends = of(settings.mode);
    if (const end_set more = settings.free_ends; std::bit_cast<std::uint32_t>(more) != 0) {
        ends.pattern_begin = ends.pattern_begin || more.pattern_begin;
        ends.pattern_end = ends.pattern_end || more.pattern_end;
        ends.text_begin = ends.text_begin || more.text_begin;
        ends.text_end = ends.text_end || more.text_end;
    }
    return ends;
}

inline free_ends free_ends::of_search(const options& settings) {
    return is_global(settings) ? of(mode::infix) : of(settings);
}

/// Refuses the modes that leave an end of the pattern free, which only strings allow. `kind` names
/// one in the error.
inline void require_whole_pattern(free_ends ends, const char* kind) {
    if (!ends.whole_pattern()) {
        throw argument_error(join_text("the modes overlap and local serve strings only, as do "
                                       "extend and free ends of the pattern; ",
                                       kind, " has global, infix, prefix and suffix"));
    }
}

} // namespace nearmatch::detail
