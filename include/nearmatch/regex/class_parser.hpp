// The parts of a regular expression that stand for one symbol: escapes and bracket expressions.
#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/core/character_classes.hpp>
#include <nearmatch/regex/general_categories.hpp>
#include <nearmatch/regex/source_reader.hpp>

namespace nearmatch::detail {

template <class = lazy>
symbol_set control_characters() {
    return symbol_set::range(0, 0x1F) | symbol_set::range(0x7F, 0x9F);
}

template <class = lazy>
symbol_set printing_characters() {
    return (symbol_set::range(0, 0xD7FF) | symbol_set::range(0xE000, 0x10FFFF)) -
           control_characters();
}

template <class = lazy>
std::optional<symbol_set> posix_class(std::u32string_view name) {
    using entry = std::pair<std::u32string_view, symbol_set (*)()>;
    // clang-format off
    static const std::array<entry, 14> classes{{
        {U"alpha", [] { return letter_sets<>::get().all; }},
        {U"upper", [] { return letter_sets<>::get().upper; }},
        {U"lower", [] { return letter_sets<>::get().lower; }},
        {U"alnum", [] { return letters_and_digits(); }},
        {U"word", [] { return word_characters(); }},
        {U"digit", [] { return symbol_set::range(U'0', U'9'); }},
        {U"xdigit", [] { return symbol_set::of(U"0123456789ABCDEFabcdef"); }},
        {U"space", white_space},
        {U"blank", [] { return white_space() - symbol_set::of(U"\n\v\f\r\u0085\u2028\u2029"); }},
        {U"cntrl", control_characters},
        {U"print", printing_characters},
        {U"graph", [] { return printing_characters() - white_space(); }},
        {U"punct", [] { return printing_characters() - white_space() - letters_and_digits(); }},
        {U"ascii", [] { return symbol_set::range(0, 0x7F); }}}};
    // clang-format on
    for (const auto& [known, make] : classes) {
        if (known == name) {
            return make();
        }
    }
    return std::nullopt;
}

/// `\xHH`, `\uHHHH` or `\x{H...}`, after the letter.
inline char32_t read_code_point(source_reader& in, std::size_t digits, std::size_t escape) {
    constexpr std::u32string_view hex = U"0123456789abcdefABCDEF";
    const bool braced = in.accept(U"{");
    char32_t value = 0;
    std::size_t read = 0;
    for (; (braced || read < digits) && in.sees_one_of(hex); ++read) {
        value = 16 * value + static_cast<char32_t>(hex.find(fold_case(in.take())));
        if (value > 0x10FFFF) {
            in.fail("the code point lies beyond Unicode", escape);
        }
    }
    if (braced ? read == 0 || !in.accept(U"}") : read < digits) {
        in.fail(join_text("expected ", digits, " hexadecimal digits, or any number in braces"),
                escape);
    }
    return value;
}

struct bracket_expression {
    symbol_set listed;
    bool negated = false;
    /// The symbols and ranges of `listed` that are written out, and not named as a class.
    std::vector<symbol_range> written = {};
};

/// `\pL`, `\p{Lu}` or `\p{^Lu}`, or the same with P, after the backslash.
template <class = lazy>
bracket_expression read_category(source_reader& in) {
    const std::size_t escape = in.position() - 1;
    const bool upper = in.take() == U'P';
    const bool braced = in.accept(U"{");
    const bool negated = upper != (braced && in.accept(U"^"));
    const std::u32string_view name = in.rest().substr(0, braced ? in.rest().find(U'}') : 1);
    in.skip(name.size());
    if (braced && !in.accept(U"}")) {
        in.fail("this '{' is never closed", escape + 2);
    }
    std::optional<symbol_set> members = general_category(name);
    if (!members) {
        in.fail("expected a general category, such as \\p{L} or \\p{Nd}; scripts and other "
                "properties are not supported",
                escape);
    }
    return {std::move(*members), negated};
}

/// What stands between `\Q` and `\E` or the end, if that is next. A lone `\E` stands for nothing.
inline std::optional<std::u32string_view> read_quotation(source_reader& in) {
    if (!in.accept(U"\\Q")) {
        return in.accept(U"\\E") ? std::optional(std::u32string_view()) : std::nullopt;
    }
    const std::u32string_view quoted = in.rest().substr(0, in.rest().find(U"\\E"));
    in.skip(quoted.size() + 2);
    return quoted;
}

/// What follows a backslash, unless that is an assertion.
template <class = lazy>
symbol_set read_escape(source_reader& in) {
    const std::size_t escape = in.position() - 1;
    if (in.done()) {
        in.fail("the pattern ends in a backslash", escape);
    }
    if (in.sees_one_of(U"123456789gk")) {
        in.fail("back-references are not supported, since they are not regular", escape);
    }
    if (in.sees_one_of(U"pP")) {
        const bracket_expression category = read_category(in);
        return category.negated ? ~category.listed : category.listed;
    }
    const char32_t letter = in.take();
    if (const std::size_t k = std::u32string_view(U"abefnrtv").find(letter); k < 8) {
        return U"\a\b\x1B\f\n\r\t\v"[k];
    }
    if (const std::size_t k = std::u32string_view(U"dswDSW").find(letter); k < 6) {
        const symbol_set set = *posix_class(k % 3 == 0   ? U"digit"
                                            : k % 3 == 1 ? U"space"
                                                         : U"word");
        return k < 3 ? set : ~set;
    }
    if (letter == U'x' || letter == U'u') {
        return read_code_point(in, letter == U'x' ? 2 : 4, escape);
    }
    if (letter == U'0') {
        char32_t value = 0;
        for (int digits = 0; digits < 2 && in.sees_one_of(U"01234567"); ++digits) {
            value = 8 * value + (in.take() - U'0');
        }
        return value;
    }
    if (letter < 0x80 && letter != U'_' && is_word_character(letter)) {
        in.fail(join_text("unknown escape \\", printable(letter)), escape);
    }
    return letter;
}

/// A symbol, an escape, or one of `[:name:]`, `[.c.]` and `[=c=]`.
template <class = lazy>
symbol_set read_bracket_item(source_reader& in) {
    const std::size_t begin = in.position();
    const char32_t symbol = in.take();
    if (symbol != U'[' || !in.sees_one_of(U":.=")) {
        return symbol == U'\\' ? read_escape(in) : symbol;
    }
    const std::u32string closing{in.rest()[0], U']'};
    const std::u32string_view inside = in.rest().substr(1, 32);
    const std::size_t length = inside.find(closing);
    if (length == std::u32string_view::npos || inside.find(U']', 1) < length) {
        return symbol;
    }
    const std::u32string_view name = inside.substr(0, length);
    const auto named = closing[0] == U':' ? posix_class(name)
                       : length == 1      ? std::optional<symbol_set>(name[0])
                                          : std::nullopt;
    if (!named) {
        in.fail("unknown name of a class", begin);
    }
    in.accept(in.rest().substr(0, length + 3));
    return *named;
}

/// Reads a bracket expression, whose opening bracket has been taken.
template <class = lazy>
bracket_expression read_brackets(source_reader& in) {
    const std::size_t opening = in.position() - 1;
    if (const std::u32string_view ahead = in.rest().substr(0, 12);
        ahead.starts_with(U':') && posix_class(ahead.substr(1, ahead.find(U":]", 1) - 1))) {
        in.fail("a named class stands inside brackets, as in [[:alpha:]]", opening);
    }
    const bool negated = in.accept(U"^");
    std::vector<symbol_range> ranges;
    symbol_set classes;
    do {
        const std::size_t begin = in.position();
        if (in.done()) {
            in.fail("this '[' is never closed", opening);
        }
        if (const auto quoted = read_quotation(in)) {
            for (const char32_t symbol : *quoted) {
                ranges.push_back({symbol, symbol}); // NOLINT(*-inefficient-vector-operation)
            }
            continue;
        }
        const symbol_set item = read_bracket_item(in);
        if (item.size() > 1) {
            classes = classes | item;
            continue;
        }
        symbol_range range = ranges_of(item)[0];
        if (in.rest().size() > 1 && !in.sees_one_of(U"]", 1) && in.accept(U"-")) {
            const symbol_set last = read_bracket_item(in);
            range.last = ranges_of(last)[0].first;
            if (last.size() > 1 || range.last < range.first) {
                in.fail(last.size() > 1 ? "a class cannot end a range" : "the range runs backwards",
                        begin);
            }
        }
        ranges.push_back(range);
    } while (!in.accept(U"]"));
    return {classes | symbol_set(ranges), negated, std::move(ranges)};
}

} // namespace nearmatch::detail
