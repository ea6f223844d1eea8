// GBNF, the notation of llama.cpp:
//
//     root ::= item ("," [ \t]* item){0,9}   # a comment
//
// A group that has `=>` is our own extension, a known mistake:
//
//     yes ::= "true" | ("True" | "yes" => "true" cost=0 name="another word")
//
// So is the line `@readings`. The rules after it say how a damaged text is read, and may have
// conditions on what follows:
//
//     comma ::= "," | !"]" ("" => "," doubt=1) &([ ]* @outdent)
#pragma once

#include <nearmatch/core/decimal.hpp>
#include <nearmatch/grammar/notation/rule_reader.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

template <class = lazy>
class gbnf_reader final : public rule_reader<> {
public:
    /// Without `takes_readings`, the source ends at the line `@readings`.
    gbnf_reader(std::string_view source, bool takes_readings)
        : rule_reader<>(source, {.sign = U"::=", .empty_alternatives = true}),
          takes_readings_(takes_readings) {}

    [[nodiscard]] bool met_readings() const { return met_readings_; }

private:
    void skip_blanks() override {
        for (in.skip_white_space(); in.sees(U"#"); in.skip_white_space()) {
            in.skip_line();
        }
    }

    void read_statement() override {
        if (in.sees(U"@readings") && name_length(9) == 0 && !std::exchange(met_readings_, true)) {
            in.skip(takes_readings_ ? 9 : in.rest().size());
            return;
        }
        read_head();
        read_body(definition::replaces);
    }

    [[nodiscard]] bool ends_rule(bool after_item) const override {
        return (in_group() && in.sees(U"=>")) ||
               (in.begins_line() && ((after_item && !in_group()) || sees_head()));
    }

    [[nodiscard]] std::size_t name_length(std::size_t ahead) const override {
        return in.word_length(ahead, U"-");
    }

    /// llama.cpp lets a literal span lines, but before a rule's head a quote is likely missing.
    [[nodiscard]] bool spans_lines() const override { return !sees_head(in.past(U" \t", 1)); }

    [[nodiscard]] std::string default_start() const override { return "root"; }

    void read_item() override {
        const std::size_t first_step = next_step();
        const std::size_t position = in.position();
        if (in.sees(U"\"")) {
            read_literal();
        } else if (in.sees(U"[")) {
            read_class();
        } else if (in.sees(U"(")) {
            read_group(U")");
        } else if (in.accept(U".")) {
            add_set(symbol_set::range(0, last_code_point), position);
        } else if (in.sees(U"<") || in.sees(U"!<")) {
            fail("a token of a language model has no meaning without that model", position);
        } else if (in.sees_one_of(U"&!")) {
            read_condition();
        } else if (in.sees(U"@")) {
            read_mark();
        } else if (in.sees(U"=>")) {
            fail(R"(a known mistake stands in brackets, as in ("a" => "b"))", position);
        } else if (!read_use()) {
            expected("a name, a literal in double quotes, a class or a group");
        }
        do {
            skip_blanks();
        } while (read_repeat_sign(first_step) || read_counts(first_step));
    }

    void read_condition() {
        const std::size_t position = in.position();
        if (!met_readings_ || std::exchange(in_condition_, true)) {
            fail(met_readings_ ? "a condition holds no other"
                               : "a condition stands only after the line @readings",
                 position);
        }
        written_condition made{in.take() == U'!', in.line_of(position), in.column_of(position)};
        read_item();
        in_condition_ = false;
        add({.kind = phrase_kind::condition,
             .condition = std::make_shared<const written_condition>(std::move(made))},
            position);
    }

    void read_mark() {
        constexpr std::array<std::string_view, 4> names{"@end", "@indent", "@outdent", "@outdents"};
        const std::size_t position = in.position();
        const auto* const found =
            std::find(names.begin(), names.end(), in.take_text(1 + name_length(1)));
        if (found == names.end() || !met_readings_) {
            fail("the marks are @end, @indent, @outdent and @outdents, after the line @readings",
                 position);
        }
        add({.kind = phrase_kind::mark,
             .members = mark_symbol(static_cast<text_mark>(found - names.begin()))},
            position);
    }

    void end_group(std::size_t opening) override {
        if (!in.accept(U"=>")) {
            return;
        }
        written_mistake made{
            {quoted_text("what the mistake writes")}, in.line_of(opening), in.column_of(opening)};
        std::string seen;
        for (skip_blanks(); name_length(0) > 0 && !sees_head(); skip_blanks()) {
            const std::size_t position = in.position();
            const std::string key = in.take_text(name_length(0));
            skip_blanks();
            if ((key != "cost" && key != "doubt" && key != "name") ||
                seen.find(key) != std::string::npos || !in.accept(U"=")) {
                fail("a mistake may have one cost=NUMBER, one doubt=NUMBER and one name=\"TEXT\"",
                     position);
            }
            seen += key;
            skip_blanks();
            read_value(key, position, made);
        }
        if (!in.done() && !in.sees(U")") && !sees_head()) {
            expected("cost=, doubt=, name= or ')' after the one literal that a mistake writes");
        }
        add({.kind = phrase_kind::mistake,
             .mistake = std::make_shared<const written_mistake>(std::move(made))},
            opening);
    }

    void read_value(const std::string& key, std::size_t position, known_mistake& made) {
        if (key == "name") {
            made.name = quoted_text("the mistake's name");
        } else if (key == "doubt") {
            const std::size_t doubt = in.count().value_or(most_doubt + 1);
            if (doubt > most_doubt) {
                fail("a mistake's doubt is a whole number from 0 to 1000", position);
            }
            made.doubt = static_cast<unsigned>(doubt);
        } else {
            const auto cost = read_decimal(in.take_text(in.past(U"0123456789.")));
            made.cost = static_cast<double>(cost.value_or(-1));
            if (made.cost < 0 || made.cost >= 0x1p53) {
                fail("a mistake's cost is a decimal number from 0 to below 2^53", position);
            }
        }
    }

    std::string quoted_text(std::string_view what) {
        skip_blanks();
        if (!in.sees(U"\"")) {
            expected(join_text(what, " in double quotes"));
        }
        return read_quoted();
    }

    bool read_counts(std::size_t first_step) {
        const std::size_t position = in.position();
        if (!in.accept(U"{")) {
            return false;
        }
        const auto count = [&] {
            skip_blanks();
            const std::optional<std::size_t> value = in.count();
            skip_blanks();
            return value;
        };
        const std::optional<std::size_t> least = count();
        const std::optional<std::size_t> most = in.accept(U",") ? count() : least;
        if ((!least && !most) || !in.accept(U"}")) {
            fail("a repeat is written {m}, {m,} or {m,n}", position);
        }
        add_repeat(first_step, least.value_or(0), most, position);
        return true;
    }

    char32_t read_character() override {
        const std::size_t position = in.position();
        if (!in.accept(U"\\")) {
            return in.take();
        }
        if (in.sees_one_of(U"xuU")) {
            const char32_t letter = in.take();
            return read_code_point(16, letter == U'x' ? 2 : letter == U'u' ? 4 : 8);
        }
        if (in.sees_one_of(U"tnr")) {
            const char32_t letter = in.take();
            return letter == U't' ? U'\t' : letter == U'n' ? U'\n' : U'\r';
        }
        if (!in.sees_one_of(U"!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~")) {
            fail("this escape is unknown", position);
        }
        return in.take();
    }

    bool takes_readings_;
    bool met_readings_ = false;
    bool in_condition_ = false;
};

template <class = lazy>
written_grammar read_gbnf(std::string_view source, std::string_view start) {
    gbnf_reader<> members(source, false);
    written_grammar all = members.read(start);
    if (members.met_readings()) {
        // A later rule replaces an earlier one of its name, so the whole source is the readings.
        for (production& each : gbnf_reader<>(source, true).read(start).rules) {
            all.rules.push_back({std::move(each.name), std::move(each.body), true});
        }
    }
    return all;
}

} // namespace nearmatch::detail
