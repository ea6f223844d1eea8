// Compiles a parser and its lexer into a grammar whose terminals are the types of tokens.
#pragma once

#include <nearmatch/grammar/lexer/end_of_text.hpp>
#include <nearmatch/grammar/lexer/lexer_layer.hpp>
#include <nearmatch/grammar/notation/reachable_rules.hpp>

namespace nearmatch::detail {

/// The name of the token that a leaf of the parser stands for, as `token_types` knows it; empty for
/// any other step.
template <class = lazy>
std::string token_name(const written_step& leaf, const rule_book<>& parser) {
    if (leaf.is(phrase_kind::symbols)) {
        return '[' + std::to_string(leaf.position);
    }
    if (leaf.is(phrase_kind::literal) && !leaf.step.text.empty()) {
        return '\'' + leaf.step.text;
    }
    return leaf.is(phrase_kind::rule) && !parser.find(leaf.step.text) ? leaf.step.text : "";
}

/// Makes a rule of each literal and class of the parser that has none. They go before the others,
/// so that a keyword wins against a name.
template <class = lazy>
void add_implicit_tokens(const rule_book<>& parser, lexer_rules& lexer) {
    hash_map<std::string, bool> known;
    for (const lexer_rule& rule : lexer.rules) {
        known.add(rule.literal() != nullptr ? '\'' + rule.literal()->text : "", true);
    }
    heap_vector<lexer_rule> implicit;
    for (std::size_t rule = 0; rule < parser.size(); ++rule) {
        for (const written_step& each : parser[rule].steps) {
            const std::string name = token_name(each, parser);
            if (!name.empty() && !each.is(phrase_kind::rule) && known.add(name, true).added) {
                implicit.push_back({name, {each}});
            }
        }
    }
    implicit.append(lexer.rules);
    lexer.rules = std::move(implicit);
}

/// The parser's names for tokens are no rules of its book. `first` is the default of its start.
template <class = lazy>
std::shared_ptr<const compiled_grammar>
compile_with_lexer(rule_book<>& parser, const std::string& first, lexer_rules& lexer,
                   const grammar_options& flags) {
    const grammar_source& source = *lexer.source;
    if (lexer.takes_literals) {
        add_implicit_tokens(parser, lexer);
    }
    const token_types<> types(lexer);
    const options settings{.progress = flags.progress};
    workspace work(settings);
    const auto layer = std::make_shared<const lexer_layer<>>(lexer, types, flags, work);
    const symbol_set visible = types.all();

    for (std::size_t rule = 0; rule < parser.size(); ++rule) {
        for (written_step& each : parser[rule].steps) {
            const auto type_of = [&](const std::string& name) {
                return types.named(name, source, each.position, parser[rule].name);
            };
            const std::string name = token_name(each, parser);
            // An undefined rule is a fault only where the start can reach it.
            if (!name.empty() && (!each.is(phrase_kind::rule) || types.find(name) != nullptr)) {
                // No text has a token that the lexer never gives, so no repair may need one.
                each.step = {.kind = phrase_kind::symbols, .members = visible & type_of(name)};
            } else if (each.kind == written_step::form::other_token) {
                symbol_set rest = visible;
                for (std::size_t at = 0, end = 0;
                     (end = each.step.text.find('\0', at)) != std::string::npos; at = end + 1) {
                    const std::string left_out = each.step.text.substr(at, end - at);
                    rest = types.find(left_out) == nullptr ? rest : rest - type_of(left_out);
                }
                each = {{.kind = phrase_kind::symbols, .members = rest}, each.position};
            }
        }
    }
    const std::string start =
        end_remover<>(parser).remove(flags.start.empty() ? first : flags.start);
    written_grammar written = reachable_rules(parser, start, source,
                                              [&](std::size_t rule) { return parser[rule].steps; });
    return std::make_shared<const compiled_grammar>(std::move(written.rules),
                                                    grammar_options{.start = written.start,
                                                                    .size_limit = flags.size_limit,
                                                                    .progress = flags.progress},
                                                    layer);
}

} // namespace nearmatch::detail
