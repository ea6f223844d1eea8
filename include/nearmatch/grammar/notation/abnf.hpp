// ABNF, as in RFC 5234, with the case-sensitive literals of RFC 7405:
//
//     list = item *9("," [SP] item)   ; a comment
//     list =/ %s"None" / %x2D
#pragma once

#include <nearmatch/grammar/notation/rule_reader.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

/// No core rule names another, so a grammar's own `sp` or `digit` changes none of the rest.
inline constexpr std::string_view abnf_core_rules = R"(
ALPHA  = %d65-90 / %d97-122
BIT    = %d48-49
CHAR   = %d1-127
CR     = %d13
CRLF   = %d13 %d10
CTL    = %d0-31 / %d127
DIGIT  = %d48-57
DQUOTE = %d34
HEXDIG = %d48-57 / %d65-70 / %d97-102
HTAB   = %d9
LF     = %d10
LWSP   = *([%d13 %d10] (%d32 / %d9))
OCTET  = %d0-255
SP     = %d32
VCHAR  = %d33-126
WSP    = %d32 / %d9
)";

template <class = lazy>
class abnf_reader final : public rule_reader<> {
public:
    explicit abnf_reader(std::string_view source)
        : rule_reader<>(source, {.sign = U"=", .bar = U"/", .folds_names = true}) {}

private:
    void skip_blanks() override {
        for (in.skip_white_space(); in.sees(U";") || sees_page_break(); in.skip_white_space()) {
            in.skip_line();
        }
    }

    /// Whether the footer or the header of an RFC's page begins here. Neither is valid ABNF.
    [[nodiscard]] bool sees_page_break() const {
        if (!in.begins_line()) {
            return false;
        }
        std::u32string_view line = in.rest().substr(0, in.rest().find_first_of(U"\n;=\"<"));
        const bool plain = line.size() == in.rest().size() || in.sees(U"\n", line.size());
        line = line.substr(0, line.find_last_not_of(U" \t\f") + 1);
        const std::size_t page = line.rfind(U"[Page ");
        const std::size_t number = in.past(U"0123456789", 4);
        return (plain && page < line.size() && line.ends_with(U']') &&
                in.past(U"0123456789", page + 6) + 1 == line.size()) ||
               (in.sees(U"RFC ") && number > 4 && in.sees(U" ", number)) ||
               (plain && in.sees(U"Internet-Draft  "));
    }

    [[nodiscard]] std::size_t past_gap(std::size_t ahead) const override {
        while (in.sees(U";", ahead = in.past(U" \t\n", ahead))) {
            ahead = std::min(in.rest().find(U'\n', ahead), in.rest().size());
        }
        return ahead;
    }

    void read_statement() override {
        margin_ = in.indentation();
        read_head();
        read_body(in.accept(U"/") ? definition::adds : definition::only);
    }

    /// Rules are cut out of RFCs with any margin, so only the rule's own indentation counts.
    [[nodiscard]] bool ends_rule(bool after_item) const override {
        return in.begins_line() &&
               ((after_item && !in_group() && in.indentation() <= margin_) || sees_head());
    }

    [[nodiscard]] std::size_t name_length(std::size_t ahead) const override {
        return in.sees_one_of(U"-0123456789", ahead) ? 0 : in.word_length(ahead, U"-");
    }

    /// A grammar's own definition hides a core rule, and `=/` alone extends it.
    void add_known_rules() override {
        abnf_reader core(abnf_core_rules);
        for (core.skip_blanks(); !core.in.done(); core.skip_blanks()) {
            core.read_statement();
        }
        for (std::size_t k = 0; k < core.book.size(); ++k) {
            const heap_vector<written_step>& known = core.book[k].steps;
            written_rule& rule = book[book.enter(core.book[k].name)];
            if (!rule.position) {
                rule.steps.append(known);
                std::rotate(rule.steps.begin(), rule.steps.end() - known.size(), rule.steps.end());
                if (rule.steps.size() > known.size()) {
                    rule.steps.push_back({{.kind = phrase_kind::choice}});
                }
            }
        }
    }

    void read_item() override {
        const std::size_t first_step = next_step();
        const std::size_t position = in.position();
        const std::optional<std::size_t> least = in.count();
        const bool open = in.accept(U"*");
        const std::optional<std::size_t> most = open ? in.count() : least;
        read_element();
        if (least || open) {
            add_repeat(first_step, least.value_or(0), most, position);
        }
    }

    void read_element() {
        const std::size_t first_step = next_step();
        const std::size_t position = in.position();
        if (in.sees(U"\"")) {
            read_literal(true);
        } else if (in.sees(U"(")) {
            read_group(U")");
        } else if (in.sees(U"[")) {
            read_group(U"]");
            add_repeat(first_step, 0, 1, position);
        } else if (in.sees(U"%")) {
            read_value();
        } else if (in.sees(U"<")) {
            const std::size_t end = in.rest().find_first_of(U">\n");
            if (!in.sees(U">", end)) {
                fail("this prose is not closed", position);
            }
            add({.text = in.take_text(end + 1)}, position, written_step::form::prose);
        } else if (in.sees(U"#")) {
            fail("HTTP's lists with # are no part of ABNF; write the list out", position);
        } else if (in.sees(U"|")) {
            fail("ABNF separates alternatives with '/'", position);
        } else if (!read_use()) {
            expected("a name, a literal in double quotes, a % value or a group");
        }
    }

    void read_value() {
        const std::size_t position = in.position();
        in.take();
        if (in.sees_one_of(U"sSiI") && in.sees(U"\"", 1)) {
            return read_literal(fold_case(in.take()) == U'i');
        }
        if (!in.sees_one_of(U"bBdDxX")) {
            expected("b, d, x, s\" or i\" after %");
        }
        const char32_t letter = fold_case(in.take());
        const char32_t base = letter == U'b' ? 2 : letter == U'd' ? 10 : 16;
        const char32_t first = read_code_point(base);
        if (in.sees(U".")) {
            std::string text;
            append(text, first, position);
            while (in.accept(U".")) {
                append(text, read_code_point(base), position);
            }
            add({.text = std::move(text)}, position);
        } else {
            const char32_t last = in.accept(U"-") ? read_code_point(base) : first;
            add_set(symbol_set({range(first, last, position)}), position);
        }
        // Without this check, %b12 would pass for %b1 and the count of a repeat.
        if (in.sees_word_character()) {
            expected(join_text("a digit in base ", base));
        }
    }

    std::size_t margin_ = 0;
};

template <class = lazy>
written_grammar read_abnf(std::string_view source, std::string_view start) {
    return abnf_reader<>(source).read(start);
}

} // namespace nearmatch::detail
