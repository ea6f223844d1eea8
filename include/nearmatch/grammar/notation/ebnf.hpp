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
class ebnf_reader : public rule_reader<> {
public:
    explicit ebnf_reader(std::string_view source) : rule_reader<>(source, {.sign = U"::="}) {}

protected:
    /// The reader calls these hooks at `@terminals` and at `@pass`.
    virtual void begin_terminals() {}
    virtual void read_pass() { in.skip_line(); }

    heap_vector<written_step> final_steps(std::size_t rule) override {
        return (differences_ ? *differences_ : differences_.emplace(book, in)).solved(rule);
    }

private:
    [[nodiscard]] bool sees_code_point() const { return in.sees(U"#x") && in.sees_hex_digit(2); }

    /// Whether a note such as [WFC: Element Type Match] comes next, which refers to prose.
    [[nodiscard]] bool sees_constraint() const {
        const std::size_t first = in.past(U" ", 1);
        const std::size_t capitals = in.past(U"ABCDEFGHIJKLMNOPQRSTUVWXYZ", first);
        constexpr std::array<std::u32string_view, 9> known{
            U"WFC:", U"wfc:", U"VC:", U"vc:", U"NSC:", U"nsc:", U"ws: ", U"gn: ", U"xgc: "};
        // A class can hold those letters too, but hardly with words after them.
        return in.sees(U"[") &&
               ((capitals > first + 1 && in.sees(U": ", capitals) &&
                 in.sees_word_character(capitals + 2)) ||
                std::any_of(known.begin(), known.end(), [&](auto kind) {
                    return in.sees(kind, first) &&
                           in.sees_word_character(in.past(U" ", first + kind.size()));
                }));
    }

    [[nodiscard]] std::size_t past_gap(std::size_t ahead) const override {
        while (in.sees(U"/*", ahead = in.past(U" \t\n", ahead))) {
            ahead = std::min(in.rest().find(U"*/", ahead + 2), in.rest().size() - 2) + 2;
        }
        return ahead;
    }

    void skip_blanks() override {
        for (in.skip_white_space();; in.skip_white_space()) {
            if (in.sees(U"/*")) {
                skip_comment(U"*/");
            } else if (sees_constraint()) {
                skip_comment(U"]");
            } else if (in.sees(U"//") || (in.sees(U"#") && !in.sees(U"#x")) ||
                       (in.sees(U"#") && in.begins_line() && !sees_code_point())) {
                in.skip_line();
            } else {
                return;
            }
        }
    }

    /// How far ahead the head stands if a rule's number, as [12a], comes next; else 0. A class
    /// looks the same. So only between numbered rules may a number stand on a line of its own, or
    /// behind the rule before.
    [[nodiscard]] std::size_t past_number(bool after_item) const {
        if (!in.sees(U"[")) {
            return 0;
        }
        const std::size_t first = in.past(U" ", 1);
        const std::size_t end = in.past(U" ", first + name_length(first));
        const std::size_t head = past_gap(end + 1);
        if (!in.sees(U"]", end) || !sees_head(head)) {
            return 0;
        }
        const bool same_line = in.rest().substr(0, head).find(U'\n') == std::u32string_view::npos;
        const bool counts = numbered_ && after_item && in.sees_one_of(U"123456789", first) &&
                            in.rest().substr(0, end).find(U'-') > end;
        return (same_line && in.begins_line()) || (counts && (same_line || in.begins_line())) ? head
                                                                                              : 0;
    }

    void read_statement() override {
        if (in.accept(U"@terminals")) {
            return begin_terminals();
        }
        if (in.sees(U"@pass")) {
            return read_pass();
        }
        const std::size_t head = past_number(true);
        numbered_ = head > 0;
        in.skip(head);
        read_head();
        read_body(definition::only);
    }

    [[nodiscard]] bool ends_rule(bool after_item) const override {
        return in.sees(U"@terminals") || in.sees(U"@pass") || sees_head(past_number(after_item));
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

    bool in_class_ = false;
    /// The last rule has a number, or there is none yet.
    bool numbered_ = true;
    slot<difference_solver<>> differences_;
};

template <class = lazy>
written_grammar read_ebnf(std::string_view source, std::string_view start) {
    return ebnf_reader<>(source).read(start);
}

} // namespace nearmatch::detail
