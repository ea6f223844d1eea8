#pragma once

#include "cli/patterns/pattern_flags.hpp"

#include <atomic>

namespace cli {

/// The operand of -g, with its notation and the grammars beside it that it names.
class grammar_file {
public:
    static bool is_built_in(const std::string& path) {
        return path == "json" || path == "lenient-json";
    }

    /// `source` is what the file holds. This and `compile` give the hints that the source calls
    /// for.
    grammar_file(const grammar_flags& flags, symbol_kind symbols, std::string path,
                 std::string source);

    /// Throws `source_fault` for a fault in any of the sources.
    [[nodiscard]] nm::grammar compile(const nm::grammar_options& flags) const;
    [[nodiscard]] bool may_have_mistakes() const {
        return notation_ == notation::gbnf && source_.find("=>") != std::string::npos;
    }

private:
    [[nodiscard]] std::string path_beside(const std::string& name) const;
    [[nodiscard]] std::string path_of(const nm::syntax_error& fault) const;
    [[nodiscard]] nm::grammar read_antlr(nm::grammar_options flags) const;
    [[nodiscard]] nm::grammar read(const nm::grammar_options& flags) const;

    std::string path_;
    std::string source_;
    notation notation_;
    bool with_lexer_;
    bool ignore_actions_;
    /// The `tokenVocab` of a parser grammar for ANTLR.
    std::string lexer_name_;
    std::shared_ptr<std::atomic<bool>> noted_predicates_ = std::make_shared<std::atomic<bool>>();
};

/// Points out where a grammar is valid, but likely does not mean what its user expects.
void hint_at_grammar(const grammar_flags& flags, symbol_kind symbols, const std::string& name,
                     std::string_view source, notation written_in);

} // namespace cli
