// A grammar as a pushdown automaton whose stack holds only the states to return to.
//
// It accepts in a final state with an empty stack; with any other, a final state pops. It cannot
// push for ever without reading a symbol, and its stack does not grow along a list. So a text that
// is nearly right has few stacks at each place.
#pragma once

#include <nearmatch/grammar/compile/elimination.hpp>
#include <nearmatch/grammar/compile/rule_automaton.hpp>
#include <nearmatch/grammar/compile/rule_network.hpp>

namespace nearmatch::detail {

struct stack_machine {
    struct call {
        state_id to;
        /// The return state, which the call pushes; `no_state` for a tail call.
        state_id back;
    };
    struct state {
        /// The arcs that read a terminal.
        heap_vector<rule_arc> arcs;
        heap_vector<call> calls;
        bool final = false;
        /// The number of the state's "box": the automaton of the rule that it belongs to.
        std::uint32_t box = 0;
        /// The arcs whose terminal is a marker (terminal_tag.hpp). They are not among `arcs`.
        heap_vector<rule_arc> markers = {};
    };

    /// State 0 is the start, and the only state of box 0.
    heap_vector<state> states;
    std::uint32_t boxes = 1;
    heap_vector<symbol_class> terminals;
};

template <class = lazy>
stack_machine link_rules(const heap_vector<rule_automaton>& rules, bool nullable) {
    stack_machine machine;
    heap_vector<state_id> entries(rules.size(), no_state);
    heap_vector<std::uint32_t> order;
    state_id planned = 1;
    const auto entry_of = [&](std::uint32_t rule) {
        if (entries[rule] == no_state) {
            entries[rule] = planned;
            planned += static_cast<state_id>(rules[rule].size());
            order.push_back(rule);
        }
        return entries[rule];
    };
    machine.states.push_back({{}, {{entry_of(0), no_state}}, nullable, 0});
    for (; machine.boxes <= order.size(); ++machine.boxes) {
        const rule_automaton& rule = rules[order[machine.boxes - 1]];
        const auto base = static_cast<state_id>(machine.states.size());
        for (const rule_state& given : rule) {
            stack_machine::state made{{}, {}, given.final, machine.boxes};
            for (const rule_arc each : given.arcs) {
                if (each.calls()) {
                    made.calls.push_back({entry_of(each.rule()),
                                          only_ends(rule[each.to]) ? no_state : base + each.to});
                } else {
                    made.arcs.push_back({each.label, base + each.to});
                }
            }
            machine.states.push_back(std::move(made));
        }
    }
    return machine;
}

/// Returns nothing if the machine would be far larger than the grammar.
template <class = lazy>
std::optional<stack_machine> to_stack_machine(const rule_network& network, workspace& work) {
    class_list terminals;
    for (const symbol_class& each : network.terminals) {
        terminals.add(each);
    }
    try {
        stack_machine machine =
            link_rules(eliminator<>(network, terminals, work).rules(), network.nullable[0]);
        machine.terminals = used_terminals(machine.states, terminals);
        for (stack_machine::state& state : machine.states) {
            for (const rule_arc each : std::exchange(state.arcs, {})) {
                (machine.terminals[each.label].tag >= terminal_tag::marker ? state.markers
                                                                           : state.arcs)
                    .push_back(each);
            }
        }
        return machine;
    } catch (const limit_error& fault) {
        if (*fault.what() != 0) {
            throw;
        }
        return std::nullopt;
    }
}

} // namespace nearmatch::detail
