#pragma once

#include <nearmatch/core/character_classes.hpp>
#include <nearmatch/core/source_cursor.hpp>
#include <nearmatch/grammar/input/indentation.hpp>
#include <nearmatch/render/excerpt.hpp>

namespace nearmatch::detail {

inline constexpr char32_t last_code_point = 0x10FFFF;

template <class = lazy>
std::string quoted_name(std::string_view name) {
    constexpr std::size_t most = 100;
    return join_text("'", describe(name.substr(0, most)), name.size() > most ? "...'" : "'");
}

/// A cursor over the source of a grammar, in which every line ends in LF alone.
class grammar_source : public source_cursor {
public:
    /// With `from_web`, the spaces that web pages have, such as U+00A0, look like plain ones until
    /// they are taken.
    grammar_source(std::string_view source, bool from_web)
        : grammar_source(plain_lines(source), from_web) {}

    char32_t take() {
        skip(1);
        return written_[position() - 1];
    }

    [[nodiscard]] NEARMATCH_NOINLINE bool sees(std::u32string_view symbols,
                                               std::size_t ahead = 0) const {
        return ahead <= rest().size() && rest().substr(ahead).starts_with(symbols);
    }

    /// Whether a letter, a digit or an underscore, of any script, stands so far ahead.
    [[nodiscard]] bool sees_word_character(std::size_t ahead = 0) const {
        return ahead < rest().size() && is_word_character(rest()[ahead]);
    }

    [[nodiscard]] bool sees_hex_digit(std::size_t ahead = 0) const {
        return sees_one_of(U"0123456789ABCDEFabcdef", ahead);
    }

    /// How many letters, digits, underscores and symbols of `others` stand in a row, from `ahead`
    /// on.
    [[nodiscard]] std::size_t word_length(std::size_t ahead,
                                          std::u32string_view others = {}) const {
        std::size_t end = ahead;
        while (sees_word_character(end) || sees_one_of(others, end)) {
            ++end;
        }
        return end - ahead;
    }

    /// How far ahead the first symbol stands, from `ahead` on, that is none of these.
    [[nodiscard]] std::size_t past(std::u32string_view symbols, std::size_t ahead = 0) const {
        return std::min(rest().find_first_not_of(symbols, ahead), rest().size());
    }

    /// Whether only blanks stand before the cursor on its line.
    [[nodiscard]] bool begins_line() const {
        const std::size_t last = whole().substr(0, position()).find_last_not_of(U" \t\f");
        return last == std::u32string_view::npos || whole()[last] == U'\n';
    }

    /// How wide the line is before the cursor.
    [[nodiscard]] std::size_t indentation() const {
        const std::u32string_view before = whole().substr(0, position());
        return columns_of(before.substr(before.rfind(U'\n') + 1));
    }

    [[nodiscard]] std::size_t line_of(std::size_t position) const {
        const std::u32string_view before = whole().substr(0, position);
        return 1 + static_cast<std::size_t>(std::count(before.begin(), before.end(), U'\n'));
    }

    [[nodiscard]] std::size_t column_of(std::size_t position) const {
        return position - (whole().substr(0, position).rfind(U'\n') + 1) + 1;
    }

    /// Moves to the end of the line, and stops before its newline.
    void skip_line() { skip(rest().find(U'\n')); }

    /// Takes so many symbols, which must be there, and returns them as UTF-8.
    std::string take_text(std::size_t symbols) {
        std::string text;
        for (; symbols > 0; --symbols) {
            append_utf8(text, take());
        }
        return text;
    }

    /// `rule` is empty for a fault outside all rules.
    [[noreturn]] NEARMATCH_NOINLINE void fail(std::string_view cause, std::size_t position,
                                              std::string_view rule) const {
        const grammar_source* own = this;
        for (; position > own->whole().size() && own->next != nullptr; own = own->next) {
            position -= own->whole().size() + 1;
        }
        // The copy of a rule has a control character and more after the name.
        rule = rule.substr(0, rule.find('\1'));
        const std::string within =
            rule.empty() ? "" : join_text("in rule ", quoted_name(rule), ": ");
        throw grammar_error(fault_in(own->whole(), position, join_text(own->title, within, cause)),
                            std::string(rule));
    }

    /// Begins each cause of a fault, if a grammar has several sources.
    std::string title;
    /// The positions past the end of this source, from its size plus 1 on, are those of that one.
    const grammar_source* next = nullptr;

private:
    grammar_source(std::u32string symbols, bool from_web)
        : source_cursor(from_web ? plain_spaces(symbols) : symbols), written_(std::move(symbols)) {}

    static std::u32string plain_spaces(std::u32string symbols) {
        for (char32_t& each : symbols) {
            each = each == 0xA0 || (each >= 0x2000 && each <= 0x200B) || each == 0x202F ||
                           each == 0x3000 || each == 0xFEFF
                       ? U' '
                       : each;
        }
        return symbols;
    }

    static std::u32string plain_lines(std::string_view source) {
        source.remove_prefix(source.starts_with("\xEF\xBB\xBF") ? 3 : 0);
        std::u32string symbols;
        char32_t last = 0;
        for (const char32_t symbol : to_symbols(source)) {
            if (symbol != U'\n' || last != U'\r') {
                symbols += symbol == U'\r' ? U'\n' : symbol;
            }
            last = symbol;
        }
        return symbols;
    }

    std::u32string written_;
};

} // namespace nearmatch::detail
