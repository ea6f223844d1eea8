// The alignment PDA of Han, Ko and Salomaa, section 4.1. No engine goes through it.
#pragma once

#include <nearmatch/automata/operations.hpp>
#include <nearmatch/language/compile/side.hpp>
#include <nearmatch/language/pushdown_automaton.hpp>

namespace nearmatch {

/// The paper's (a -> b), for any a in one class and any b in the other. An empty class is its
/// lambda.
struct edit_operation {
    symbol_set pattern; ///< The class of a; empty for an insertion.
    symbol_set text;    ///< The class of b; empty for a deletion.

    /// Compares both fields.
    friend bool operator==(const edit_operation&, const edit_operation&) = default;
};

/// A pushdown automaton whose symbols are edit operations.
struct edit_automaton {
    pushdown_automaton machine;             ///< Its symbol k stands for `operations[k]`.
    std::vector<edit_operation> operations; ///< Those that its moves read.
};

namespace detail {

template <class = lazy>
edit_automaton build_alignment_pda(const automaton& first, const pushdown_automaton& second,
                                   std::size_t state_limit) {
    const stack_machine a = side_of(compiled(first)).machine;
    const pushdown_graph b = second.accepts_by() == acceptance::final_state
                                 ? graph_of(second)
                                 : with_one_end(graph_of(second));
    const std::size_t width = b.finals.size();
    if (a.states.size() > state_limit / width) {
        refuse_states(state_limit);
    }
    pushdown_graph out{{}, b.start, b.stack, acceptance::final_state, {}};
    std::vector<edit_operation> operations;
    class_list classes;
    hash_map<std::uint64_t, char32_t> numbers;
    const auto add = [&](std::size_t p, std::size_t next, const symbol_set& from,
                         pushdown_transition move) {
        if (out.moves.size() / 100 >= state_limit) {
            refuse_states(state_limit);
        }
        if (!from.empty() || !move.symbols.empty()) {
            const std::uint32_t label = classes.add({from, 0, 0});
            const auto [found, added] =
                numbers.add(std::uint64_t{label} << 32U | classes.add({move.symbols, 0, 0}),
                            static_cast<char32_t>(operations.size()));
            if (added) {
                operations.push_back({from, move.symbols});
            }
            move.symbols = found;
        }
        move.from += p * width;
        move.to += next * width;
        out.moves.push_back(std::move(move));
    };
    for (std::size_t p = 0; p < a.states.size(); ++p) {
        for (std::size_t q = 0; q < width; ++q) {
            out.finals.push_back(a.states[p].final && b.finals[q]);
            for (const stack_machine::call each : a.states[p].calls) {
                add(p, each.to, {}, {q, q});
            }
            for (const rule_arc each : a.states[p].arcs) {
                add(p, each.to, a.terminals[each.label].members, {q, q});
            }
        }
        for (const pushdown_transition& move : b.moves) {
            add(p, p, {}, move);
            for (const rule_arc each : a.states[p].arcs) {
                if (!move.symbols.empty()) {
                    add(p, each.to, a.terminals[each.label].members, move);
                }
            }
        }
    }
    return {pushdown_automaton(std::move(out)), std::move(operations)};
}

} // namespace detail

/// Accepts every string of edit operations that turns a member of `first` into one of `second`. Its
/// states are the pairs of theirs. Throws `limit_error` beyond the state limit, or a hundred times
/// as many moves.
[[nodiscard]] inline edit_automaton alignment_pda(const automaton& first,
                                                  const pushdown_automaton& second,
                                                  std::size_t state_limit = default_state_limit);

/// @cond
/// The bodies of the functions above; see `detail::lazy`.
template <class = detail::lazy>
struct lazy_alignment_pda {
    friend edit_automaton alignment_pda(const automaton& first, const pushdown_automaton& second,
                                        std::size_t state_limit) {
        return detail::build_alignment_pda(first, second, state_limit);
    }
};
static_assert(std::is_empty_v<lazy_alignment_pda<>>);
/// @endcond

} // namespace nearmatch
