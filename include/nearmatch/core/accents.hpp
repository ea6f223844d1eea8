// Combining accents, and letters without their accents.
#pragma once

#include <nearmatch/unicode/accent_table.hpp>

namespace nearmatch {
namespace detail {

/// The first and the last code point of each block of combining diacritical marks.
inline constexpr std::array<char32_t, 8> accent_blocks{0x300,  0x36F,  0x1AB0, 0x1AFF,
                                                       0x1DC0, 0x1DFF, 0xFE20, 0xFE2F};

} // namespace detail

/// Whether the code point is a combining diacritical mark, such as U+0301. The vowel signs of Indic
/// scripts, Arabic and Hebrew, and the voicing marks of kana, are none.
[[nodiscard]] constexpr bool is_accent(char32_t symbol) {
    bool inside = false;
    for (std::size_t k = 0; k < detail::accent_blocks.size(); k += 2) {
        inside = inside ||
                 (detail::accent_blocks[k] <= symbol && symbol <= detail::accent_blocks[k + 1]);
    }
    return inside;
}

/// The letter without its accents or its stroke; any other symbol as it is.
[[nodiscard]] constexpr char32_t base_letter(char32_t symbol) {
    const char16_t* const letters = detail::accented_letters.data();
    std::size_t first = 0;
    for (std::size_t size = detail::accented_letters.size(); size > 1; size -= size / 2) {
        first += char32_t{letters[first + size / 2]} <= symbol ? size / 2 : 0;
    }
    return char32_t{letters[first]} == symbol ? char32_t{detail::base_letters[first]} : symbol;
}

} // namespace nearmatch
