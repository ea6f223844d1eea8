// What a `grammar` holds. The forms that only some calls need are made when one first does.
#pragma once

#include <nearmatch/core/made_once.hpp>
#include <nearmatch/grammar/compile/rule_network.hpp>
#include <nearmatch/grammar/compile/stack_machine.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

template <class = lazy>
rule_network build_network(span<const production> rules, const grammar_options& flags,
                           bool tokens) {
    return network_builder<>(rules, flags, tokens).build();
}

/// A grammar for texts of characters, or for texts of tokens.
class grammar_form {
public:
    template <class = lazy>
    explicit grammar_form(rule_network network) : network_(std::move(network)) {}

    [[nodiscard]] const rule_network& network() const { return network_; }

    template <class = lazy>
    [[nodiscard]] const std::optional<stack_machine>& machine() const {
        return machine_.get([this] { return to_stack_machine(network_); });
    }

private:
    rule_network network_;
    made_once<std::optional<stack_machine>> machine_;
};

class compiled_grammar {
public:
    template <class = lazy>
    compiled_grammar(std::vector<production> rules, grammar_options flags)
        : rules_(std::move(rules)), flags_(std::move(flags)),
          characters_(build_network(rules_, flags_, false)) {}

    [[nodiscard]] const grammar_form& for_characters() const { return characters_; }

    template <class = lazy>
    [[nodiscard]] const grammar_form& for_tokens() const {
        return tokens_.get([this] { return build_network(rules_, flags_, true); });
    }

    [[nodiscard]] const std::vector<std::string>& names() const {
        return characters_.network().names;
    }

private:
    std::vector<production> rules_;
    grammar_options flags_;
    grammar_form characters_;
    made_once<grammar_form> tokens_;
};

template <class = lazy>
std::shared_ptr<const compiled_grammar> compile_grammar(std::vector<production>&& rules,
                                                        const grammar_options& flags) {
    return std::make_shared<const compiled_grammar>(std::move(rules), flags);
}

} // namespace nearmatch::detail
