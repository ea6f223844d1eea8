#pragma once

#include <nearmatch/grammar/lexer/spellings.hpp>

namespace nearmatch::detail {

/// All that is known of a lexer before it sees a text.
template <class = lazy>
struct compiled_lexer {
    compiled_lexer(const lexer_rules& rules, const token_types<>& types,
                   const grammar_options& flags, workspace& work)
        : network(rules, flags), spell(rules, network, work), layout(types.layout),
          code(rules.code()), types_by_mode(network.modes), entered_by_code(network.modes),
          left_by_code(network.modes, true) {
        code = code.empty() && layout ? "that for the tokens INDENT and DEDENT" : code;
        refuses_repairs = !code.empty() && !flags.ignore_actions;
        if (!code.empty()) {
            describe_modes(rules, types.all());
        }
    }

    lexer_network<> network;
    token_spellings<> spell;
    std::optional<layout_types> layout;
    /// Names some code on which the tokens depend; empty if there is none.
    std::string code;
    bool refuses_repairs = false;
    /// For a lexer with code, these two hold the types that each mode gives the parser, and whether
    /// no command leads to the mode.
    heap_vector<symbol_set> types_by_mode;
    heap_vector<bool> entered_by_code;
    /// For each mode, whether only code can leave it, since none of its commands changes the mode.
    heap_vector<bool> left_by_code;

private:
    void describe_modes(const lexer_rules& rules, const symbol_set& visible) {
        heap_vector<std::u32string> made(network.modes);
        for (const lexer_rule& rule : rules.rules) {
            made[rule.mode].append(rule.fragment ? 0 : 1, rule.type);
            for (const written_step& each : rule.steps) {
                if (each.kind == written_step::form::command) {
                    const lexer_command& command = rules.commands[each.step.least];
                    made[rule.mode].append(command.type_name.empty() ? 0 : 1, command.type);
                    left_by_code[rule.mode] = left_by_code[rule.mode] && command.changes.empty();
                }
            }
        }
        for (std::size_t mode = 0; mode < network.modes; ++mode) {
            types_by_mode[mode] = symbol_set::of(made[mode]) & visible;
            entered_by_code[mode] = mode > 0;
        }
        for (const lexer_command& command : rules.commands) {
            for (const lexer_command::mode_change& each : command.changes) {
                entered_by_code[each.kind == lexer_command::change::pop ? 0 : each.mode] = false;
            }
        }
    }
};

} // namespace nearmatch::detail
