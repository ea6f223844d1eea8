// Compares strings of one encoding element by element, without decoding them.
#pragma once

#include <nearmatch/core/sequence.hpp>
#include <nearmatch/simd/target.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// Two such strings have equal symbols where they have equal bytes.
template <class P, class T>
concept same_encoding = std::same_as<P, T> && sizeof(P) <= 8 && (std::integral<P> || raw_byte<P>);

/// Whether the element can only stand after the first of a symbol.
template <class Element>
constexpr bool continues_symbol([[maybe_unused]] Element element) {
    if constexpr (utf8_unit<Element>) {
        return (static_cast<unsigned char>(element) & 0xC0U) == 0x80;
    } else if constexpr (std::same_as<Element, char16_t>) {
        return (element & 0xFC00U) == 0xDC00;
    } else {
        return false;
    }
}

/// Whether the element is surely a symbol of its own.
template <class Element>
constexpr bool stands_alone(Element element) {
    return widest_symbol<Element> == 1 ||
           static_cast<std::uint32_t>(element) < (sizeof(Element) == 1 ? 0x80U : 0xD800U);
}

/// The elements of the symbol at this offset, or 0 at the end.
template <class Element>
std::size_t width_at(span<const Element> input, std::size_t at) {
    if constexpr (1 < widest_symbol<Element>) {
        return at == input.size() ? 0 : decode(input, at).width;
    } else {
        return at == input.size() ? 0 : 1;
    }
}

/// The elements of the whole symbols that agree at the start.
template <class Element>
inline std::size_t equal_start(span<const Element> a, span<const Element> b) {
    std::size_t length =
        common_prefix(bytes_of(a), bytes_of(b), std::min(a.size(), b.size()) * sizeof(Element)) /
        sizeof(Element);
    if ((length < a.size() && continues_symbol(a[length])) ||
        (length < b.size() && continues_symbol(b[length]))) {
        // A byte that leads a symbol of two begins a symbol in both strings.
        const bool second_of_two =
            utf8_unit<Element> && length > 0 && bytes_of(a)[length - 1] - 0xC2U < 0x1E;
        return second_of_two ? length - 1
                             : std::min(symbol_start(a, length), symbol_start(b, length));
    }
    return length;
}

/// Drops the symbols that agree at both ends.
template <class Element>
NEARMATCH_INLINE void trim_common_ends(span<const Element>& a, span<const Element>& b) {
    const std::size_t prefix = equal_start(a, b);
    a = a.subspan(prefix);
    b = b.subspan(prefix);
    std::size_t suffix = common_suffix(bytes_of(a) + a.size() * sizeof(Element),
                                       bytes_of(b) + b.size() * sizeof(Element),
                                       std::min(a.size(), b.size()) * sizeof(Element)) /
                         sizeof(Element);
    while (suffix > 0 && continues_symbol(a[a.size() - suffix]) &&
           (symbol_start(a, a.size() - suffix) != a.size() - suffix ||
            symbol_start(b, b.size() - suffix) != b.size() - suffix)) {
        --suffix;
    }
    a = a.first(a.size() - suffix);
    b = b.first(b.size() - suffix);
}

} // namespace nearmatch::detail
