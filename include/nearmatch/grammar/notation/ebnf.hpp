// The EBNF of the W3C's specifications, as section 6 of XML 1.0 defines it:
//
//     [1] List ::= Item (',' #x20? Item)*   /* a comment */
//     [2] Item ::= ([a-z] - 'q')+
#pragma once

#include <nearmatch/grammar/notation/differences.hpp>
#include <nearmatch/grammar/notation/rule_reader.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

template <class = lazy>
class ebnf_reader final : public rule_reader<> {
public:
    explicit ebnf_reader(std::string_view source) : rule_reader<>(source, {.sign = U"::="}) {}

private:
    [[nodiscard]] bool sees_code_point() const { return in.sees(U"#x") && in.sees_hex_digit(2); }

    /// Whether a note such as [WFC: Element Type Match] comes next, which refers to prose.
    [[nodiscard]] bool sees_constraint() const {
        constexpr std::array<std::u32string_view, 4> kinds{U"WFC: ", U"wfc: ", U"VC: ", U"vc: "};
        return in.sees(U"[") && std::any_of(kinds.begin(), kinds.end(), [&](auto kind) {
                   return in.sees(kind, in.past(U" ", 1));
               });
    }

    void skip_through(std::u32string_view closer) {
        const std::size_t end = in.rest().find(closer, 2);
        if (end == std::u32string_view::npos) {
            fail("this comment is not closed", in.position());
        }
        in.skip(end + closer.size());
    }

    void skip_blanks() override {
        for (in.skip_white_space();; in.skip_white_space()) {
            if (in.sees(U"/*")) {
                skip_through(U"*/");
            } else if (sees_constraint()) {
                skip_through(U"]");
            } else if (in.sees(U"//") || (in.sees(U"#") && !in.sees(U"#x")) ||
                       (in.sees(U"#") && in.begins_line() && !sees_code_point())) {
                in.skip_line();
            } else {
                return;
            }
        }
    }

    /// How far ahead the head stands if a rule's number, as [12a], comes next; else 0. A class
    /// looks the same, but has no head after it on its line.
    [[nodiscard]] std::size_t past_number() const {
        if (!in.sees(U"[")) {
            return 0;
        }
        const std::size_t end = 1 + name_length(1);
        const std::size_t head = in.past(U" \t", end + 1);
        return in.sees(U"]", end) && sees_head(head, U" \t\n") ? head : 0;
    }

    void read_statement() override {
        if (in.accept(U"@terminals")) {
            return;
        }
        if (in.accept(U"@pass")) {
            return in.skip_line();
        }
        in.skip(past_number());
        read_head();
        read_body(definition::only);
    }

    [[nodiscard]] bool ends_rule(bool /*after_item*/) const override {
        return in.sees(U"@terminals") || in.sees(U"@pass") ||
               sees_head(in.begins_line() ? past_number() : 0, U" \t\n");
    }

    /// A hyphen or a dot belongs to a name only within it.
    [[nodiscard]] std::size_t name_length(std::size_t ahead) const override {
        std::size_t end = ahead;
        while (in.sees_word_character(end) ||
               (end > ahead && in.sees_one_of(U"-.", end) && in.sees_word_character(end + 1))) {
            ++end;
        }
        return end - ahead;
    }

    void read_item() override {
        read_repeated();
        while (in.sees(U"-")) {
            const std::size_t position = in.position();
            in.take();
            skip_blanks();
            if (ends_rule(false)) {
                fail("something must follow this '-'", position);
            }
            read_repeated();
            add({}, position, written_step::form::difference);
        }
    }

    void read_repeated() {
        const std::size_t first_step = next_step();
        const std::size_t position = in.position();
        if (in.sees_one_of(U"'\"")) {
            read_literal();
        } else if (in.sees(U"[")) {
            in_class_ = true;
            read_class();
            in_class_ = false;
        } else if (in.sees(U"(")) {
            read_group(U")");
        } else if (in.accept(U"#x")) {
            add_set(read_code_point(16), position);
        } else if (!read_use()) {
            expected("a name, a literal, a class, #x or a group");
        }
        do {
            skip_blanks();
        } while (read_repeat_sign(first_step));
    }

    /// Literals have no escapes, and classes only #x.
    char32_t read_character() override {
        return in_class_ && sees_code_point() && in.accept(U"#x") ? read_code_point(16) : in.take();
    }

    heap_vector<written_step> final_steps(std::size_t rule) override {
        return (differences_ ? *differences_ : differences_.emplace(book, in)).solved(rule);
    }

    bool in_class_ = false;
    slot<difference_solver<>> differences_;
};

template <class = lazy>
written_grammar read_ebnf(std::string_view source, std::string_view start) {
    return ebnf_reader<>(source).read(start);
}

} // namespace nearmatch::detail
