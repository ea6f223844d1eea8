#pragma once

#include <nearmatch/automata/to_dot.hpp>
#include <nearmatch/language/pushdown_automaton.hpp>

namespace nearmatch {
namespace detail {

/// Shows stack symbols as text, and a return state as its number in angle brackets.
inline std::string stack_text(std::u32string_view symbols) {
    std::string label;
    for (const char32_t symbol : symbols) {
        label += symbol >= first_word ? '<' + std::to_string(symbol - first_word) + '>'
                                      : class_label(symbol);
    }
    return symbols.empty() ? std::string(epsilon_label) : label;
}

} // namespace detail

/// A drawing in Graphviz's DOT language. A move is labelled "read, pop / push".
[[nodiscard]] inline std::string to_dot(const pushdown_automaton& drawn) {
    const bool by_state = drawn.accepts_by() == acceptance::final_state;
    std::string dot =
        detail::dot_states(drawn, by_state) + "  label=" +
        detail::dot_string("begins with the stack " + detail::stack_text(drawn.initial_stack()) +
                           ", accepts by " + (by_state ? "final state" : "empty stack")) +
        ";\n";
    for (const pushdown_transition& each : drawn.transitions()) {
        dot += detail::dot_move(each, (each.symbols.empty() ? std::string(detail::epsilon_label)
                                                            : detail::class_label(each.symbols)) +
                                          ", " + detail::stack_text(each.pop) + " / " +
                                          detail::stack_text(each.push));
    }
    return dot + "}\n";
}

} // namespace nearmatch
