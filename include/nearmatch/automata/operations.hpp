// Makes automata from automata.
#pragma once

#include <nearmatch/automata/automaton.hpp>
#include <nearmatch/automata/compile/constructions.hpp>
#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/automata/compile/subset_construction.hpp>
#include <nearmatch/strings/search/knuth_morris_pratt.hpp>

namespace nearmatch {

/// The most states that `intersect`, `determinize` and `complement` make, unless told otherwise.
inline constexpr std::size_t default_state_limit = 100'000;

/// The members of either.
[[nodiscard]] inline automaton unite(const automaton& a, const automaton& b);

/// A member of `a` and then one of `b`.
[[nodiscard]] inline automaton concatenate(const automaton& a, const automaton& b);

/// Any number of members in a row, also none.
[[nodiscard]] inline automaton star(const automaton& a);

/// The members of both, by the product construction. Throws `limit_error` beyond the state limit.
[[nodiscard]] inline automaton intersect(const automaton& a, const automaton& b,
                                         std::size_t state_limit = default_state_limit);

/// An automaton for the same language, with no epsilon move and at most one move per state and
/// symbol. Throws `limit_error` beyond the state limit, and `argument_error` for an automaton with
/// assertions.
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
    const auto symbols = detail::symbols_of(word);
    const auto failure = failure_function(symbols);
    detail::state_graph graph;
    graph.add_states(symbols.size() + 1);
    graph.finals = {graph.states - 1};
    // The moves that lead anywhere but to state 0.
    detail::heap_vector<detail::hash_map<char32_t, detail::state_id>> moves(graph.states);
    for (detail::state_id j = 0; j < graph.states; ++j) {
        moves[j] = j == 0 ? moves[j] : moves[failure[j - 1]];
        if (j < symbols.size()) {
            moves[j][symbols[j]] = j + 1;
        }
        symbol_set rest = alphabet;
        for (const auto& [symbol, to] : moves[j].entries()) {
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
        return automaton(detail::union_graph(detail::compiled(a), detail::compiled(b)));
    }
    friend automaton concatenate(const automaton& a, const automaton& b) {
        return automaton(detail::concatenation_graph(detail::compiled(a), detail::compiled(b)));
    }
    friend automaton star(const automaton& a) {
        return automaton(detail::star_graph(detail::compiled(a)));
    }
    friend automaton intersect(const automaton& a, const automaton& b, std::size_t state_limit) {
        return automaton(
            detail::product_graph(detail::compiled(a), detail::compiled(b), state_limit));
    }
    friend automaton determinize(const automaton& a, std::size_t state_limit) {
        return automaton(detail::subset_builder<>::build(detail::compiled(a), symbol_set::all(),
                                                         false, state_limit));
    }
    friend automaton complement(const automaton& a, const symbol_set& alphabet,
                                std::size_t state_limit) {
        return automaton(detail::complement_graph(detail::compiled(a), alphabet, state_limit));
    }
};
static_assert(std::is_empty_v<lazy_operations<>>);
/// @endcond

} // namespace nearmatch
