// Turns whatever the caller passes as a string into a span of elements, and that into symbols.
#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/kept_words.hpp>
#include <nearmatch/core/scratch_vector.hpp>
#include <nearmatch/core/unicode.hpp>

#include <iterator>

namespace nearmatch {
namespace detail {

template <class T>
concept character = text_unit<T> || std::same_as<T, wchar_t>;

template <class T>
concept raw_byte = std::same_as<T, unsigned char> || std::same_as<T, std::byte>;

template <class T>
concept c_string = std::is_pointer_v<T> && character<std::remove_cv_t<std::remove_pointer_t<T>>>;

template <class T>
struct element_of {
    using type = std::ranges::range_value_t<T>;
};
template <c_string T>
struct element_of<T> {
    using type = std::remove_cv_t<std::remove_pointer_t<T>>;
};

template <class Sequence>
using element_t = typename element_of<std::remove_cvref_t<Sequence>>::type;

template <class Element>
struct symbol_of {
    using type = std::conditional_t<text_unit<Element>, char32_t, Element>;
};
template <c_string Element>
struct symbol_of<Element> {
    using type = std::basic_string_view<element_t<Element>>;
};

template <class Element>
using element_symbol_t = typename symbol_of<Element>::type;

template <class PatternElement, class TextElement>
using common_symbol =
    std::common_type_t<element_symbol_t<PatternElement>, element_symbol_t<TextElement>>;

} // namespace detail

/// A string of symbols: any input range of values that can be compared, or a C string. `char` and
/// `char8_t` are read as UTF-8, `char16_t` as UTF-16; other elements are one symbol each.
template <class T>
concept sequence = detail::c_string<std::remove_cvref_t<T>> ||
    (std::ranges::input_range<T>&& std::equality_comparable<std::ranges::range_value_t<T>>&&
         std::copyable<std::ranges::range_value_t<T>>);

/// What a policy receives when it prices these sequences: `char32_t` for text, else the element.
template <sequence... Sequences>
using symbol_t = std::common_type_t<detail::element_symbol_t<detail::element_t<Sequences>>...>;

namespace detail {

template <class A, class B>
concept comparable_sequences = sequence<A> && sequence<B> && requires {
    typename symbol_t<A, B>;
};

template <class Element>
struct owned {
    using type = std::vector<Element>;
};
template <character Element>
struct owned<Element> {
    using type = std::basic_string<Element>;
};

/// An owned copy of some elements: a `std::basic_string` for characters, else a `std::vector`.
template <class Element>
using string_of = typename owned<Element>::type;

/// A copy of the elements of a range, and of the characters of words that are views.
/// `std::vector<bool>` would not give a span.
template <class Element>
class element_copy {
public:
    template <class Range>
    explicit element_copy(Range& range) {
        for (auto&& element : range) {
            items_.push_back(static_cast<Element>(element));
            if constexpr (borrows_characters<Element>) {
                // The range may reuse the characters for its next element.
                items_.back() = words_.emplace_back(kept_words<Element>{items_.back()})[0];
            }
        }
    }

    // NOLINTNEXTLINE(*-explicit-*): it stands for its span
    operator span<const Element>() const { return items_; }

private:
    std::conditional_t<std::same_as<Element, bool>, heap_vector<bool>, std::vector<Element>> items_;
    std::conditional_t<borrows_characters<Element>, std::vector<kept_string<std::vector<Element>>>,
                       bool>
        words_{};
};

template <class T>
inline constexpr bool is_std_array = false;
template <class T, std::size_t Size>
inline constexpr bool is_std_array<std::array<T, Size>> = true;

template <character Element>
span<const Element> before_first_nul(span<const Element> all) {
    const Element* const nul = std::char_traits<Element>::find(all.data(), all.size(), Element{});
    return nul == nullptr ? all : all.first(static_cast<std::size_t>(nul - all.data()));
}

/// Something that converts to `span<const element_t<Sequence>>` for as long as it lives.
///
/// An array of characters ends at its first NUL, but a literal may hold NULs. No type tells a
/// literal from another constant array, so one counts as a literal if just one NUL ends it. A
/// `std::array` counts as a buffer if any NUL ends it, and otherwise as a range like any other.
template <sequence Sequence>
auto elements(Sequence& input) {
    using element = element_t<Sequence>;
    using view = span<const element>;
    if constexpr (c_string<std::remove_cv_t<Sequence>>) {
        if (input == nullptr) {
            throw argument_error("a null pointer is not a string");
        }
        return view(input, std::char_traits<element>::length(input));
    } else if constexpr (std::is_array_v<Sequence> && character<element>) {
        const view all(input, std::size(input));
        // The elements of a buffer after its first NUL may never have been written.
        const bool literal = std::is_const_v<Sequence> && all.size() > 1 && all.back() == 0 &&
                             all[all.size() - 2] != 0;
        return literal ? all.first(all.size() - 1) : before_first_nul(all);
    } else if constexpr (is_std_array<std::remove_const_t<Sequence>> && character<element>) {
        const view all(input.data(), input.size());
        return !all.empty() && all.back() == 0 ? before_first_nul(all) : all;
    } else if constexpr (std::ranges::contiguous_range<Sequence&> &&
                         std::ranges::sized_range<Sequence&>) {
        return view(std::ranges::data(input), static_cast<std::size_t>(std::ranges::size(input)));
    } else {
        return element_copy<element>(input);
    }
}

/// The `elements` of an entry of a list, which is never a literal.
template <sequence Sequence>
auto entry_elements(Sequence& entry) {
    if constexpr (std::is_array_v<Sequence> && character<element_t<Sequence>>) {
        return before_first_nul<element_t<Sequence>>({entry, std::size(entry)});
    } else {
        return elements(entry);
    }
}

/// The symbol at this offset, and its elements.
template <class Element>
auto symbol_at(span<const Element> input, std::size_t at) {
    if constexpr (text_unit<Element>) {
        return decode(input, at);
    } else {
        return std::pair{input[at], std::size_t{1}};
    }
}

/// Calls `visit(symbol, offset)` for each symbol.
template <class Element, class Visit>
void for_each_symbol(span<const Element> input, Visit visit) {
    for (std::size_t at = 0; at < input.size();) {
        if constexpr (text_unit<Element>) {
            const decoded next = decode(input, at);
            visit(next.symbol, at);
            at += next.width;
        } else {
            visit(static_cast<const element_symbol_t<Element>&>(input[at]), at);
            ++at;
        }
    }
}

/// Appends a symbol in the encoding of the string.
template <text_unit Unit>
void append_symbol(std::basic_string<Unit>& out, char32_t symbol) {
    if constexpr (utf8_unit<Unit>) {
        std::string bytes;
        append_utf8(bytes, symbol);
        out.append(bytes.begin(), bytes.end());
    } else if (sizeof(Unit) == 4 || symbol < 0x10000) {
        out += static_cast<Unit>(symbol);
    } else if (symbol > 0x10FFFF) {
        out += Unit{0xFFFD};
    } else {
        out += static_cast<Unit>(0xD7C0 + (symbol >> 10U));
        out += static_cast<Unit>(0xDC00 + (symbol & 0x3FFU));
    }
}

template <class Element>
std::size_t count_symbols(span<const Element> input) {
    std::size_t count = 0;
    for_each_symbol(input, [&](const auto& /*symbol*/, std::size_t /*at*/) { ++count; });
    return count;
}

/// A lower bound on the symbols that reads nothing, so input far too long is refused at once.
template <class Element>
std::size_t fewest_symbols(span<const Element> input) {
    return text_unit<Element> ? input.size() / std::max<std::size_t>(4 / sizeof(Element), 1)
                              : input.size();
}

/// The start of the symbol that holds element `at`; the end for `at == input.size()`.
template <class Element>
NEARMATCH_NOINLINE std::size_t symbol_start(span<const Element> input, std::size_t at) {
    if constexpr (text_unit<Element>) {
        for (std::size_t back = 1; back < widest_symbol<Element> && back <= at; ++back) {
            if (decode(input, at - back).width > back) {
                return at - back;
            }
        }
    }
    return at;
}

/// Whether two sequences of these elements can be compared byte by byte, once UTF-8 is known to
/// be ASCII.
template <class A, class B>
concept byte_pair = (utf8_unit<A> && utf8_unit<B>) ||
                    (std::same_as<A, B> && sizeof(A) == 1 &&
                     (std::is_integral_v<A> || std::same_as<A, std::byte>));

template <class Element>
const unsigned char* bytes_of(span<const Element> input) {
    return static_cast<const unsigned char*>(static_cast<const void*>(input.data()));
}

/// Whether each byte of a sequence of one-byte elements is a symbol.
template <class Element>
bool bytes_are_symbols(span<const Element> input) {
    return !utf8_unit<Element> || is_ascii(bytes_of(input), input.size());
}

/// A symbol as text for a person: a character, a word, a number, or `?` for any other type.
template <class Symbol>
std::string describe(const Symbol& symbol) {
    if constexpr (raw_byte<Symbol>) {
        const auto byte = static_cast<unsigned char>(symbol);
        return printable(byte < 0x80 ? byte : invalid_byte(byte));
    } else if constexpr (character<Symbol>) {
        return printable(static_cast<char32_t>(symbol));
    } else if constexpr (std::convertible_to<const Symbol&, std::string_view>) {
        std::string out;
        for_each_symbol(span<const char>(std::string_view(symbol)),
                        [&](char32_t letter, std::size_t) { out += printable(letter); });
        return out;
    } else if constexpr (std::is_arithmetic_v<Symbol>) {
        return std::to_string(+symbol);
    } else if constexpr (std::is_enum_v<Symbol>) {
        return std::to_string(+static_cast<std::underlying_type_t<Symbol>>(symbol));
    } else {
        return "?";
    }
}

} // namespace detail

/// The symbols that the engines see in a text of UTF-8, UTF-16 or UTF-32.
template <sequence Text>
requires detail::text_unit<detail::element_t<Text>>
[[nodiscard]] std::u32string to_symbols(Text&& text) {
    std::u32string symbols;
    detail::for_each_symbol<detail::element_t<Text>>(
        detail::elements(text), [&](char32_t symbol, std::size_t) { symbols += symbol; });
    return symbols;
}

} // namespace nearmatch
