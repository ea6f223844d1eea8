// A grammar for ANTLR 4: a combined one or a parser and its lexer, and all that they import.
#pragma once

#include <nearmatch/grammar/lexer/token_grammar.hpp>
#include <nearmatch/grammar/notation/antlr_reader.hpp>
#include <nearmatch/grammar/notation/antlr_start.hpp>

namespace nearmatch::detail {

template <class = lazy>
class antlr_files {
public:
    explicit antlr_files(const grammar_options& flags) : flags_(&flags) {}

    /// `lexer_source` is for a parser grammar. It is called once.
    std::shared_ptr<const compiled_grammar> compile(std::string_view source,
                                                    std::optional<std::string_view> lexer_source) {
        antlr_reader<>& first = read(source, "", false);
        if (first.kind == role::lexer) {
            refuse(first, "this is a lexer grammar; give its parser grammar first");
        }
        const std::size_t own = all_.parser.size();
        read_imports(first);
        if (all_.parser.size() == 0) {
            refuse(first, all_.lexer.rules.empty() ? "the grammar has no rules"
                                                   : "the grammar has no rules for the parser");
        }
        if (first.kind == role::parser) {
            read_lexer(first, lexer_source);
        } else if (lexer_source) {
            refuse(first, "a combined grammar has its own lexer, and takes no other");
        }
        all_.lexer.source = &first.source();
        declare_undefined_tokens();
        return compile_with_lexer(all_.parser, antlr_start(all_.parser, own), all_.lexer, *flags_);
    }

private:
    using role = antlr_reader<>::role;

    static constexpr std::size_t most_files = 200;

    [[noreturn]] static void refuse(antlr_reader<>& faulty, std::string_view cause) {
        throw grammar_error({join_text(faulty.source().title, cause), 1, 1}, "");
    }

    antlr_reader<>& read(std::string_view source, const std::string& title, bool folds) {
        if (files_.size() == most_files) {
            refuse_beyond("the grammar imports more than the limit of ", most_files, " others");
        }
        files_.push_back(make_owner<antlr_reader<>>(source, title, folds, all_));
        if (files_.size() > 1) {
            files_[files_.size() - 2]->source().next = &files_.back()->source();
        }
        return *files_.back();
    }

    [[nodiscard]] std::optional<std::string> find(const std::string& name) const {
        return flags_->find_grammar && !name.empty() ? flags_->find_grammar(name) : std::nullopt;
    }

    /// Depth first, which is the order in which ANTLR lets rules win.
    void read_imports(antlr_reader<>& user) {
        for (const auto& [name, position] : user.imports) {
            if (!imported_.add(name, true).added) {
                continue;
            }
            const std::optional<std::string> source = find(name);
            if (!source) {
                user.source().fail(
                    join_text("the grammar ", quoted_name(name), " is not found",
                              flags_->find_grammar ? "" : "; supply it by the option find_grammar"),
                    position, "");
            }
            antlr_reader<>& used =
                read(*source, join_text("in the imported grammar ", quoted_name(name), ", "),
                     user.all_fold);
            if (user.kind != role::combined && used.kind != user.kind) {
                user.source().fail("a lexer grammar imports only lexer grammars, and a parser "
                                   "grammar only parser grammars",
                                   position, "");
            }
            read_imports(used);
        }
    }

    void read_lexer(antlr_reader<>& parser, std::optional<std::string_view> given) {
        const std::optional<std::string> found =
            given ? std::string(*given) : find(parser.vocabulary);
        if (!found) {
            refuse(
                parser,
                join_text("this parser grammar needs its lexer grammar",
                          parser.vocabulary.empty() ? "" : ' ' + quoted_name(parser.vocabulary)));
        }
        std::vector<std::string>& declared = all_.lexer.declared;
        const std::vector<std::string> of_parser = std::exchange(declared, {});
        antlr_reader<>& lexer = read(*found, "in the lexer grammar, ", false);
        if (lexer.kind != role::lexer) {
            refuse(lexer, "the head must be 'lexer grammar'");
        }
        read_imports(lexer);
        all_.lexer.takes_literals = false;
        all_.lexer.numbered_first = declared.size();
        declared.insert(declared.end(), of_parser.begin(), of_parser.end());
    }

    /// ANTLR only warns of a token that the parser names and nothing defines.
    void declare_undefined_tokens() {
        hash_map<std::string, bool> seen;
        for (std::size_t rule = 0; rule < all_.parser.size(); ++rule) {
            for (const written_step& each : all_.parser[rule].steps) {
                if (each.is(phrase_kind::rule) && seen.add(each.step.text, true).added &&
                    begins_token_name(to_symbols(each.step.text)[0])) {
                    all_.lexer.declared.push_back(each.step.text);
                }
            }
        }
    }

    const grammar_options* flags_;
    antlr_rules<> all_;
    heap_vector<owner<antlr_reader<>>> files_;
    hash_map<std::string, bool> imported_;
};

template <class = lazy>
std::string antlr_vocabulary(std::string_view source) {
    antlr_rules<> ignored;
    const antlr_reader<> reader(source, "", false, ignored);
    return reader.kind == antlr_reader<>::role::parser ? reader.vocabulary : "";
}

template <class = lazy>
std::shared_ptr<const compiled_grammar> compile_antlr(std::string_view source,
                                                      std::optional<std::string_view> lexer_source,
                                                      const grammar_options& flags) {
    return antlr_files<>(flags).compile(source, lexer_source);
}

} // namespace nearmatch::detail
