// W3C EBNF whose terminals are tokens, as the grammars of SPARQL and Turtle mean theirs.
//
// The rules after `@terminals` are the lexer's, or without that line the rules whose names have no
// small letter. Those that the parser names are tokens, and the others parts of them. `@pass` says
// what may stand between tokens. By default that is white space, and comments from `#` on unless a
// token can begin so.
#pragma once

#include <nearmatch/grammar/lexer/token_grammar.hpp>
#include <nearmatch/grammar/notation/ebnf.hpp>

namespace nearmatch::detail {

template <class = lazy>
class ebnf_token_reader final : public ebnf_reader<> {
public:
    using ebnf_reader<>::ebnf_reader;

    std::shared_ptr<const compiled_grammar> compile(const grammar_options& flags) {
        read_rules();
        rule_book<> parser(false);
        hash_map<std::string, bool> named;
        for (std::size_t rule = 0; rule < book.size(); ++rule) {
            if (!is_terminal(rule)) {
                written_rule& own = parser[parser.enter(book[rule].name)];
                own.steps = final_steps(rule);
                for (const written_step& each : own.steps) {
                    named.add(each.is(phrase_kind::rule) ? each.step.text : "", true);
                }
            }
        }
        if (parser.size() == 0) {
            fail("all rules are terminals, so none is left for the parser", 0);
        }
        lexer_rules lexer{&in};
        for (std::size_t rule = 0; rule < book.size(); ++rule) {
            if (const bool passes = book[rule].name == "@pass"; is_terminal(rule)) {
                lexer.rules.push_back({book[rule].name, final_steps(rule), 0,
                                       !passes && named.find(book[rule].name) == nullptr, passes});
            }
        }
        if (!book.find("@pass")) {
            add_default_pass(parser, lexer, flags);
        }
        return compile_with_lexer(parser, std::string(parser[0].name), lexer, flags);
    }

private:
    void begin_terminals() override { first_terminal_ = first_terminal_.value_or(book.size()); }

    void read_pass() override {
        read_rule_name(5);
        read_body(definition::adds);
    }

    [[nodiscard]] bool is_terminal(std::size_t rule) const {
        const std::string& name = book[rule].name;
        return name == "@pass" ||
               (first_terminal_ ? rule >= *first_terminal_
                                : std::none_of(name.begin(), name.end(),
                                               [](char c) { return c >= 'a' && c <= 'z'; }));
    }

    static void add_default_pass(const rule_book<>& parser, lexer_rules& lexer,
                                 const grammar_options& flags) {
        const auto one_of = [](const symbol_set& members) {
            return written_step{{.kind = phrase_kind::symbols, .members = members}};
        };
        lexer_rules tried = lexer;
        add_implicit_tokens(parser, tried);
        const lexer_network<> network(tried, flags);
        const options settings;
        workspace work(settings);
        lexer_dfa<> automaton(network, work);
        lexer.rules.push_back({"@space", {one_of(symbol_set::of(" \t\r\n"))}, 0, false, true});
        if (automaton.step(automaton.start(0), U'#') == lexer_dfa<>::dead) {
            lexer.rules.push_back({"@comment",
                                   {one_of(U'#'),
                                    one_of(~symbol_set::of("\r\n")),
                                    {{.kind = phrase_kind::repeat}},
                                    {{.kind = phrase_kind::sequence}}},
                                   0,
                                   false,
                                   true});
        }
    }

    std::optional<std::size_t> first_terminal_;
};

template <class = lazy>
std::shared_ptr<const compiled_grammar> compile_ebnf_with_lexer(std::string_view source,
                                                                const grammar_options& flags) {
    return ebnf_token_reader<>(source).compile(flags);
}

} // namespace nearmatch::detail
