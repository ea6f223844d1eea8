// What a `grammar` holds. The forms that only some calls need are made when one first does.
#pragma once

#include <nearmatch/core/cache_pool.hpp>
#include <nearmatch/core/made_once.hpp>
#include <nearmatch/grammar/compile/alphabet.hpp>
#include <nearmatch/grammar/compile/mistake_samples.hpp>
#include <nearmatch/grammar/compile/network_builder.hpp>
#include <nearmatch/grammar/compile/rule_network.hpp>
#include <nearmatch/grammar/compile/stack_machine.hpp>
#include <nearmatch/grammar/input/token_layer.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

template <class = lazy>
rule_network build_network(span<const production> rules, const grammar_options& flags,
                           network_kind kind, const options& settings) {
    workspace work(settings);
    return network_builder<>(rules, flags, kind, work).build();
}

/// One network of a grammar, its stack machine, and the tables that earlier calls have filled.
class grammar_form {
public:
    template <class = lazy>
    explicit grammar_form(rule_network network) : network_(std::move(network)) {}

    [[nodiscard]] const rule_network& network() const { return network_; }

    template <class = lazy>
    [[nodiscard]] const std::optional<stack_machine>& machine(const options& settings) const {
        return machine_.get([&] {
            workspace work(settings);
            return to_stack_machine(network_, work);
        });
    }

    /// The machine must exist.
    template <class = lazy>
    [[nodiscard]] const grammar_alphabet& alphabet(const options& settings) const {
        return alphabet_.get([&] { return alphabet_of(*machine(settings), network_); });
    }

    [[nodiscard]] const cache_pool& tables() const { return tables_; }

private:
    rule_network network_;
    made_once<std::optional<stack_machine>> machine_;
    made_once<grammar_alphabet> alphabet_;
    cache_pool tables_;
};

class compiled_grammar {
public:
    template <class = lazy>
    compiled_grammar(std::vector<production> rules, grammar_options flags,
                     std::shared_ptr<const token_layer> lexer = nullptr)
        : rules_(std::move(rules)), flags_(std::move(flags)), lexer_(std::move(lexer)),
          characters_(named(build_network(rules_, flags_, {}, {.progress = flags_.progress}))) {
        for (const production& each : rules_) {
            for (const phrase_step& step : steps_of(each.body)) {
                has_mistakes_ = has_mistakes_ || step.mistake || each.reading;
            }
        }
        if (has_mistakes_) {
            check_mistakes(form({.mistakes = true}, {.progress = flags_.progress}).network(),
                           characters_.network());
        }
        flags_.progress = nullptr;
    }

    template <class = lazy>
    [[nodiscard]] const grammar_form& form(network_kind kind, const options& settings = {}) const {
        if (kind.tokens && lexer_) {
            throw argument_error("a grammar with a lexer cuts a text into tokens itself, so it "
                                 "takes no list of words");
        }
        kind.mistakes = kind.mistakes && has_mistakes_;
        return !kind.tokens && !kind.mistakes
                   ? characters_
                   : others_[kind.tokens ? (kind.mistakes ? 2 : 1) : 0].get(
                         [&] { return build_network(rules_, flags_, kind, settings); });
    }

    /// The form for a use that has no text. `use` names that for the error.
    template <class = lazy>
    [[nodiscard]] const grammar_form& plain_form(const char* use) const {
        const rule_network& network = form({.mistakes = true}).network();
        if (lexer_ || !network.mistakes.empty() || network.readings) {
            throw argument_error(join_text("a grammar with ", lexer_ ? "a lexer" : "known mistakes",
                                           " serves texts only, not ", use));
        }
        return characters_;
    }

    [[nodiscard]] const std::vector<std::string>& names() const {
        return characters_.network().names;
    }

    /// The grammar's lexer, or null if its terminals are characters.
    [[nodiscard]] const token_layer* lexer() const { return lexer_.get(); }

    /// Under a lexer, a copy of a rule is named by the rule's name, this mark, and a suffix.
    static constexpr char copy_mark = '\1';

private:
    template <class = lazy>
    [[nodiscard]] rule_network named(rule_network network) const {
        for (std::string& name : network.names) {
            name = name.substr(0, lexer_ ? name.find(copy_mark) : name.size());
        }
        return network;
    }

    std::vector<production> rules_;
    grammar_options flags_;
    std::shared_ptr<const token_layer> lexer_;
    grammar_form characters_;
    bool has_mistakes_ = false;
    std::array<made_once<grammar_form>, 3> others_;
};

template <class = lazy>
std::shared_ptr<const compiled_grammar> compile_grammar(std::vector<production>&& rules,
                                                        const grammar_options& flags) {
    return std::make_shared<const compiled_grammar>(std::move(rules), flags);
}

} // namespace nearmatch::detail
