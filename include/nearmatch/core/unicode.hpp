#pragma once

#include <nearmatch/core/span.hpp>

namespace nearmatch {

/// The symbol for a byte that is no part of a valid UTF-8 sequence. It lies beyond Unicode, so it
/// equals no code point.
constexpr char32_t invalid_byte(unsigned char byte) {
    return char32_t{0x110000} + byte;
}

namespace detail {

constexpr bool is_invalid_byte(char32_t symbol) {
    return symbol >= invalid_byte(0) && symbol <= invalid_byte(0xFF);
}

} // namespace detail

/// Appends a symbol as UTF-8. An `invalid_byte` comes back as the byte that it was.
NEARMATCH_NOINLINE inline void append_utf8(std::string& out, char32_t symbol) {
    if (symbol < 0x80 || detail::is_invalid_byte(symbol)) {
        out += static_cast<char>(symbol & 0xFFU);
        return;
    }
    unsigned trail = symbol < 0x800 ? 1 : symbol < 0x10000 ? 2 : 3;
    out += static_cast<char>((0xFF80U >> trail | symbol >> (6 * trail)) & 0xFFU);
    while (trail-- > 0) {
        out += static_cast<char>(0x80U | (symbol >> (6 * trail) & 0x3FU));
    }
}

namespace detail {

template <class T>
concept utf8_unit = std::same_as<T, char> || std::same_as<T, char8_t>;

template <class T>
concept text_unit = utf8_unit<T> || std::same_as<T, char16_t> || std::same_as<T, char32_t>;

/// The most elements that one symbol takes.
template <class Element>
inline constexpr std::size_t widest_symbol = text_unit<Element> ? 4 / sizeof(Element) : 1;

struct decoded {
    char32_t symbol;
    std::size_t width;
};

template <utf8_unit Unit>
NEARMATCH_NOINLINE constexpr decoded decode_long(span<const Unit> text, std::size_t at) {
    const auto lead = static_cast<unsigned char>(text[at]);
    if (lead > 0xE0 && lead < 0xF0 && lead != 0xED && text.size() - at > 2) {
        const char32_t second = static_cast<unsigned char>(text[at + 1]) ^ 0x80U;
        const char32_t third = static_cast<unsigned char>(text[at + 2]) ^ 0x80U;
        if ((second | third) < 0x40) {
            return {(lead & 0xFU) << 12U | second << 6U | third, 3};
        }
    }
    const decoded invalid{invalid_byte(lead), 1};
    const std::size_t width = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || text.size() - at < width) {
        return invalid;
    }
    char32_t symbol = lead & (0x7FU >> width);
    for (std::size_t k = 1; k < width; ++k) {
        const auto byte = static_cast<unsigned char>(text[at + k]);
        if ((byte & 0xC0U) != 0x80) {
            return invalid;
        }
        symbol = symbol << 6U | (byte & 0x3FU);
    }
    const bool overlong = (width == 3 && symbol < 0x800) || (width == 4 && symbol < 0x10000);
    const bool surrogate = symbol >= 0xD800 && symbol < 0xE000;
    return overlong || surrogate || symbol > 0x10FFFF ? invalid : decoded{symbol, width};
}

template <utf8_unit Unit>
constexpr decoded decode(span<const Unit> text, std::size_t at) {
    const auto lead = static_cast<unsigned char>(text[at]);
    if (lead < 0x80) {
        return {lead, 1};
    }
    if (lead >= 0xC2 && lead < 0xE0 && at + 1 < text.size() &&
        (static_cast<unsigned char>(text[at + 1]) & 0xC0U) == 0x80) {
        return {(lead & 0x1FU) << 6U | (static_cast<unsigned char>(text[at + 1]) & 0x3FU), 2};
    }
    return decode_long(text, at);
}

/// A lone surrogate is a symbol of its own.
constexpr decoded decode(span<const char16_t> text, std::size_t at) {
    const char32_t high = text[at];
    if ((high & 0xFC00U) == 0xD800 && at + 1 < text.size() && (text[at + 1] & 0xFC00U) == 0xDC00) {
        return {0x10000 + ((high & 0x3FFU) << 10U | (text[at + 1] & 0x3FFU)), 2};
    }
    return {high, 1};
}

constexpr decoded decode(span<const char32_t> text, std::size_t at) {
    return {text[at], 1};
}

/// Whether the symbol is a Unicode scalar value.
constexpr bool is_character(char32_t symbol) {
    return symbol < 0xD800 || (symbol >= 0xE000 && symbol <= 0x10FFFF);
}

/// A symbol as text that is safe on a terminal: controls, marks that reorder a line, and whatever
/// is no character are escaped as `\xNN` or `\u{N}`.
NEARMATCH_NOINLINE inline std::string printable(char32_t symbol) {
    const bool control = symbol < 0x20 || (symbol >= 0x7F && symbol < 0xA0);
    const bool reorders = (symbol >= 0x2028 && symbol <= 0x202E) ||
                          (symbol >= 0x2066 && symbol <= 0x2069) || symbol == 0x200E ||
                          symbol == 0x200F || symbol == 0x061C;
    std::string out;
    if (is_character(symbol) && !control && !reorders) {
        append_utf8(out, symbol);
        return out;
    }
    const bool byte = symbol < 0x80 || is_invalid_byte(symbol);
    for (char32_t rest = byte ? symbol & 0xFFU : symbol; rest != 0 || out.size() < 2; rest >>= 4U) {
        out.insert(out.begin(), "0123456789ABCDEF"[rest & 0xFU]);
    }
    return byte ? "\\x" + out : "\\u{" + out + "}";
}

template <class Word>
Word load_word(const void* from) {
    Word word;
    std::memcpy(&word, from, sizeof word);
    return word;
}

/// The bytes from `at` on as a word, the first lowest. Those from `size` on are 0, and are not
/// read. `at` is at most `size`.
inline std::uint64_t load_bytes(const unsigned char* bytes, std::size_t at, std::size_t size) {
    if (std::endian::native == std::endian::little && size >= 8) {
        const std::size_t from = std::min(at, size - 8);
        return load_word<std::uint64_t>(bytes + from) >> 4 * (at - from) >> 4 * (at - from);
    }
    if (std::endian::native == std::endian::little && size >= 4) {
        const std::uint64_t all = load_word<std::uint32_t>(bytes) |
                                  std::uint64_t{load_word<std::uint32_t>(bytes + size - 4)}
                                      << 8 * (size - 4);
        return all >> 4 * at >> 4 * at;
    }
    std::uint64_t word = 0;
    for (std::size_t k = std::min(size, at + 8); k-- > at;) {
        word = word << 8U | bytes[k];
    }
    return word;
}

NEARMATCH_NOINLINE inline bool is_ascii(const unsigned char* bytes, std::size_t size) {
    const auto word = [bytes](std::size_t at) { return load_word<std::uint64_t>(bytes + at); };
    std::uint64_t seen = 0;
    if (size >= 8) {
        std::size_t at = 0;
        for (; at + 32 <= size; at += 32) {
            seen |= word(at) | word(at + 8) | word(at + 16) | word(at + 24);
        }
        for (; at + 8 < size; at += 8) {
            seen |= word(at);
        }
        seen |= word(size - 8);
    } else {
        seen = load_bytes(bytes, 0, size);
    }
    return (seen & 0x8080808080808080U) == 0;
}

} // namespace detail
} // namespace nearmatch
