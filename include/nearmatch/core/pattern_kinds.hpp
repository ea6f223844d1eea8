// What tells the kinds of pattern apart. It needs none of their engines, so a program that has only
// strings need not compile those.
#pragma once

#include <nearmatch/core/sequence.hpp>

namespace nearmatch {
namespace detail {

class compiled_pattern;
class compiled_grammar;

/// How the verbs reach into a regular pattern.
struct pattern_access {
    template <class Pattern>
    static auto compiled(const Pattern& pattern) -> decltype((pattern.compiled_)) {
        return pattern.compiled_;
    }
};

} // namespace detail

/// A `regex`, an `automaton` or a `motif_chain`.
template <class T>
concept regular_pattern = requires(const std::remove_cvref_t<T>& pattern) {
    detail::pattern_access::compiled(pattern);
};

namespace detail {

/// What a pattern's pointer holds.
template <class Pointer>
const auto& unless_moved(const Pointer& held) {
    return held ? *held : throw argument_error("the pattern has been moved from");
}

template <regular_pattern Pattern>
const compiled_pattern& compiled(const Pattern& pattern) {
    return unless_moved(pattern_access::compiled(pattern));
}

/// A `grammar` or a `pushdown_automaton`.
template <class Pattern>
concept grammar_pattern = requires(const std::remove_cvref_t<Pattern>& pattern) {
    { compiled(pattern) } -> std::same_as<const compiled_grammar&>;
};

/// A pattern that is compiled, and stands for many strings.
template <class Pattern>
concept language_pattern = regular_pattern<Pattern> || grammar_pattern<Pattern>;

/// An element that an automaton can read: a unit of Unicode text, or a number of up to 32 bits.
template <class Element>
concept numeric_element = sizeof(Element) <= 4 &&
                          (std::integral<Element> || std::same_as<Element, std::byte>);

template <class T>
concept numeric_sequence = sequence<T> && numeric_element<element_t<T>>;

/// A `std::string`, a `std::string_view` or a C string.
template <class Element>
concept token_element = std::convertible_to<const Element&, std::string_view> &&
    std::constructible_from<element_symbol_t<Element>, std::string>;

/// A policy prices tokens as they are, and all else as `char32_t`.
template <class Element>
using language_symbol =
    std::conditional_t<token_element<Element>, element_symbol_t<Element>, char32_t>;

/// A member of a language is written in the text's encoding, or for other elements as one number
/// per symbol.
template <class Element>
using member_string = std::conditional_t<text_unit<Element>, string_of<Element>, std::u32string>;

template <class Pattern, class Text>
concept regular_and_text =
    regular_pattern<Pattern> && sequence<Text> && numeric_element<element_t<Text>>;

template <class Pattern, class Text>
concept grammar_and_text = grammar_pattern<Pattern> && sequence<Text> &&
    (numeric_element<element_t<Text>> || token_element<element_t<Text>>);

/// A `pattern_set`.
template <class Set>
concept set_of_patterns = requires(const std::remove_cvref_t<Set>& set) {
    compiled_set_of(set);
};

template <class Set>
using member_of_set = const typename std::remove_cvref_t<Set>::pattern_type;

template <class First, class Second>
concept two_languages = language_pattern<Second> &&
    (language_pattern<First> || numeric_sequence<First>);

} // namespace detail
} // namespace nearmatch
