#pragma once

#include <nearmatch/core/scratch_vector.hpp>
#include <nearmatch/core/symbol_set.hpp>

namespace nearmatch {

/// When a `pushdown_automaton` accepts what it has read.
enum class acceptance : std::uint8_t {
    final_state, ///< In a final state, whatever is on the stack.
    empty_stack, ///< With nothing on the stack, in whatever state.
};

/// A move of a `pushdown_automaton`. Both strings of stack symbols begin with the top, and may have
/// any length.
struct pushdown_transition {
    std::size_t from = 0;     ///< The state that it leaves.
    std::size_t to = 0;       ///< The state that it enters.
    symbol_set symbols = {};  ///< It reads one of these; if there are none, it is an epsilon move.
    std::u32string pop = {};  ///< What must be on the stack, and is taken off.
    std::u32string push = {}; ///< What is then put on.

    /// Compares all fields.
    friend bool operator==(const pushdown_transition&, const pushdown_transition&) = default;
};

namespace detail {

struct pushdown_graph {
    std::vector<bool> finals;
    std::size_t start = 0;
    std::u32string stack = U"Z";
    nearmatch::acceptance acceptance = nearmatch::acceptance::final_state;
    std::vector<pushdown_transition> moves;

    std::size_t add_state() {
        finals.push_back(false);
        return finals.size() - 1;
    }

    /// The stack symbols in use, each once and sorted.
    [[nodiscard]] std::u32string stack_symbols() const {
        std::u32string all = stack;
        for (const pushdown_transition& each : moves) {
            all.append(each.pop).append(each.push);
        }
        sort_unique(all);
        return all;
    }
};

/// An automaton for the same language that accepts in its last state alone, and there only with an
/// empty stack. A new symbol marks the bottom.
template <class = lazy>
pushdown_graph with_one_end(pushdown_graph graph) {
    const std::u32string used = graph.stack_symbols();
    char32_t bottom = U'$';
    while (std::binary_search(used.begin(), used.end(), bottom)) {
        ++bottom;
    }
    const bool by_state = graph.acceptance == acceptance::final_state;
    const std::size_t drain = graph.add_state();
    for (std::size_t q = 0; q < drain; ++q) {
        if (graph.finals[q] || !by_state) {
            graph.moves.push_back({q, drain});
        }
    }
    for (const char32_t symbol : by_state ? used : U"") {
        graph.moves.push_back({drain, drain, {}, {symbol}});
    }
    graph.finals.assign(graph.finals.size(), false);
    graph.moves.push_back({drain, graph.add_state(), {}, {bottom}});
    graph.finals.back() = true;
    graph.stack += bottom;
    graph.acceptance = acceptance::final_state;
    return graph;
}

} // namespace detail
} // namespace nearmatch
