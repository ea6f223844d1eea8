// The smallest parts of ANTLR's notation: blanks, names, literals, classes, and code that is passed
// over.
#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/grammar/notation/antlr_properties.hpp>
#include <nearmatch/grammar/notation/rule_reader.hpp>

namespace nearmatch::detail {

template <class = lazy>
class antlr_text : public rule_reader<> {
protected:
    explicit antlr_text(std::string_view source)
        : rule_reader<>(source,
                        {.sign = U":", .empty_alternatives = true, .may_lack_rules = true}) {}

    void skip_blanks() override {
        for (in.skip_white_space(); in.sees(U"//") || in.sees(U"/*"); in.skip_white_space()) {
            in.sees(U"//") ? in.skip_line() : skip_comment(U"*/");
        }
    }

    [[nodiscard]] std::size_t name_length(std::size_t ahead) const override {
        return in.word_length(ahead);
    }

    /// Each `accept` function skips blanks, and takes what it asks for if that comes next.
    bool accept(std::u32string_view sign) {
        skip_blanks();
        return in.accept(sign);
    }
    bool accept_word(std::u32string_view word) {
        skip_blanks();
        return name_length(0) == word.size() && in.accept(word);
    }
    void expect(char32_t sign) {
        if (!accept({&sign, 1})) {
            expected(join_text("'", printable(sign), "'"));
        }
    }
    std::string name() {
        skip_blanks();
        if (name_length(0) == 0) {
            expected("a name");
        }
        return in.take_text(name_length(0));
    }

    /// Passes over code of the target language in these brackets, if it comes next. Returns whether
    /// it did.
    bool skip_code(char32_t opener, char32_t closer) {
        skip_blanks();
        const std::size_t opening = in.position();
        if (!in.accept({&opener, 1})) {
            return false;
        }
        for (std::size_t depth = 1; depth > 0;) {
            skip_blanks();
            if (in.done()) {
                fail("this bracket is not closed", opening);
            }
            const char32_t symbol = in.take();
            depth += symbol == opener ? 1 : 0;
            depth -= symbol == closer ? 1 : 0;
            in.skip(symbol == U'\\'                     ? 1
                    : symbol == U'"' || symbol == U'\'' ? rest_of_string(symbol)
                                                        : 0);
        }
        return true;
    }

    /// Reads a literal in single quotes.
    std::u32string literal() {
        const std::size_t opening = in.position();
        std::u32string symbols;
        for (in.take(); !in.accept(U"'");) {
            const char32_t symbol = character("quote", opening);
            // Two surrogates are one character, as in Java.
            if (!symbols.empty() && symbols.back() >> 10U == 0x36 && symbol >> 10U == 0x37) {
                symbols.back() = 0x10000 + ((symbols.back() & 0x3FFU) << 10U) + (symbol & 0x3FFU);
            } else {
                symbols += symbol;
            }
        }
        if (symbols.empty()) {
            fail("a literal cannot be empty", opening);
        }
        return symbols;
    }

    [[nodiscard]] std::string to_utf8(std::u32string_view symbols, std::size_t position) const {
        std::string text;
        for (const char32_t symbol : symbols) {
            append(text, symbol, position);
        }
        return text;
    }

    /// Reads a class in square brackets, in which `^` is just a member.
    symbol_set character_class() {
        const std::size_t opening = in.position();
        std::vector<symbol_range> ranges;
        for (in.take(); !in.accept(U"]");) {
            const std::size_t position = in.position();
            if (in.sees(U"\\p") || in.sees(U"\\P")) {
                const symbol_set members = property();
                ranges.insert(ranges.end(), ranges_of(members).begin(), ranges_of(members).end());
                continue;
            }
            const char32_t first = character("class", opening);
            const bool reaches = !in.sees(U"-]") && in.accept(U"-");
            ranges.push_back(range(first, reaches ? character("class", opening) : first, position));
        }
        return symbol_set(std::move(ranges));
    }

private:
    /// Reads `\p{...}`, or its complement `\P{...}`.
    symbol_set property() {
        const std::size_t position = in.position();
        const bool negated = in.sees(U"\\P");
        in.skip(2);
        const std::size_t length = in.rest().find_first_of(U"}]\n");
        if (!in.sees(U"{") || !in.sees(U"}", length)) {
            fail("the name of a property must follow in braces, as in \\p{L}", position);
        }
        in.take();
        const std::optional<symbol_set> members = antlr_property(in.rest().substr(0, length - 1));
        if (!members) {
            fail(join_text("the property ", quoted_name(in.take_text(length - 1)), " is unknown"),
                 position);
        }
        in.skip(length);
        return negated ? symbol_set::range(0, last_code_point) - *members : *members;
    }

    /// How far a string of code goes on. A quote without a partner on its line begins none.
    [[nodiscard]] std::size_t rest_of_string(char32_t quote) const {
        const std::u32string_view rest = in.rest();
        for (std::size_t k = 0; k < rest.size() && rest[k] != U'\n';
             k += rest[k] == U'\\' ? 2U : 1U) {
            if (rest[k] == quote) {
                return k + 1;
            }
        }
        return 0;
    }

    char32_t character(std::string_view within, std::size_t opening) {
        const std::size_t position = in.position();
        const bool escaped = in.accept(U"\\");
        if (in.done() || in.sees(U"\n")) {
            fail(join_text("this ", within, " is not closed"), opening);
        }
        const char32_t symbol = in.take();
        if (is_invalid_byte(symbol)) {
            fail("this byte is not UTF-8", position);
        }
        if (!escaped || !is_word_character(symbol)) {
            return symbol;
        }
        if (symbol == U'u') {
            const bool braces = in.accept(U"{");
            const char32_t value = read_code_point(16, braces ? 0 : 4);
            if (braces && !in.accept(U"}")) {
                expected("'}'");
            }
            return value;
        }
        const std::size_t known = std::u32string_view(U"nrtbf").find(symbol);
        if (known == std::u32string_view::npos) {
            fail(symbol == U'p' || symbol == U'P'
                     ? "a property can stand only in a class, and not in a range"
                     : "this escape is unknown",
                 position);
        }
        return std::u32string_view(U"\n\r\t\b\f")[known];
    }
};

} // namespace nearmatch::detail
