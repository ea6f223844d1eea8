// What a `grammar` holds. The forms that only some calls need are made when one first does.
#pragma once

#include <nearmatch/core/made_once.hpp>
#include <nearmatch/grammar/compile/rule_network.hpp>
#include <nearmatch/grammar/compile/stack_machine.hpp>
#include <nearmatch/grammar/phrase.hpp>

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace nearmatch::detail {

/// A grammar for texts of characters, or for texts of tokens.
class grammar_form {
public:
    explicit grammar_form(rule_network network) : network_(std::move(network)) {}

    [[nodiscard]] const rule_network& network() const { return network_; }

    [[nodiscard]] const std::optional<stack_machine>& machine() const {
        return machine_.get([this] { return to_stack_machine(network_); });
    }

private:
    rule_network network_;
    made_once<std::optional<stack_machine>> machine_;
};

class compiled_grammar {
public:
    compiled_grammar(std::vector<production> rules, grammar_options flags)
        : rules_(std::move(rules)), flags_(std::move(flags)),
          characters_(network_builder(rules_, flags_, false).build()) {}

    [[nodiscard]] const grammar_form& for_characters() const { return characters_; }

    [[nodiscard]] const grammar_form& for_tokens() const {
        return *tokens_.get([this] {
            return std::make_unique<grammar_form>(network_builder(rules_, flags_, true).build());
        });
    }

    [[nodiscard]] const std::vector<std::string>& names() const {
        return characters_.network().names;
    }

private:
    std::vector<production> rules_;
    grammar_options flags_;
    grammar_form characters_;
    made_once<std::unique_ptr<grammar_form>> tokens_;
};

} // namespace nearmatch::detail
