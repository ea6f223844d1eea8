// ANTLR 4, as one combined grammar or as a parser and a lexer:
//
//     grammar Sums;
//     sum : left=sum '+' NUMBER # Add | NUMBER # One ;
//     NUMBER : [0-9]+ ;
//     SPACE : [ \t\r\n]+ -> skip ;
//
// Labels, precedence and actions change no language, and are passed over. Predicates count as true.
#pragma once

#include <nearmatch/grammar/lexer/token_grammar.hpp>
#include <nearmatch/grammar/notation/antlr_text.hpp>

namespace nearmatch::detail {

template <class = lazy>
class antlr_reader final : public antlr_text<> {
public:
    enum class role : std::uint8_t { unknown, combined, parser, lexer };

    /// Reads all of the source. `title` is as in `grammar_source`.
    antlr_reader(std::string_view source, const char* title) : antlr_text<>(source) {
        in.title = title;
        read_rules();
        for (std::size_t k = 0; k < book.size(); ++k) {
            if (const lexer_place* const place = places_.find(book[k].name)) {
                lexer.rules.push_back({book[k].name, book[k].steps, place->mode, place->fragment});
            } else {
                parser[parser.enter(book[k].name)] = book[k];
            }
        }
    }

    [[nodiscard]] const grammar_source& source() const { return in; }

    role kind = role::unknown;
    /// The option `tokenVocab`.
    std::string vocabulary;
    rule_book<> parser{false};
    lexer_rules lexer{&in};

private:
    using form = written_step::form;

    struct lexer_place {
        std::uint32_t mode;
        bool fragment;
    };

    [[nodiscard]] bool ends_rule(bool /*after_item*/) const override { return in.sees(U";"); }

    void read_statement() override {
        const std::size_t position = in.position();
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
            fail("import is not supported; copy the rules into this grammar", position);
        } else if (accept_word(U"mode")) {
            const std::string mode = name();
            mode_ = static_cast<std::uint32_t>(
                std::find(lexer.modes.begin(), lexer.modes.end(), mode) - lexer.modes.begin());
            lexer.modes.resize(std::max<std::size_t>(lexer.modes.size(), mode_ + 1), mode);
            expect(U';');
        } else if (!read_options(all_fold_) && !read_names(U"tokens", &lexer.declared) &&
                   !read_names(U"channels", nullptr) && !skip_named_action()) {
            read_rule();
        }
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
            vocabulary = key == "tokenVocab" ? value : vocabulary;
        }
        return true;
    }

    bool read_names(std::u32string_view word, std::vector<std::string>* names) {
        if (!opens_block(word)) {
            return false;
        }
        for (; !accept(U"}"); accept(U",")) {
            const std::string each = name();
            if (names != nullptr) {
                names->push_back(each);
            }
        }
        return true;
    }

    bool skip_named_action() {
        if (!accept(U"@")) {
            return false;
        }
        do {
            name();
        } while (accept(U"::"));
        if (!skip_code(U'{', U'}')) {
            expected("'{'");
        }
        return true;
    }

    void read_rule() {
        const bool fragment = accept_word(U"fragment");
        static_cast<void>(accept_word(U"public") || accept_word(U"private") ||
                          accept_word(U"protected"));
        skip_blanks();
        const std::size_t position = in.position();
        in_lexer_ = !in.done() && fold_case(in.rest().front()) != in.rest().front();
        const std::string rule = read_rule_name(name_length(0));
        if (in_lexer_ ? kind == role::parser : kind == role::lexer) {
            fail(in_lexer_ ? "a parser grammar cannot have a rule for a token"
                           : "a lexer grammar cannot have a rule for the parser",
                 position);
        }
        if (in_lexer_) {
            places_.add(rule, {mode_, fragment});
        }
        folds_ = all_fold_;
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
            lexer.commands.push_back(read_commands(position));
            add({.least = lexer.commands.size() - 1}, position, form::command);
            return;
        }
        if (skip_code(U'{', U'}')) {
            lexer.predicates += accept(U"?") ? 1U : 0U;
            add({}, position);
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
        lexer_command made{position};
        do {
            const std::string verb = name();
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
            } else if (verb == "type") {
                made.type_name = argument;
            } else if (!argument.empty() || verb == "popMode") {
                made.changes.push_back({verb == "mode"      ? change::set
                                        : verb == "popMode" ? change::pop
                                                            : change::push,
                                        argument});
            } else {
                fail("the command " + quoted_name(verb) + " is unknown", position);
            }
        } while (accept(U","));
        return made;
    }

    hash_map<std::string, lexer_place> places_;
    std::uint32_t mode_ = 0;
    bool in_lexer_ = false;
    /// The option `caseInsensitive`, of the grammar and of the rule that is being read.
    bool all_fold_ = false;
    bool folds_ = false;
};

template <class = lazy>
std::string antlr_vocabulary(std::string_view source) {
    const antlr_reader<> reader(source, "");
    return reader.kind == antlr_reader<>::role::parser ? reader.vocabulary : "";
}

/// `lexer_source` is for a parser grammar.
template <class = lazy>
std::shared_ptr<const compiled_grammar> compile_antlr(std::string_view source,
                                                      std::optional<std::string_view> lexer_source,
                                                      const grammar_options& flags) {
    using role = antlr_reader<>::role;
    antlr_reader<> first(source, "");
    const auto refuse = [](const antlr_reader<>& faulty, const std::string& cause) {
        throw grammar_error({faulty.source().title + cause, 1, 1}, "");
    };
    if (first.parser.size() == 0) {
        refuse(first, "this is a lexer grammar; give its parser grammar first");
    }
    if ((first.kind == role::parser) != lexer_source.has_value()) {
        refuse(first,
               lexer_source
                   ? "a combined grammar has its own lexer, and takes no other"
                   : "this parser grammar needs its lexer grammar" +
                         (first.vocabulary.empty() ? "" : ' ' + quoted_name(first.vocabulary)));
    }
    if (!lexer_source) {
        return compile_with_lexer(first.parser, first.source(), first.lexer, flags);
    }
    antlr_reader<> second(*lexer_source, "in the lexer grammar, ");
    if (second.kind != role::lexer) {
        refuse(second, "the head must be 'lexer grammar'");
    }
    second.lexer.takes_literals = false;
    second.lexer.predicates += first.lexer.predicates;
    second.lexer.declared.insert(second.lexer.declared.end(), first.lexer.declared.begin(),
                                 first.lexer.declared.end());
    return compile_with_lexer(first.parser, first.source(), second.lexer, flags);
}

} // namespace nearmatch::detail
