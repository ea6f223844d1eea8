// Reads one file of ANTLR 4:
//
//     grammar Sums;
//     sum : left=sum '+' NUMBER # Add | NUMBER # One ;
//     NUMBER : [0-9]+ ;
//     SPACE : [ \t\r\n]+ -> skip ;
//
// Labels, precedence and the parser's actions change no language, and are passed over. The parser's
// predicates count as true. The lexer's rules keep a step for each action and predicate.
#pragma once

#include <nearmatch/grammar/lexer/lexer_rules.hpp>
#include <nearmatch/grammar/notation/antlr_text.hpp>

namespace nearmatch::detail {

/// The name of a token begins with a capital.
template <class = lazy>
bool begins_token_name(char32_t symbol) {
    return fold_case(symbol) != symbol;
}

/// What all the files of a grammar add to. Of two rules of one name, the first stays.
template <class = lazy>
struct antlr_rules {
    rule_book<> parser{false};
    lexer_rules lexer{};
    hash_map<std::string, bool> defined;
    /// The number of positions in the files so far; see `grammar_source::next`.
    std::size_t positions = 0;
};

template <class = lazy>
class antlr_reader final : public antlr_text<> {
public:
    enum class role : std::uint8_t { unknown, combined, parser, lexer };

    struct import_name {
        std::string name;
        std::size_t position;
    };

    /// Reads all of the source. `title` is as in `grammar_source`, and `folds` the default of the
    /// option `caseInsensitive`.
    antlr_reader(std::string_view source, const std::string& title, bool folds, antlr_rules<>& all)
        : antlr_text<>(source), all_fold(folds), lexer_(&all.lexer), base_(all.positions) {
        in.title = title;
        read_rules();
        all.positions += in.whole().size() + 1;
        for (std::size_t k = 0; k < book.size(); ++k) {
            written_rule& rule = book[k];
            if (!all.defined.add(rule.name, true).added) {
                continue;
            }
            for (written_step& each : rule.steps) {
                each.position += base_;
            }
            if (const lexer_place* const place = places_.find(rule.name)) {
                lexer_->rules.push_back(
                    {rule.name, std::move(rule.steps), place->mode, place->fragment});
            } else {
                all.parser[all.parser.enter(rule.name)] = rule;
            }
        }
    }

    grammar_source& source() { return in; }

    role kind = role::unknown;
    /// The options `tokenVocab` and `caseInsensitive`.
    std::string vocabulary;
    bool all_fold;
    heap_vector<import_name> imports;

private:
    using form = written_step::form;

    struct lexer_place {
        std::uint32_t mode;
        bool fragment;
    };

    [[nodiscard]] bool ends_rule(bool /*after_item*/) const override { return in.sees(U";"); }

    void read_statement() override {
        if (kind == role::unknown) {
            kind = accept_word(U"parser")  ? role::parser
                   : accept_word(U"lexer") ? role::lexer
                                           : role::combined;
            if (!accept_word(U"grammar")) {
                expected("'grammar' and a name, with which a grammar for ANTLR begins");
            }
            name();
            expect(U';');
        } else if (accept_word(U"import")) {
            read_imports();
        } else if (accept_word(U"mode")) {
            mode_ = lexer_->mode_number(name());
            expect(U';');
        } else if (!read_options(all_fold) && !read_names(U"tokens", true) &&
                   !read_names(U"channels", false) && !skip_named_action(true)) {
            read_rule();
        }
    }

    void read_imports() {
        do {
            skip_blanks();
            const std::size_t position = in.position();
            const std::string label = name();
            imports.push_back({accept(U"=") ? name() : label, position});
        } while (accept(U","));
        expect(U';');
    }

    /// Whether the word and a brace come next, which are then taken.
    bool opens_block(std::u32string_view word) {
        skip_blanks();
        return in.sees(word) && in.sees(U"{", in.past(U" \t\n", word.size())) && in.accept(word) &&
               accept(U"{");
    }

    bool read_options(bool& folds) {
        if (!opens_block(U"options")) {
            return false;
        }
        while (!accept(U"}")) {
            const std::string key = name();
            expect(U'=');
            std::string value;
            do {
                skip_blanks();
                value = in.sees(U"'")           ? to_utf8(literal(), in.position())
                        : skip_code(U'{', U'}') ? ""
                                                : name();
            } while (accept(U"."));
            expect(U';');
            folds = key == "caseInsensitive" ? value == "true" : folds;
            // In a combined grammar, the superclass is the parser's.
            if (key == "superClass" && kind == role::lexer) {
                lexer_->outer_code = join_text("the superclass ", quoted_name(value));
            }
            vocabulary = key == "tokenVocab" ? value : vocabulary;
        }
        return true;
    }

    bool read_names(std::u32string_view word, bool declares) {
        if (!opens_block(word)) {
            return false;
        }
        for (; !accept(U"}"); accept(U",")) {
            const std::string each = name();
            if (declares) {
                lexer_->declared.push_back(each);
            }
        }
        return true;
    }

    /// `outermost` says that it stands in no rule.
    bool skip_named_action(bool outermost = false) {
        if (!accept(U"@")) {
            return false;
        }
        const std::string scope = name();
        const std::string section = accept(U"::") ? name() : scope;
        const std::size_t begin = in.position();
        if (!skip_code(U'{', U'}')) {
            expected("'{'");
        }
        // Members that no rule calls matter only if they override how tokens are made.
        const std::u32string_view body = in.whole().substr(begin, in.position() - begin);
        for (const std::u32string_view method : {U"extToken", U"ext_token", U"emit", U"Emit"}) {
            if (outermost && kind != role::parser && scope != "parser" && section != "header" &&
                body.find(method) != std::u32string_view::npos) {
                lexer_->outer_code = "its @members";
            }
        }
        return true;
    }

    void read_rule() {
        const bool fragment = accept_word(U"fragment");
        static_cast<void>(accept_word(U"public") || accept_word(U"private") ||
                          accept_word(U"protected"));
        skip_blanks();
        const std::size_t position = in.position();
        in_lexer_ = !in.done() && begins_token_name(in.rest().front());
        const std::string rule = read_rule_name(name_length(0));
        if (in_lexer_ ? kind == role::parser : kind == role::lexer) {
            fail(in_lexer_ ? "a parser grammar cannot have a rule for a token"
                           : "a lexer grammar cannot have a rule for the parser",
                 position);
        }
        if (in_lexer_) {
            places_.add(rule, {mode_, fragment});
        }
        folds_ = all_fold;
        while (skip_code(U'[', U']') || accept_word(U"returns") || accept_word(U"locals") ||
               read_options(folds_) || skip_named_action() ||
               ((accept_word(U"throws") || accept(U",") || accept(U".")) && !name().empty())) {
        }
        expect(U':');
        read_body(definition::only);
        expect(U';');
        while (accept_word(U"catch") || accept_word(U"finally")) {
            skip_code(U'[', U']');
            skip_code(U'{', U'}');
        }
    }

    void begin_group() override {
        bool ignored = false;
        while (read_options(ignored) || skip_named_action()) {
        }
        accept(U":");
    }

    void read_item() override {
        const std::size_t first_step = next_step();
        const std::size_t position = in.position();
        if (in_lexer_ && in.accept(U"->")) {
            lexer_->commands.push_back(read_commands(position));
            add({.least = lexer_->commands.size() - 1}, position, form::command);
            return;
        }
        if (const bool blank = in.sees(U"}", in.past(U" \t\n", 1)); skip_code(U'{', U'}')) {
            const bool tests = accept(U"?");
            lexer_->predicates += tests ? 1U : 0U;
            add({}, position,
                !in_lexer_ || blank ? form::plain
                : tests             ? form::predicate
                                    : form::action);
        } else if (skip_code(U'<', U'>') || (in.accept(U"#") && !name().empty())) {
            add({}, position);
        } else {
            read_atom();
        }
        skip_code(U'<', U'>');
        if (read_repeat_sign(first_step) && accept(U"?") && in_lexer_) {
            last_step().kind = form::non_greedy;
        }
    }

    void read_atom() {
        const std::size_t past_name = in.past(U" \t\n", name_length(0));
        if (name_length(0) > 0 && (in.sees(U"=", past_name) || in.sees(U"+=", past_name))) {
            in.skip(past_name + (in.sees(U"=", past_name) ? 1 : 2));
            skip_blanks();
        }
        const std::size_t position = in.position();
        if (in.sees(U"(")) {
            read_group(U")");
        } else if (in.sees(U"'")) {
            read_literal_or_range();
        } else if (in_lexer_ && in.sees(U"[")) {
            add_set(folded(character_class()), position);
        } else if (in.sees_one_of(U".~")) {
            read_complement();
        } else if (accept_word(U"EOF")) {
            add({}, position, form::end_of_text);
        } else if (!read_use()) {
            in.sees(U":") ? fail("a ';' is missing before the name of this rule", position)
                          : expected("a name, a literal, a class or a group");
        } else if (!in_lexer_) {
            skip_code(U'[', U']');
        }
    }

    [[nodiscard]] symbol_set folded(const symbol_set& members) const {
        return folds_ ? in_all_cases(members) : members;
    }

    /// The range that begins with this literal, or else just its character.
    symbol_set range_from(const std::u32string& first, std::size_t position) {
        const bool reaches = accept(U"..");
        skip_blanks();
        const std::u32string last = !reaches ? first : in.sees(U"'") ? literal() : U"";
        if (first.size() != 1 || last.size() != 1) {
            fail("a range or a complement takes literals of one character", position);
        }
        const symbol_range both = range(first[0], last[0], position);
        return folded(symbol_set::range(both.first, both.last));
    }

    void read_literal_or_range() {
        const std::size_t position = in.position();
        const std::u32string symbols = literal();
        skip_blanks();
        if (in_lexer_ && (in.sees(U"..") || (symbols.size() == 1 && !is_character(symbols[0])))) {
            add_set(range_from(symbols, position), position);
        } else {
            add({.text = to_utf8(symbols, position), .ignore_case = folds_}, position);
        }
    }

    /// Reads `.`, or `~` and what it leaves out. In a lexer either takes a byte that is not UTF-8.
    void read_complement() {
        const std::size_t position = in.position();
        symbol_set rest = symbol_set::range(0, invalid_byte(0xFF));
        std::string names;
        if (in.take() == U'~') {
            const bool group = accept(U"(");
            do {
                skip_blanks();
                if (!in_lexer_) {
                    names += (in.sees(U"'") ? '\'' + to_utf8(literal(), position) : name()) + '\0';
                } else if (in.sees_one_of(U"'[")) {
                    rest = rest - (in.sees(U"[") ? folded(character_class())
                                                 : range_from(literal(), position));
                } else {
                    expected("a literal or a class");
                }
            } while (group && accept(U"|"));
            if (group) {
                expect(U')');
            }
        }
        in_lexer_ ? add_set(rest, position) : add({.text = names}, position, form::other_token);
    }

    lexer_command read_commands(std::size_t position) {
        using change = lexer_command::change;
        lexer_command made{base_ + position};
        do {
            // ANTLR takes a command with a capital too.
            std::string verb = name();
            verb.replace(0, 1, fold_ascii(verb.substr(0, 1)));
            std::string argument;
            if (verb == "channel" || verb == "type" || verb == "mode" || verb == "pushMode") {
                expect(U'(');
                argument = name();
                expect(U')');
            }
            if (verb == "skip" || verb == "channel") {
                made.hidden =
                    made.hidden || (argument != "0" && argument != "DEFAULT_TOKEN_CHANNEL");
            } else if (verb == "more") {
                made.more = true;
            } else if (verb == "type" && argument == "EOF") {
                made.hidden = made.ends_text = true;
            } else if (verb == "type") {
                made.type_name = argument;
            } else if (!argument.empty() || verb == "popMode") {
                made.changes.push_back({verb == "mode"      ? change::set
                                        : verb == "popMode" ? change::pop
                                                            : change::push,
                                        argument});
            } else {
                fail(join_text("the command ", quoted_name(verb), " is unknown"), position);
            }
        } while (accept(U","));
        return made;
    }

    lexer_rules* lexer_;
    /// Where the positions of this file begin among those of all.
    std::size_t base_;
    hash_map<std::string, lexer_place> places_;
    std::uint32_t mode_ = 0;
    bool in_lexer_ = false;
    /// The option `caseInsensitive` of the rule that is being read.
    bool folds_ = false;
};

} // namespace nearmatch::detail
