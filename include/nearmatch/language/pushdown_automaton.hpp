#pragma once

#include <nearmatch/grammar/context_free_grammar.hpp>
#include <nearmatch/language/compile/pda_to_grammar.hpp>
#include <nearmatch/language/compile/pushdown_graph.hpp>

namespace nearmatch {

/// The member of `pushdown_automaton` that makes its grammar.
template <class Automaton>
class pushdown_conversion {
public:
    /// A grammar for the same language. The rule `[s,t]` derives what is read from state s to state
    /// t, above what is on the stack; states past the automaton's own lie within its moves. Throws
    /// `limit_error` beyond the size limit.
    [[nodiscard]] grammar to_grammar(std::size_t size_limit = grammar_options{}.size_limit) const {
        return grammar(detail::pda_to_grammar<>::rules_for(
                           graph_of(static_cast<const Automaton&>(*this)), size_limit),
                       {.size_limit = size_limit});
    }
};

/// A nondeterministic pushdown automaton over classes of symbols. It is a pattern for every verb,
/// through the grammar that it makes when it is first used. It never changes, and copies share
/// their data. `pushdown_builder` makes one by hand.
class pushdown_automaton : public pushdown_conversion<pushdown_automaton> {
public:
    /// The library's own constructions make their results with this constructor.
    explicit pushdown_automaton(detail::pushdown_graph graph) {
        if (graph.finals.empty()) {
            graph.add_state();
        }
        held_ = std::make_shared<const held>(std::move(graph));
    }

    /// An automaton for the grammar's language, which accepts by final state. It has a state for
    /// each of the rules' states.
    template <class = detail::lazy>
    explicit pushdown_automaton(const grammar& rules)
        : pushdown_automaton(
              graph_for(compiled(rules).plain_form("as a pushdown automaton").network())) {}

    /// States are numbered from 0.
    [[nodiscard]] std::size_t state_count() const { return graph_of(*this).finals.size(); }
    /// The state where every member begins.
    [[nodiscard]] std::size_t start() const { return graph_of(*this).start; }
    /// What is on the stack there, from the top.
    [[nodiscard]] const std::u32string& initial_stack() const { return graph_of(*this).stack; }
    /// The condition under which the automaton accepts.
    [[nodiscard]] acceptance accepts_by() const { return graph_of(*this).acceptance; }
    /// Whether the state is marked as final.
    [[nodiscard]] bool is_final(std::size_t state) const {
        return state < state_count() && graph_of(*this).finals[state];
    }
    /// The transitions, in the order in which they were added.
    [[nodiscard]] const std::vector<pushdown_transition>& transitions() const {
        return graph_of(*this).moves;
    }

private:
    struct held {
        explicit held(detail::pushdown_graph given) : graph(std::move(given)) {}

        detail::pushdown_graph graph;
        detail::made_once<grammar> rules;
    };

    friend const detail::pushdown_graph& graph_of(const pushdown_automaton& pattern) {
        return pattern.held_ ? pattern.held_->graph
                             : throw argument_error("the pattern has been moved from");
    }

    template <class = detail::lazy>
    friend const detail::compiled_grammar& compiled(const pushdown_automaton& pattern) {
        graph_of(pattern);
        return compiled(pattern.held_->rules.get([&] { return pattern.to_grammar(); }));
    }

    /// A call pushes the state to return to, as `first_word` plus its number.
    template <class = detail::lazy>
    static detail::pushdown_graph graph_for(const detail::rule_network& network) {
        detail::pushdown_graph graph;
        const std::size_t first_exit = network.states.size();
        graph.finals.resize(first_exit + network.starts.size());
        graph.moves.push_back({first_exit, graph.add_state(), {}, graph.stack});
        graph.finals.back() = true;
        detail::hash_map<std::uint64_t, bool> returns;
        for (std::size_t rule = 0; rule < network.starts.size(); ++rule) {
            for (std::size_t q = network.starts[rule]; q < network.end_of(rule); ++q) {
                for (const detail::rule_arc each : network.states[q].arcs) {
                    if (!each.calls()) {
                        graph.moves.push_back({q, each.to, network.terminals[each.label].members});
                        continue;
                    }
                    const std::u32string back(1, detail::first_word + each.to);
                    graph.moves.push_back({q, network.starts[each.rule()], {}, {}, back});
                    if (returns.add(std::uint64_t{each.rule()} << 32U | each.to, true).added) {
                        graph.moves.push_back({first_exit + each.rule(), each.to, {}, back});
                    }
                }
                if (network.states[q].final) {
                    graph.moves.push_back({q, first_exit + rule});
                }
            }
        }
        return graph;
    }

    std::shared_ptr<const held> held_;
};

/// Makes a `pushdown_automaton` state by state. A state that does not exist throws
/// `argument_error`.
class pushdown_builder {
public:
    /// Returns the number of the new state. State 0 is the start, unless `set_start` names another.
    std::size_t add_state() { return graph_.add_state(); }

    /// Makes this state the start.
    pushdown_builder& set_start(std::size_t state) {
        graph_.start = checked(state);
        return *this;
    }

    /// Marks the state as final.
    pushdown_builder& set_final(std::size_t state) {
        graph_.finals[checked(state)] = true;
        return *this;
    }

    /// What is on the stack at first, from the top. By default that is `Z`.
    pushdown_builder& set_initial_stack(std::u32string symbols) {
        graph_.stack = std::move(symbols);
        return *this;
    }

    /// A move that reads one of these symbols, takes `pop` off the stack and puts `push` on. Both
    /// begin with the top. An empty set adds nothing.
    pushdown_builder& add_transition(std::size_t from, std::size_t to, const symbol_set& symbols,
                                     std::u32string pop = {}, std::u32string push = {}) {
        pushdown_transition added{checked(from), checked(to), symbols, std::move(pop),
                                  std::move(push)};
        if (!symbols.empty()) {
            graph_.moves.push_back(std::move(added));
        }
        return *this;
    }

    /// Like `add_transition`, for a move that reads nothing.
    pushdown_builder& add_epsilon(std::size_t from, std::size_t to, std::u32string pop = {},
                                  std::u32string push = {}) {
        graph_.moves.push_back({checked(from), checked(to), {}, std::move(pop), std::move(push)});
        return *this;
    }

    /// The automaton so far.
    [[nodiscard]] pushdown_automaton build(acceptance by = acceptance::final_state) const {
        detail::pushdown_graph graph = graph_;
        graph.acceptance = by;
        return pushdown_automaton(std::move(graph));
    }

private:
    [[nodiscard]] std::size_t checked(std::size_t state) const {
        return detail::checked_state(state, graph_.finals.size());
    }

    detail::pushdown_graph graph_;
};

} // namespace nearmatch
