// The `token_layer` of a grammar with a lexer.
#pragma once

#include <nearmatch/core/made_once.hpp>
#include <nearmatch/grammar/lexer/lexed_text.hpp>

namespace nearmatch::detail {

template <class = lazy>
class lexer_layer final : public token_layer {
public:
    lexer_layer(const lexer_rules& rules, const token_types<>& types, const grammar_options& flags,
                workspace& work)
        : lexer_(rules, types, flags, work) {
        predicates = rules.predicates;
    }

    [[nodiscard]] owner<token_text> cut(const grammar_form& parser, const coded_text& text,
                                        bool by_line, workspace& work) const override {
        const rule_network& reversed =
            reversed_.get([&] { return reversed_network(parser.network()); });
        return make_owner<token_text, lexed_text<>>(lexer_, reversed, parser, text, by_line, work);
    }

private:
    compiled_lexer<> lexer_;
    made_once<rule_network> reversed_;
};

} // namespace nearmatch::detail
