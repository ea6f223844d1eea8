// A grammar as one small automaton for each of the user's rules. All engines start from this.
#pragma once

#include <nearmatch/core/number.hpp>
#include <nearmatch/grammar/compile/rule_automaton.hpp>
#include <nearmatch/grammar/compile/strong_components.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

/// Tokens that are not a single character are numbered from here on.
inline constexpr char32_t first_word = 0x200000;

enum class case_rule : std::uint8_t { exact, ascii, any };

struct word_literal {
    std::string text;
    case_rule cases;
};

/// A known mistake, with its name filled in and its cost scaled.
struct compiled_mistake : written_mistake {
    std::string rule;
    /// `writes`, as the numbers of characters or of tokens.
    std::u32string symbols;

    [[noreturn]] void refuse(std::string_view cause) const {
        throw grammar_error({join_text("the mistake '", describe(name), "' ", cause), line, column},
                            rule);
    }
};

/// A condition, as an automaton for what it looks for. The automaton calls no rule.
struct compiled_condition {
    rule_automaton states;
    heap_vector<symbol_class> terminals;
    bool negated;
};

/// Rule 0 is the start. Every state has a path to the end of its rule, except the start of a rule
/// that derives nothing; no arc calls such a rule.
struct rule_network {
    std::vector<std::string> names;
    /// The states of all rules in a row. Those of rule r begin with its start, `starts[r]`.
    heap_vector<rule_state> states;
    heap_vector<state_id> starts;
    heap_vector<bool> nullable;
    heap_vector<symbol_class> terminals;
    /// In the form for tokens, the literals that are numbered from `first_word`.
    heap_vector<word_literal> words;
    heap_vector<compiled_mistake> mistakes;
    heap_vector<compiled_condition> conditions;
    /// The rules are readings, so no edit is made but their known mistakes.
    bool readings = false;
    /// The length of the longest member, or infinity if the language is infinite.
    double longest = 0;

    /// A grammar with conditions has readings, but not every one with readings has conditions.
    [[nodiscard]] bool has_conditions() const { return !conditions.empty(); }

    [[nodiscard]] bool is_marker(rule_arc each) const {
        return !each.calls() && terminals[each.label].tag >= terminal_tag::marker;
    }

    [[nodiscard]] state_id end_of(std::size_t rule) const {
        return rule + 1 < starts.size() ? starts[rule + 1] : static_cast<state_id>(states.size());
    }
};

/// Drops the terminals that no arc reads, and renumbers the others.
template <class States>
heap_vector<symbol_class> used_terminals(States& states, const class_list& all) {
    class_list used;
    heap_vector<std::uint32_t> numbers(all.all().size(), rule_arc::epsilon);
    for (auto& state : states) {
        for (rule_arc& each : state.arcs) {
            if (!each.calls()) {
                std::uint32_t& number = numbers[each.label];
                number = number == rule_arc::epsilon ? used.add(all.all()[each.label]) : number;
                each.label = number;
            }
        }
    }
    return used.all();
}

/// The length of the longest member. The states of a strong component share their longest
/// continuation, which is infinite if a cycle among them reads anything.
template <class = lazy>
double longest_member(const rule_network& network) {
    adjacency edges(network.states.size());
    for (std::size_t q = 0; q < edges.size(); ++q) {
        for (const rule_arc each : network.states[q].arcs) {
            edges[q].push_back(each.to);
            if (each.calls()) {
                edges[q].push_back(network.starts[each.rule()]);
            }
        }
    }
    constexpr double unknown = -1;
    constexpr double huge = 1e300;
    heap_vector<double> longest(edges.size(), unknown);
    for (const heap_vector<std::uint32_t>& group : strong_components(edges)) {
        double length = 0;
        bool grows = false;
        bool doubles = false;
        for (const state_id q : group) {
            for (const rule_arc each : network.states[q].arcs) {
                const double head = each.calls() ? longest[network.starts[each.rule()]] : 1;
                const double rest = longest[each.to];
                if (head == unknown || rest == unknown) {
                    grows = grows || head > 0 || rest > 0;
                    doubles = doubles || head == rest;
                } else {
                    const double sum = head + rest;
                    length = std::max(length, detail::is_infinite(sum) ? sum : std::min(sum, huge));
                }
            }
        }
        for (const state_id q : group) {
            longest[q] = grows || (doubles && length > 0) ? infinity<double>() : length;
        }
    }
    return longest[0];
}

} // namespace nearmatch::detail
