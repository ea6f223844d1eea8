// Finds where a deletion can go round a loop for ever less: Bellman and Ford's sweeps, with a look
// for cycles among the best arcs after each. Such a cycle is negative. Its states are marked and
// left out, until the sweeps come to rest. So every negative cycle passes a marked state, and every
// marked state lies on one.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/workspace.hpp>

namespace nearmatch::detail {

template <class = lazy>
void mark_cycles(scratch_vector<state_id>& parent, scratch_vector<char>& marked, workspace& work) {
    scratch_vector<state_id> walker(parent.size(), no_state, &work);
    for (state_id first = 0; first < parent.size(); ++first) {
        state_id at = first;
        for (; at != no_state && walker[at] == no_state; at = parent[at]) {
            walker[at] = first;
        }
        if (at != no_state && walker[at] == first) {
            while (parent[at] != no_state) {
                marked[at] = 1;
                at = std::exchange(parent[at], no_state);
            }
        }
    }
}

/// `weight(arc)` is infinite for an arc that cannot be taken. Gains up to `slack` are rounding.
template <class Number, class Weight>
scratch_vector<char> negative_loops(const nfa& automaton, Weight weight, const Number& slack,
                                    workspace& work) {
    scratch_vector<char> marked(automaton.size(), &work);
    scratch_vector<Number> distance(automaton.size(), &work);
    scratch_vector<state_id> parent(automaton.size(), no_state, &work);
    for (bool again = true; again;) {
        again = false;
        for (const arc& each : automaton.arcs()) {
            const Number reached = distance[each.from] + weight(each);
            if (marked[each.from] == 0 && marked[each.to] == 0 &&
                reached + slack < distance[each.to]) {
                distance[each.to] = reached;
                parent[each.to] = each.from;
                again = again || each.to <= each.from;
            }
        }
        mark_cycles(parent, marked, work);
        work.report(8 * automaton.arcs().size(), 0, 1);
    }
    return marked;
}

} // namespace nearmatch::detail
