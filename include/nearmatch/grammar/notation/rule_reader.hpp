// What the notations have in common: a rule is a name, a sign, and a choice of sequences of items.
// A notation says what its items are, what is blank, and where a rule ends.
#pragma once

#include <nearmatch/grammar/notation/foreign_notations.hpp>
#include <nearmatch/grammar/notation/grammar_source.hpp>
#include <nearmatch/grammar/notation/reachable_rules.hpp>
#include <nearmatch/grammar/notation/rule_book.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

struct notation_traits {
    /// The sign between a rule's name and its body.
    std::u32string_view sign;
    std::u32string_view bar = U"|";
    bool empty_alternatives = false;
    bool folds_names = false;
    /// A source may have all its rules from others.
    bool may_lack_rules = false;
};

template <class = lazy>
class rule_reader : public interface_base {
public:
    /// Reads the whole source. It is called once.
    written_grammar read(std::string_view start) {
        read_rules();
        const std::string first = start.empty() ? default_start() : std::string(start);
        add_known_rules();
        return reachable_rules(book, first, in,
                               [this](std::size_t rule) { return final_steps(rule); });
    }

protected:
    void read_rules() {
        try {
            for (skip_blanks(); !in.done(); skip_blanks()) {
                read_statement();
            }
            if (book.size() == 0 && !traits_.may_lack_rules) {
                fail("the grammar has no rules", 0);
            }
        } catch (const grammar_error&) {
            refuse_foreign_notation(in);
            throw;
        }
    }

    /// The steps of a rule without any difference, once all rules have been read.
    virtual heap_vector<written_step> final_steps(std::size_t rule) { return book[rule].steps; }

    /// What a rule does to an earlier one of its name.
    enum class definition : std::uint8_t { only, replaces, adds };

    rule_reader(std::string_view source, const notation_traits& traits)
        : in(source, true), book(traits.folds_names), traits_(traits) {}

    virtual void skip_blanks() = 0;
    /// Reads a rule, or whatever else may stand between rules.
    virtual void read_statement() = 0;
    /// Adds the steps of one operand of a sequence.
    virtual void read_item() = 0;
    /// Whether what comes next, after blanks, is no part of the rule. `after_item` is false at the
    /// start of a sequence.
    [[nodiscard]] virtual bool ends_rule(bool after_item) const = 0;
    /// The length of the name that stands so far ahead; 0 if there is none.
    [[nodiscard]] virtual std::size_t name_length(std::size_t ahead) const = 0;
    /// The next character of a literal or a class.
    virtual char32_t read_character() { return in.take(); }
    /// Whether a literal or a class may go on after the line's end at the cursor.
    [[nodiscard]] virtual bool spans_lines() const { return false; }
    [[nodiscard]] virtual std::string default_start() const { return book[0].name; }
    virtual void add_known_rules() {}
    /// A notation overrides these hooks to read what may stand between a group's brackets and its
    /// choice.
    virtual void begin_group() {}
    virtual void end_group(std::size_t /*opening*/) {}
    /// How far ahead the first symbol stands, from `ahead` on, that may not lie between a rule's
    /// name and its sign.
    [[nodiscard]] virtual std::size_t past_gap(std::size_t ahead) const {
        return in.past(U" \t\n", ahead);
    }

    [[noreturn]] void fail(std::string_view cause, std::size_t position) const {
        in.fail(cause, position, rule_);
    }

    [[noreturn]] void expected(std::string_view what) const {
        const std::string found = in.done() ? "the end of the grammar"
                                  : in.sees(U"\n")
                                      ? "the end of the line"
                                      : join_text("'", printable(in.rest().front()), "'");
        fail(join_text("expected ", what, ", but found ", found), in.position());
    }

    /// Passes the comment whose opening of up to two symbols is at the cursor.
    void skip_comment(std::u32string_view closer) {
        const std::size_t end = in.rest().find(closer, 2);
        if (end == std::u32string_view::npos) {
            fail("this comment is not closed", in.position());
        }
        in.skip(end + closer.size());
    }

    [[nodiscard]] bool in_group() const { return depth_ > 0; }

    /// Whether a name and the sign stand so far ahead.
    [[nodiscard]] bool sees_head(std::size_t ahead = 0) const {
        const std::size_t length = name_length(ahead);
        return length > 0 && in.sees(traits_.sign, past_gap(ahead + length));
    }

    const std::string& read_rule_name(std::size_t length) {
        head_ = in.position();
        rule_ = in.take_text(length);
        if (rule_.empty()) {
            expected("the name of a rule");
        }
        return rule_;
    }

    /// Reads a rule's name and the sign.
    void read_head() {
        read_rule_name(name_length(0));
        const std::size_t sign = past_gap(0);
        in.skip(in.sees(traits_.sign, sign) ? sign : in.past(U" \t"));
        if (!in.accept(traits_.sign)) {
            expected(join_text("'", std::string(traits_.sign.begin(), traits_.sign.end()), "'"));
        }
    }

    /// Reads all of a rule that follows its head.
    void read_body(definition kind) {
        written_rule& rule = book[book.enter(rule_)];
        if (kind == definition::only && rule.position) {
            fail(join_text("it is already defined in line ", in.line_of(*rule.position)), head_);
        }
        rule.position = kind == definition::adds ? rule.position : head_;
        steps_ = kind == definition::replaces ? heap_vector<written_step>() : std::move(rule.steps);
        const bool further = !steps_.empty();
        read_choice();
        if (in.sees_one_of(U")]")) {
            fail("this bracket closes nothing", in.position());
        }
        if (further) {
            add_operator(phrase_kind::choice, head_);
        }
        rule.steps = std::exchange(steps_, {});
        rule_.clear();
    }

    /// Reads from the opening bracket at the cursor to its partner.
    void read_group(std::u32string_view closer) {
        const std::size_t opening = in.position();
        if (++depth_ > deepest_phrase) {
            fail(too_deep(), opening);
        }
        in.take();
        begin_group();
        read_choice();
        end_group(opening);
        if (!in.accept(closer)) {
            fail("this bracket is not closed", opening);
        }
        --depth_;
    }

    /// Reads the name of a rule, and returns whether one was there.
    bool read_use() {
        const std::size_t position = in.position();
        const std::size_t length = name_length(0);
        if (length > 0) {
            add({.kind = phrase_kind::rule, .text = in.take_text(length)}, position);
        }
        return length > 0;
    }

    /// Reads from the quote at the cursor to the next of its kind.
    void read_literal(bool ignore_case = false) {
        const std::size_t opening = in.position();
        add({.text = read_quoted(), .ignore_case = ignore_case, .ascii_case = true}, opening);
    }

    std::string read_quoted() {
        const std::size_t opening = in.position();
        const std::u32string quote(1, in.take());
        std::string text;
        while (!in.accept(quote)) {
            const std::size_t position = in.position();
            append(text, read_within("quote", opening), position);
        }
        return text;
    }

    /// Reads from the square bracket at the cursor to its partner.
    void read_class() {
        const std::size_t opening = in.position();
        in.take();
        const bool negated = in.accept(U"^");
        std::vector<symbol_range> ranges;
        while (!in.accept(U"]")) {
            const std::size_t position = in.position();
            const char32_t first = read_within("class", opening);
            const bool reaches = !in.sees(U"-]") && in.accept(U"-");
            ranges.push_back(
                range(first, reaches ? read_within("class", opening) : first, position));
        }
        if (ranges.empty()) {
            fail("this class is empty", opening);
        }
        const symbol_set listed(std::move(ranges));
        add_set(negated ? symbol_set::range(0, last_code_point) - listed : listed, opening);
    }

    /// Reads `?`, `*` or `+`, and returns whether one was there.
    bool read_repeat_sign(std::size_t first_step) {
        const std::size_t position = in.position();
        if (!in.sees_one_of(U"?*+")) {
            return false;
        }
        const char32_t sign = in.take();
        add_repeat(first_step, sign == U'+' ? 1 : 0,
                   sign == U'?' ? std::optional<std::size_t>(1) : std::nullopt, position);
        return true;
    }

    /// Reads a number of exactly so many digits, or for 0 of all that there are.
    char32_t read_code_point(char32_t base, std::size_t digits = 0) {
        const std::size_t position = in.position();
        char32_t value = 0;
        while (in.sees_hex_digit() && (digits == 0 || in.position() < position + digits)) {
            const char32_t digit = in.rest().front() - (in.sees_digit() ? U'0' : U'A' - 10);
            if (digit % 32 >= base) {
                break;
            }
            in.take();
            value = std::min<char32_t>(value * base + digit % 32, last_code_point + 1);
        }
        if (in.position() < position + std::max<std::size_t>(digits, 1)) {
            expected(join_text("a digit in base ", base));
        }
        if (value > last_code_point) {
            fail("this number is beyond the last code point, 10FFFF", position);
        }
        return value;
    }

    [[nodiscard]] symbol_range range(char32_t first, char32_t last, std::size_t position) const {
        if (last < first) {
            fail("this range runs backwards", position);
        }
        return {first, last};
    }

    void append(std::string& literal, char32_t symbol, std::size_t position) const {
        if (!is_character(symbol)) {
            fail("a surrogate cannot stand in a literal", position);
        }
        append_utf8(literal, symbol);
    }

    [[nodiscard]] std::size_t next_step() const { return steps_.size(); }
    written_step& last_step() { return steps_.back(); }

    NEARMATCH_NOINLINE void add(phrase_step&& step, std::size_t position,
                                written_step::form kind = written_step::form::plain) {
        steps_.push_back({std::move(step), position, kind});
    }

    void add_set(const symbol_set& members, std::size_t position) {
        add({.kind = phrase_kind::symbols, .members = members}, position);
    }

    /// Repeats the operand that begins at `first_step`.
    void add_repeat(std::size_t first_step, std::size_t least, std::optional<std::size_t> most,
                    std::size_t position) {
        if (most && *most < least) {
            fail("this repeat's upper count is below its lower one", position);
        }
        if (most == 0U) {
            // What is never used need not have a meaning: RFC 3986 writes 0<pchar>.
            steps_.resize(first_step);
            add({}, position);
        } else {
            add({.kind = phrase_kind::repeat, .least = least, .most = most}, position);
        }
    }

    grammar_source in;
    rule_book<> book;

private:
    NEARMATCH_NOINLINE void add_operator(phrase_kind kind, std::size_t position) {
        add({.kind = kind}, position);
    }

    void read_choice() {
        read_sequence();
        while (in.accept(traits_.bar)) {
            read_sequence();
            add_operator(phrase_kind::choice, in.position());
        }
    }

    void read_sequence() {
        const std::size_t position = in.position();
        bool any = false;
        for (skip_blanks();
             !in.done() && !in.sees(traits_.bar) && !in.sees_one_of(U")]") && !ends_rule(any);
             skip_blanks()) {
            read_item();
            if (std::exchange(any, true)) {
                add_operator(phrase_kind::sequence, position);
            }
        }
        if (!any && !traits_.empty_alternatives) {
            fail("something must follow here; the empty string is \"\"", position);
        }
        if (!any) {
            add({}, position);
        }
    }

    char32_t read_within(const char* what, std::size_t opening) {
        if (in.done() || (in.sees(U"\n") && !spans_lines())) {
            fail(join_text("this ", what, " is not closed"), opening);
        }
        if (is_invalid_byte(in.rest().front())) {
            fail("this byte is not UTF-8", in.position());
        }
        return read_character();
    }

    notation_traits traits_;
    /// The name, the place and the steps of the rule that is being read.
    std::string rule_;
    std::size_t head_ = 0;
    heap_vector<written_step> steps_;
    std::size_t depth_ = 0;
};

} // namespace nearmatch::detail
