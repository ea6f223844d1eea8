// Thompson's construction for a lexer's rules. The two ways out of a split are in the order of
// preference.
#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/grammar/lexer/lexer_rules.hpp>

namespace nearmatch::detail {

struct lexer_node {
    enum class kind : std::uint8_t {
        jump,
        split,      ///< To `next`, or else to `value`.
        lazy_split, ///< The same, in a repeat that is not greedy.
        read,       ///< A member of the class `value`.
        end_of_text,
        call,    ///< The rule that begins at `value`.
        command, ///< Notes the command `value`.
        stop,    ///< The end of a rule.
    };

    kind does = kind::jump;
    std::uint32_t next = 0;
    std::uint32_t value = 0;
};

template <class = lazy>
class lexer_network {
public:
    struct token_rule {
        std::uint32_t start;
        std::uint32_t mode;
        char32_t type;
        bool hidden;
    };

    lexer_network(const lexer_rules& lexer, const grammar_options& flags)
        : commands(lexer.commands), modes(lexer.modes.size()) {
        // Node k is the start of rule k.
        nodes.resize(lexer.rules.size());
        for (const lexer_rule& rule : lexer.rules) {
            starts_.add(rule.name, static_cast<std::uint32_t>(&rule - lexer.rules.data()));
        }
        for (std::uint32_t start = 0; start < lexer.rules.size(); ++start) {
            const lexer_rule& rule = lexer.rules[start];
            const fragment whole = build(rule, *lexer.source, flags.ignore_case);
            nodes[start].next = whole.entry;
            nodes[whole.exit].does = lexer_node::kind::stop;
            if (!rule.fragment) {
                tokens.push_back({start, rule.mode, rule.type, rule.hidden});
            }
            if (nodes.size() > std::min<std::size_t>(flags.size_limit, 1U << 28U)) {
                throw limit_error("the lexer is larger than its size limit of " +
                                  std::to_string(flags.size_limit) + " states");
            }
        }
    }

    heap_vector<lexer_node> nodes;
    heap_vector<symbol_set> classes;
    heap_vector<token_rule> tokens;
    heap_vector<lexer_command> commands;
    std::size_t modes;

private:
    using kind = lexer_node::kind;

    /// The exit is a jump that leads nowhere yet.
    struct fragment {
        std::uint32_t entry;
        std::uint32_t exit;
    };

    std::uint32_t add(lexer_node node = {}) {
        nodes.push_back(node);
        return static_cast<std::uint32_t>(nodes.size() - 1);
    }

    fragment single(kind does, std::size_t value) {
        const std::uint32_t exit = add();
        return {add({does, exit, static_cast<std::uint32_t>(value)}), exit};
    }

    fragment in_turn(fragment a, fragment b) {
        nodes[a.exit].next = b.entry;
        return {a.entry, b.exit};
    }

    fragment reading(const symbol_set& members, bool folds) {
        classes.push_back(folds ? in_all_cases(members) : members);
        return single(kind::read, classes.size() - 1);
    }

    fragment repeated(fragment body, const written_step& repeat) {
        const std::uint32_t exit = add();
        const std::uint32_t split = add(repeat.kind == written_step::form::non_greedy
                                            ? lexer_node{kind::lazy_split, exit, body.entry}
                                            : lexer_node{kind::split, body.entry, exit});
        nodes[body.exit].next = repeat.step.most ? exit : split;
        return {repeat.step.least == 0 ? split : body.entry, exit};
    }

    fragment leaf(const written_step& each, const lexer_rule& rule, const grammar_source& source,
                  bool folds) {
        if (each.kind != written_step::form::plain) {
            return single(each.kind == written_step::form::command ? kind::command
                                                                   : kind::end_of_text,
                          each.step.least);
        }
        if (each.is(phrase_kind::symbols)) {
            return reading(each.step.members, folds);
        }
        if (each.is(phrase_kind::rule)) {
            if (starts_.find(each.step.text) == nullptr) {
                source.fail(quoted_name(each.step.text) + " is no rule of the lexer", each.position,
                            rule.name);
            }
            return single(kind::call, *starts_.find(each.step.text));
        }
        fragment whole = single(kind::jump, 0);
        for (const char32_t symbol : to_symbols(each.step.text)) {
            whole = in_turn(whole, reading(symbol, folds || each.step.ignore_case));
        }
        return whole;
    }

    fragment build(const lexer_rule& rule, const grammar_source& source, bool folds) {
        heap_vector<fragment> operands;
        for (const written_step& each : rule.steps) {
            if (each.operands() == 0) {
                operands.push_back(leaf(each, rule, source, folds));
            } else if (each.operands() == 1) {
                operands.back() = repeated(operands.back(), each);
            } else {
                const fragment second = operands.back();
                operands.pop_back();
                fragment& first = operands.back();
                if (each.is(phrase_kind::choice)) {
                    nodes[second.exit].next = first.exit;
                    first.entry = add({kind::split, first.entry, second.entry});
                } else {
                    first = in_turn(first, second);
                }
            }
        }
        return operands.back();
    }

    hash_map<std::string, std::uint32_t> starts_;
};

} // namespace nearmatch::detail
