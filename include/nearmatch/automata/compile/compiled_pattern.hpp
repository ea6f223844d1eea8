#pragma once

#include <nearmatch/automata/compile/nfa.hpp>
#include <nearmatch/automata/compile/position_automaton.hpp>
#include <nearmatch/core/made_once.hpp>

namespace nearmatch::detail {

/// A regular pattern, ready for every verb. It never changes, so threads can share it.
class compiled_pattern {
public:
    template <class = lazy>
    explicit compiled_pattern(const state_graph& graph)
        : classes(graph.classes.all()), group_names(graph.group_names), zones(graph.zones),
          begins(graph.begins), ends(graph.ends), forward(compile(graph, false)),
          backward(forward.backwards()) {
        if (!group_names.empty()) {
            with_groups_.emplace(compile(graph, true));
        }
        if (forward.is_chain() && zones.empty() && (begins & ends) == assertion::always &&
            std::all_of(classes.begin(), classes.end(), [](const symbol_class& each) {
                return each.members.size() == 1 && is_character(each.typical);
            })) {
            for (const arc& each : forward.arcs()) {
                append_utf8(literal, classes[each.label].typical);
            }
        }
    }

    heap_vector<symbol_class> classes;
    std::vector<std::string> group_names;
    heap_vector<zone> zones;
    contexts begins;
    contexts ends;
    nfa forward;
    nfa backward;
    /// The only member, as UTF-8, of a pattern that is no more than a string. Otherwise it is
    /// empty.
    std::string literal;

    /// The backward automaton for tracebacks. Only it has ranks, and arcs for groups.
    [[nodiscard]] const nfa& for_tracing() const { return with_groups_ ? *with_groups_ : backward; }

    /// The position automaton is made when a call first needs it.
    template <class Lazy = lazy>
    [[nodiscard]] const position_automaton& positions() const {
        return positions_.get([this] { return position_automaton(forward, classes); });
    }

private:
    template <class = lazy>
    static nfa compile(const state_graph& graph, bool groups) {
        heap_vector<arc> arcs = graph.arcs;
        std::uint32_t rank = 0;
        for (arc& each : arcs) {
            each.rank = rank++;
            if (!groups && (each.kind == move::open || each.kind == move::close)) {
                each.kind = move::epsilon;
            }
        }
        for (const state_id state : graph.finals) {
            arcs.push_back({state, graph.states, move::epsilon, 0, rank});
        }
        heap_vector<std::uint32_t> zone_of = graph.zone_of;
        zone_of.resize(graph.zones.empty() ? 0 : graph.states + 1);
        const std::size_t states = graph.states + std::size_t{1};
        return groups ? nfa(reversed(arcs), states, graph.states, graph.start, std::move(zone_of),
                            false)
                      : nfa(std::move(arcs), states, graph.start, graph.states, std::move(zone_of));
    }

    slot<nfa> with_groups_;
    made_once<position_automaton> positions_;
};

template <class = lazy>
std::shared_ptr<const compiled_pattern> compile_graph(const state_graph& graph) {
    return std::make_shared<const compiled_pattern>(graph);
}

} // namespace nearmatch::detail
