#pragma once

#include <nearmatch/automata/automaton.hpp>
#include <nearmatch/render/dot.hpp>

#include <cstddef>
#include <string>

namespace nearmatch {

/// A drawing of the automaton, in Graphviz's DOT language and UTF-8.
[[nodiscard]] inline std::string to_dot(const automaton& drawn) {
    std::string dot = "digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n"
                      "  start [shape=point];\n  start -> " +
                      std::to_string(drawn.start()) + ";\n";
    for (std::size_t state = 0; state < drawn.state_count(); ++state) {
        dot += "  " + std::to_string(state) +
               (drawn.is_final(state) ? " [shape=doublecircle];\n" : ";\n");
    }
    for (const transition& each : drawn.transitions()) {
        const std::string label = !each.symbols.empty()    ? detail::class_label(each.symbols)
                                  : each.assertion.empty() ? "\xCE\xB5"
                                                           : std::string(each.assertion);
        dot += "  " + std::to_string(each.from) + " -> " + std::to_string(each.to) +
               " [label=" + detail::dot_string(label) +
               (each.symbols.empty() ? ", style=dashed];\n" : "];\n");
    }
    return dot + "}\n";
}

} // namespace nearmatch
