// Makes automata from automata.
#pragma once

#include <nearmatch/automata/automaton.hpp>
#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/automata/compile/subset_construction.hpp>
#include <nearmatch/core/scratch_vector.hpp>
#include <nearmatch/core/symbol_set.hpp>
#include <nearmatch/strings/search/knuth_morris_pratt.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace nearmatch {

/// The most states that `intersect`, `determinize` and `complement` make, unless told otherwise.
inline constexpr std::size_t default_state_limit = 100'000;

namespace detail {

/// Puts a copy of an automaton after a state, and returns the copy's final state.
template <class = lazy>
state_id attach(state_graph& graph, state_id before, const automaton& part) {
    const compiled_pattern& pattern = compiled(part);
    const state_id first = append(graph, pattern.forward, pattern.classes);
    graph.add_epsilon(before, first);
    return first + pattern.forward.final();
}

} // namespace detail

/// The members of either.
[[nodiscard]] inline automaton unite(const automaton& a, const automaton& b);

/// A member of `a` and then one of `b`.
[[nodiscard]] inline automaton concatenate(const automaton& a, const automaton& b);

/// Any number of members in a row, also none.
[[nodiscard]] inline automaton star(const automaton& a);

/// The members of both, by the product construction. Throws `limit_error` beyond the state limit.
[[nodiscard]] inline automaton intersect(const automaton& a, const automaton& b,
                                         std::size_t state_limit = default_state_limit);

/// The same members, with no epsilon move and at most one move per state and symbol. Throws
/// `limit_error` beyond the state limit, and `argument_error` for an automaton with assertions.
[[nodiscard]] inline automaton determinize(const automaton& a,
                                           std::size_t state_limit = default_state_limit);

/// The strings over the alphabet that are no members. It throws as `determinize` does.
[[nodiscard]] inline automaton complement(const automaton& a,
                                          const symbol_set& alphabet = symbol_set::all(),
                                          std::size_t state_limit = default_state_limit);

/// The deterministic automaton of all strings over the alphabet that end in this word. It is in
/// state j when the last j symbols, and no more, are the first of the word; its moves follow from
/// the `failure_function`.
template <detail::numeric_sequence Word>
[[nodiscard]] automaton ending_in(Word&& word, const symbol_set& alphabet = symbol_set::all()) {
    const std::u32string symbols = detail::symbols_of(word);
    const std::vector<std::size_t> failure = failure_function(symbols);
    detail::state_graph graph;
    graph.add_states(symbols.size() + 1);
    graph.finals = {graph.states - 1};
    // The moves that lead anywhere but to state 0.
    std::vector<std::map<char32_t, detail::state_id>> moves(graph.states);
    for (detail::state_id j = 0; j < graph.states; ++j) {
        moves[j] = j == 0 ? moves[j] : moves[failure[j - 1]];
        if (j < symbols.size()) {
            moves[j][symbols[j]] = j + 1;
        }
        symbol_set rest = alphabet;
        for (const auto& [symbol, to] : moves[j]) {
            graph.add_symbols(j, to, alphabet & symbol);
            rest = rest - symbol;
        }
        graph.add_symbols(j, 0, rest);
    }
    return automaton(std::move(graph));
}

/// @cond
/// The bodies of the functions above; see `detail::lazy`.
template <class = detail::lazy>
struct lazy_operations {
    friend automaton unite(const automaton& a, const automaton& b) {
        detail::state_graph graph;
        const detail::state_id start = graph.add_states();
        graph.finals = {detail::attach(graph, start, a), detail::attach(graph, start, b)};
        return automaton(std::move(graph));
    }

    friend automaton concatenate(const automaton& a, const automaton& b) {
        detail::state_graph graph;
        graph.finals = {detail::attach(graph, detail::attach(graph, graph.add_states(), a), b)};
        return automaton(std::move(graph));
    }

    friend automaton star(const automaton& a) {
        detail::state_graph graph;
        const detail::state_id start = graph.add_states();
        graph.add_epsilon(detail::attach(graph, start, a), start);
        graph.finals = {start};
        return automaton(std::move(graph));
    }

    friend automaton intersect(const automaton& a, const automaton& b, std::size_t state_limit) {
        using detail::state_id;
        const detail::compiled_pattern& left = detail::compiled(a);
        const detail::compiled_pattern& right = detail::compiled(b);
        detail::state_graph graph;
        detail::heap_vector<std::pair<state_id, state_id>> pairs;
        std::unordered_map<std::uint64_t, state_id> numbers;
        const auto number = [&](state_id p, state_id q) {
            const auto [found, added] =
                numbers.try_emplace(std::uint64_t{p} << 32U | q, graph.states);
            if (added) {
                graph.add_states() < state_limit ? void(pairs.emplace_back(p, q))
                                                 : detail::refuse_states(state_limit);
            }
            return found->second;
        };
        for (state_id from = number(0, 0); from < pairs.size(); ++from) {
            const auto [p, q] = pairs[from];
            if (p == left.forward.final() && q == right.forward.final()) {
                graph.finals.push_back(from);
            }
            for (const detail::arc& y : right.forward.from(q)) {
                if (y.kind != detail::move::symbol) {
                    graph.arcs.push_back({from, number(p, y.to), y.kind, y.label});
                }
            }
            for (const detail::arc& x : left.forward.from(p)) {
                if (x.kind != detail::move::symbol) {
                    graph.arcs.push_back({from, number(x.to, q), x.kind, x.label});
                    continue;
                }
                for (const detail::arc& y : right.forward.from(q)) {
                    const symbol_set common =
                        y.kind == detail::move::symbol
                            ? left.classes[x.label].members & right.classes[y.label].members
                            : symbol_set();
                    if (!common.empty()) {
                        graph.add_symbols(from, number(x.to, y.to), common);
                    }
                }
            }
        }
        return automaton(std::move(graph));
    }

    friend automaton determinize(const automaton& a, std::size_t state_limit) {
        return automaton(detail::subset_builder<>::build(detail::compiled(a), symbol_set::all(),
                                                         false, state_limit));
    }

    friend automaton complement(const automaton& a, const symbol_set& alphabet,
                                std::size_t state_limit) {
        detail::state_graph graph =
            detail::subset_builder<>::build(detail::compiled(a), alphabet, true, state_limit);
        const detail::heap_vector<detail::state_id> members = std::exchange(graph.finals, {});
        for (detail::state_id state = 0; state < graph.states; ++state) {
            if (!std::binary_search(members.begin(), members.end(), state)) {
                graph.finals.push_back(state);
            }
        }
        return automaton(std::move(graph));
    }
};
static_assert(std::is_empty_v<lazy_operations<>>);
/// @endcond

} // namespace nearmatch
