// The notation of NLTK's `CFG.fromstring`, with one rule on each line:
//
//     %start S
//     S -> NP 'sleeps' | S "and" S
#pragma once

#include <nearmatch/grammar/notation/rule_reader.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

template <class = lazy>
class nltk_reader final : public rule_reader<> {
public:
    explicit nltk_reader(std::string_view source)
        : rule_reader<>(source, {.sign = U"->", .empty_alternatives = true}) {}

private:
    void skip_blanks() override {
        for (in.skip_white_space();; in.skip_white_space()) {
            const std::size_t after = in.sees(U"\\") ? in.past(U" \t", 1) : 0;
            if (in.sees(U"#")) {
                in.skip_line();
            } else if (after > 0 && (after == in.rest().size() || in.sees(U"\n", after))) {
                in.skip(in.past(U" \t\n", after));
                joined_ = in.position();
            } else {
                return;
            }
        }
    }

    void read_statement() override {
        if (!in.accept(U"%")) {
            read_head();
            return read_body(definition::adds);
        }
        in.skip(in.past(U" \t"));
        if (const std::size_t position = in.position(); in.take_text(name_length(0)) != "start") {
            fail("the only directive is %start", position);
        }
        in.skip(in.past(U" \t"));
        start_position_ = in.position();
        start_ = in.take_text(name_length(0));
        if (start_.empty()) {
            expected("the name of the start rule");
        }
    }

    [[nodiscard]] bool ends_rule(bool /*after_item*/) const override {
        return in.begins_line() && in.position() != joined_;
    }

    [[nodiscard]] std::size_t name_length(std::size_t ahead) const override {
        std::size_t end = ahead;
        while (in.sees_word_character(end) || in.sees(U"/", end) ||
               (end > ahead && in.sees_one_of(U"^<>-", end) && !in.sees(U"->", end))) {
            ++end;
        }
        return end - ahead;
    }

    [[nodiscard]] std::string default_start() const override {
        if (!start_.empty() && !book.find(start_)) {
            fail(join_text("the start rule ", quoted_name(start_), " is not defined"),
                 start_position_);
        }
        return start_.empty() ? book[0].name : start_;
    }

    /// A symbol without rules derives nothing.
    void add_known_rules() override {
        for (std::size_t rule = 0, defined = book.size(); rule < defined; ++rule) {
            for (const written_step& each : heap_vector<written_step>(book[rule].steps)) {
                if (each.is(phrase_kind::rule) && !book.find(each.step.text)) {
                    const std::size_t added = book.enter(each.step.text);
                    book[added].steps.push_back({{.kind = phrase_kind::symbols}, each.position});
                }
            }
        }
    }

    void read_item() override {
        if (in.sees_one_of(U"'\"")) {
            read_literal();
        } else if (in.sees(U"[")) {
            fail("probabilities and features are no part of a plain grammar", in.position());
        } else if (!read_use()) {
            expected("a name or a literal");
        }
    }

    std::string start_;
    std::size_t start_position_ = 0;
    /// The start of the line that the last backslash has joined to the line before.
    std::size_t joined_ = 0;
};

template <class = lazy>
written_grammar read_nltk(std::string_view source, std::string_view start) {
    return nltk_reader<>(source).read(start);
}

} // namespace nearmatch::detail
