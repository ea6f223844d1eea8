#pragma once

#include <nearmatch/automata/automaton.hpp>
#include <nearmatch/render/dot.hpp>

namespace nearmatch {
namespace detail {

inline constexpr std::string_view epsilon_label = "\xCE\xB5";

/// The DOT text of the drawing, up to its moves.
template <class Automaton>
std::string dot_states(const Automaton& drawn, bool shows_finals) {
    std::string dot = "digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n"
                      "  start [shape=point];\n  start -> " +
                      std::to_string(drawn.start()) + ";\n";
    for (std::size_t state = 0; state < drawn.state_count(); ++state) {
        dot += "  " + std::to_string(state) +
               (shows_finals && drawn.is_final(state) ? " [shape=doublecircle];\n" : ";\n");
    }
    return dot;
}

template <class Transition>
std::string dot_move(const Transition& move, std::string_view label) {
    return "  " + std::to_string(move.from) + " -> " + std::to_string(move.to) +
           " [label=" + dot_string(label) + (move.symbols.empty() ? ", style=dashed];\n" : "];\n");
}

} // namespace detail

/// A drawing of the automaton, in Graphviz's DOT language and UTF-8.
[[nodiscard]] inline std::string to_dot(const automaton& drawn) {
    std::string dot = detail::dot_states(drawn, true);
    for (const transition& each : drawn.transitions()) {
        dot += detail::dot_move(
            each, !each.symbols.empty() ? detail::class_label(each.symbols)
                                        : std::string(each.assertion.empty() ? detail::epsilon_label
                                                                             : each.assertion));
    }
    return dot + "}\n";
}

} // namespace nearmatch
