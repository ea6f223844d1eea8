#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/automata/compile/subset_construction.hpp>

namespace nearmatch::detail {

/// Adds the states and arcs of an automaton to a graph, and returns the number of its first state.
template <class = lazy>
state_id append(state_graph& graph, std::size_t states, span<const arc> arcs,
                const detail::heap_vector<symbol_class>& classes) {
    const state_id first = graph.add_states(states);
    detail::heap_vector<std::uint32_t> labels;
    labels.reserve(classes.size());
    for (const symbol_class& members : classes) {
        labels.push_back(graph.classes.add(members));
    }
    for (const arc& each : arcs) {
        graph.arcs.push_back({first + each.from, first + each.to, each.kind,
                              each.kind == move::symbol ? labels[each.label] : each.label});
    }
    return first;
}

/// Puts a copy of an automaton after a state, and returns the copy's final state.
template <class = lazy>
state_id attach(state_graph& graph, state_id before, const compiled_pattern& pattern) {
    const state_id first =
        append(graph, pattern.forward.size(), pattern.forward.arcs(), pattern.classes);
    graph.add_epsilon(before, first);
    return first + pattern.forward.final();
}

template <class = lazy>
state_graph union_graph(const compiled_pattern& a, const compiled_pattern& b) {
    state_graph graph;
    const state_id start = graph.add_states();
    graph.finals = {attach(graph, start, a), attach(graph, start, b)};
    return graph;
}

template <class = lazy>
state_graph concatenation_graph(const compiled_pattern& a, const compiled_pattern& b) {
    state_graph graph;
    graph.finals = {attach(graph, attach(graph, graph.add_states(), a), b)};
    return graph;
}

template <class = lazy>
state_graph star_graph(const compiled_pattern& a) {
    state_graph graph;
    const state_id start = graph.add_states();
    graph.add_epsilon(attach(graph, start, a), start);
    graph.finals = {start};
    return graph;
}

template <class = lazy>
state_graph product_graph(const compiled_pattern& left, const compiled_pattern& right,
                          std::size_t state_limit) {

    state_graph graph;
    heap_vector<std::pair<state_id, state_id>> pairs;
    hash_map<std::uint64_t, state_id> numbers;
    const auto number = [&](state_id p, state_id q) {
        const auto [found, added] = numbers.add(std::uint64_t{p} << 32U | q, graph.states);
        if (added) {
            graph.add_states() < state_limit ? void(pairs.emplace_back(p, q))
                                             : refuse_states(state_limit);
        }
        return found;
    };
    for (state_id from = number(0, 0); from < pairs.size(); ++from) {
        const auto [p, q] = pairs[from];
        if (p == left.forward.final() && q == right.forward.final()) {
            graph.finals.push_back(from);
        }
        for (const arc& y : right.forward.from(q)) {
            if (y.kind != move::symbol) {
                graph.arcs.push_back({from, number(p, y.to), y.kind, y.label});
            }
        }
        for (const arc& x : left.forward.from(p)) {
            if (x.kind != move::symbol) {
                graph.arcs.push_back({from, number(x.to, q), x.kind, x.label});
                continue;
            }
            for (const arc& y : right.forward.from(q)) {
                const symbol_set common =
                    y.kind == move::symbol
                        ? left.classes[x.label].members & right.classes[y.label].members
                        : symbol_set();
                if (!common.empty()) {
                    graph.add_symbols(from, number(x.to, y.to), common);
                }
            }
        }
    }
    return graph;
}

template <class = lazy>
state_graph complement_graph(const compiled_pattern& a, const symbol_set& alphabet,
                             std::size_t state_limit) {
    state_graph graph = subset_builder<>::build(a, alphabet, true, state_limit);
    const heap_vector<state_id> members = std::exchange(graph.finals, {});
    for (state_id state = 0; state < graph.states; ++state) {
        if (!std::binary_search(members.begin(), members.end(), state)) {
            graph.finals.push_back(state);
        }
    }
    return graph;
}

} // namespace nearmatch::detail
