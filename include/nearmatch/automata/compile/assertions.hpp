// Assertions. All that one can ask of a place in the text is which kinds of symbol stand before and
// after it. There are 16 such contexts, and an assertion is the set of those in which it holds.
#pragma once

#include <nearmatch/core/character_classes.hpp>

namespace nearmatch::detail {

/// The kinds of symbol beside a place. `none` lies beyond an end of the text.
enum class neighbour_kind : std::uint8_t { none, newline, word, other };

inline neighbour_kind kind_of(char32_t symbol, bool by_line) {
    if (symbol == U'\n') {
        return by_line ? neighbour_kind::none : neighbour_kind::newline;
    }
    return is_word_character(symbol) ? neighbour_kind::word : neighbour_kind::other;
}

/// A set of contexts, with one bit for each. A single context is the set of just itself.
using contexts = std::uint32_t;

constexpr contexts context_of(neighbour_kind before, neighbour_kind after) {
    return contexts{1} << (4 * static_cast<unsigned>(before) + static_cast<unsigned>(after));
}

namespace assertion {

constexpr contexts after(neighbour_kind before) {
    return 0xFU * context_of(before, neighbour_kind::none);
}
constexpr contexts before(neighbour_kind next) {
    return 0x1111U * context_of(neighbour_kind::none, next);
}

inline constexpr contexts always = 0xFFFF;
inline constexpr contexts text_begin = after(neighbour_kind::none);
inline constexpr contexts text_end = before(neighbour_kind::none);
inline constexpr contexts line_begin = text_begin | after(neighbour_kind::newline);
inline constexpr contexts line_end = text_end | before(neighbour_kind::newline);
inline constexpr contexts no_word_behind = always ^ after(neighbour_kind::word);
inline constexpr contexts no_word_ahead = always ^ before(neighbour_kind::word);
inline constexpr contexts word_boundary = no_word_behind ^ no_word_ahead;
inline constexpr contexts no_word_boundary = always ^ word_boundary;
inline constexpr contexts word_begin = word_boundary & no_word_behind;
inline constexpr contexts word_end = word_boundary & no_word_ahead;

struct named_assertion {
    contexts holds;
    std::string_view spelling;
};

inline constexpr std::array<named_assertion, 10> spellings{{{line_begin, "^"},
                                                            {line_end, "$"},
                                                            {text_begin, "\\A"},
                                                            {text_end, "\\z"},
                                                            {word_boundary, "\\b"},
                                                            {no_word_boundary, "\\B"},
                                                            {word_begin, "\\<"},
                                                            {word_end, "\\>"},
                                                            {no_word_behind, "(?<!\\w)"},
                                                            {no_word_ahead, "(?!\\w)"}}};

} // namespace assertion
} // namespace nearmatch::detail
