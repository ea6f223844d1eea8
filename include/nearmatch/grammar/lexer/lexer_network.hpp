// Thompson's construction for a lexer's rules. The two ways out of a split are in the order of
// preference.
#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/grammar/lexer/token_types.hpp>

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
        action,
        predicate,
        stop, ///< The end of a rule.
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
        find_classes(lexer);
        for (std::uint32_t start = 0; start < lexer.rules.size(); ++start) {
            const lexer_rule& rule = lexer.rules[start];
            const fragment whole = build(rule, *lexer.source, flags.ignore_case);
            nodes[start].next = whole.entry;
            nodes[whole.exit].does = lexer_node::kind::stop;
            if (!rule.fragment) {
                tokens.push_back({start, rule.mode, rule.type, rule.hidden});
            }
            if (nodes.size() > std::min<std::size_t>(flags.size_limit, 1U << 28U)) {
                throw limit_error(join_text("the lexer is larger than its size limit of ",
                                            flags.size_limit, " states"));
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

    /// The class that a leaf reads, if it reads just one character.
    [[nodiscard]] std::optional<symbol_set> class_of(const written_step& leaf) const {
        if (leaf.is(phrase_kind::symbols)) {
            return leaf.step.members;
        }
        if (const std::u32string text = to_symbols(leaf.step.text);
            leaf.is(phrase_kind::literal) && text.size() == 1) {
            return leaf.step.ignore_case ? in_all_cases(text[0]) : symbol_set(text[0]);
        }
        const symbol_set* const known =
            leaf.is(phrase_kind::rule) ? class_rules_.find(leaf.step.text) : nullptr;
        return known != nullptr ? std::optional(*known) : std::nullopt;
    }

    /// Finds the rules that are a choice of single characters. Grammars list the letters of Unicode
    /// so, in hundreds of alternatives, each of which would be a thread of the automaton.
    void find_classes(const lexer_rules& lexer) {
        constexpr std::size_t most_rounds = 8;
        for (std::size_t round = 0, known = 1; round < most_rounds && known != class_rules_.size();
             ++round) {
            known = class_rules_.size();
            for (std::size_t k = lexer.rules.size(); k-- > 0;) {
                if (class_rules_.find(lexer.rules[k].name) == nullptr) {
                    try_as_class(lexer.rules[k]);
                }
            }
        }
    }

    void try_as_class(const lexer_rule& rule) {
        std::vector<symbol_range> ranges;
        for (const written_step& each : rule.steps) {
            if (const std::optional<symbol_set> members = class_of(each)) {
                ranges.insert(ranges.end(), ranges_of(*members).begin(), ranges_of(*members).end());
            } else if (!each.is(phrase_kind::choice)) {
                return;
            }
        }
        class_rules_.add(rule.name, symbol_set(std::move(ranges)));
    }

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
        using form = written_step::form;
        if (each.kind != form::plain) {
            return single(each.kind == form::command     ? kind::command
                          : each.kind == form::action    ? kind::action
                          : each.kind == form::predicate ? kind::predicate
                                                         : kind::end_of_text,
                          each.step.least);
        }
        if (const std::optional<symbol_set> members = class_of(each)) {
            return reading(*members, folds);
        }
        if (each.is(phrase_kind::rule)) {
            if (starts_.find(each.step.text) == nullptr) {
                source.fail(join_text(quoted_name(each.step.text), " is no rule of the lexer"),
                            each.position, rule.name);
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
        if (const symbol_set* const members = class_rules_.find(rule.name)) {
            return reading(*members, folds);
        }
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
    hash_map<std::string, symbol_set> class_rules_;
};

} // namespace nearmatch::detail
