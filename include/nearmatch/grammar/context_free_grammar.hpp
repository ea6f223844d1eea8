#pragma once

#include <nearmatch/grammar/compile/compiled_grammar.hpp>
#include <nearmatch/grammar/notation/abnf.hpp>
#include <nearmatch/grammar/notation/antlr.hpp>
#include <nearmatch/grammar/notation/ebnf.hpp>
#include <nearmatch/grammar/notation/ebnf_with_lexer.hpp>
#include <nearmatch/grammar/notation/gbnf.hpp>
#include <nearmatch/grammar/notation/json_rules.hpp>
#include <nearmatch/grammar/notation/lenient_json_rules.hpp>
#include <nearmatch/grammar/notation/nltk.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch {

namespace detail {

using notation_reader = written_grammar (*)(std::string_view source, std::string_view start);

template <class = lazy>
std::shared_ptr<const compiled_grammar>
compile_notation(notation_reader read, std::string_view source, const grammar_options& flags) {
    written_grammar written = read(source, flags.start);
    grammar_options with_start = flags;
    with_start.start = std::move(written.start);
    return compile_grammar(std::move(written.rules), with_start);
}

} // namespace detail

/// The static members of `grammar` that read one from UTF-8. They throw `grammar_error` for a
/// fault, which includes an undefined rule that the start can reach, and `limit_error` beyond the
/// size limit.
template <class Grammar>
class grammar_readers {
public:
    /// Reads ABNF, as in RFC 5234 and RFC 7405. The core rules are known.
    [[nodiscard]] static Grammar from_abnf(std::string_view source,
                                           const grammar_options& flags = {}) {
        return Grammar(detail::compile_notation(detail::read_abnf<>, source, flags));
    }

    /// Reads GBNF, as llama.cpp does.
    [[nodiscard]] static Grammar from_gbnf(std::string_view source,
                                           const grammar_options& flags = {}) {
        return Grammar(detail::compile_notation(detail::read_gbnf<>, source, flags));
    }

    /// Reads the EBNF of the W3C's specifications.
    [[nodiscard]] static Grammar from_ebnf(std::string_view source,
                                           const grammar_options& flags = {}) {
        return Grammar(detail::compile_notation(detail::read_ebnf<>, source, flags));
    }

    /// Like `from_ebnf`, with a lexer for the rules after `@terminals` that passes over `@pass`.
    /// Edits are then of tokens.
    [[nodiscard]] static Grammar from_ebnf_with_lexer(std::string_view source,
                                                      const grammar_options& flags = {}) {
        return Grammar(detail::compile_ebnf_with_lexer(source, flags));
    }

    /// Reads a grammar for ANTLR 4, and asks `flags.find_grammar` for the others that it names. A
    /// text is cut into tokens, edits are of those, and a repair is written back between the text's
    /// own spaces and comments. If the lexer depends on code, a verb on a whole text that needs a
    /// repair throws `argument_error`, unless `flags.ignore_actions` is set.
    [[nodiscard]] static Grammar from_antlr(std::string_view source,
                                            const grammar_options& flags = {}) {
        return Grammar(detail::compile_antlr(source, std::nullopt, flags));
    }

    /// Reads a parser grammar of ANTLR and its lexer grammar.
    [[nodiscard]] static Grammar from_antlr(std::string_view parser_source,
                                            std::string_view lexer_source,
                                            const grammar_options& flags = {}) {
        return Grammar(detail::compile_antlr(parser_source, lexer_source, flags));
    }

    /// The name of the lexer grammar that a parser grammar for ANTLR 4 gives as `tokenVocab`; empty
    /// for any other.
    [[nodiscard]] static std::string antlr_lexer_name(std::string_view source) {
        return detail::antlr_vocabulary(source);
    }

    /// Reads the notation of NLTK's `CFG.fromstring`.
    [[nodiscard]] static Grammar from_nltk(std::string_view source,
                                           const grammar_options& flags = {}) {
        return Grammar(detail::compile_notation(detail::read_nltk<>, source, flags));
    }

    /// JSON, with just the members that RFC 8259 has.
    [[nodiscard]] static Grammar json(const grammar_options& flags = {}) {
        return built_in(detail::json_rules, flags);
    }

    /// The language of `json`, with readings for the mistakes of people and of language models:
    /// stray and missing signs, other quotes, bare words, comments, prose, fences, and a text that
    /// is cut off. A repair keeps every word and number of the data, and a text without JSON has
    /// none.
    [[nodiscard]] static Grammar lenient_json(const grammar_options& flags = {}) {
        std::string source(detail::json_rules);
        for (const char* const part : detail::lenient_json_readings) {
            source += part;
        }
        return built_in(source, flags);
    }

private:
    static Grammar built_in(std::string_view source, grammar_options flags) {
        flags.start = flags.start.empty() ? "json" : flags.start;
        return from_gbnf(source, flags);
    }
};

/// A context-free grammar, which is a pattern for every verb. It may be ambiguous or recursive in
/// any way. It never changes, and copies share their data.
class grammar : public grammar_readers<grammar> {
public:
    /// Throws `argument_error` if the start, or a rule that it can reach, is undefined.
    template <class = detail::lazy>
    explicit grammar(std::vector<production> rules, const grammar_options& flags = {})
        : compiled_(detail::compile_grammar(std::move(rules), flags)) {}

    /// The rules that the start can reach, with the start first.
    [[nodiscard]] const std::vector<std::string>& rule_names() const {
        return compiled(*this).names();
    }

    /// The known mistakes that the start can reach, with their names filled in and their costs
    /// scaled.
    template <class Lazy = detail::lazy>
    [[nodiscard]] std::vector<known_mistake> mistakes() const {
        const auto& all =
            compiled(*this).template form<Lazy>({.mistakes = true}).network().mistakes;
        return detail::lazily<Lazy, std::vector<known_mistake>>(all.begin(), all.end());
    }

    /// How many semantic predicates the source has. The parser's count as true, and the lexer's as
    /// whatever lets the parser go on.
    [[nodiscard]] std::size_t ignored_predicates() const {
        return compiled(*this).lexer() != nullptr ? compiled(*this).lexer()->predicates : 0;
    }

private:
    friend const detail::compiled_grammar& compiled(const grammar& pattern) {
        return pattern.compiled_ ? *pattern.compiled_
                                 : throw argument_error("the pattern has been moved from");
    }

    friend grammar_readers;

    template <std::same_as<detail::compiled_grammar> Compiled>
    explicit grammar(std::shared_ptr<const Compiled> rules) : compiled_(std::move(rules)) {}

    std::shared_ptr<const detail::compiled_grammar> compiled_;
};

} // namespace nearmatch
