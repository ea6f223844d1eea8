// Picks the engines for a grammar: the A* search of stack_search/stack_search.hpp, and CYK
// (cyk/cyk_search.hpp). run/grammar_solver.hpp carries the plan out.
//
// The stack search goes first, with about as much time as CYK would take. Where CYK cannot run
// within the memory limit, the budget follows the limit instead.
//
// A programming language has too many stacks for that search. So the tokens of a lexer go to
// earley/earley_search.hpp, where it serves.
#pragma once

#include <nearmatch/core/engine_choice.hpp>
#include <nearmatch/pricing/gap_prices.hpp>

namespace nearmatch::detail {

struct grammar_plan {
    /// The search over stacks runs first, if it suits the grammar and the prices.
    bool stack_search = false;
    /// CYK takes what the stack search leaves, and its cells may share vector lanes.
    bool cyk = false;
    bool cyk_on_lanes = false;
    /// Before CYK runs, tree/tree_parser.hpp checks whether the text is already a member.
    bool parses_first = false;
    /// Earley's algorithm goes before both, for a whole text of tokens.
    bool earley = false;
};

inline grammar_plan plan_grammar(const options& settings) {
    const engine_choice choice{settings.engine};
    return {choice.allows(engine::sweep),
            choice.allows(engine::lanes) || choice.forces(engine::cubic),
            !choice.forces(engine::cubic), choice.automatic(), choice.automatic()};
}

inline constexpr std::size_t most_tokens_for_cyk = 150;

/// How many items Earley's algorithm may make. One wrong bracket takes some hundred for each
/// token.
inline std::int64_t earley_budget(std::size_t tokens, const options& settings) {
    return static_cast<std::int64_t>(
        std::min<std::uint64_t>(settings.memory_limit, std::uint64_t{1} << 40U) / 256 +
        512 * std::uint64_t{tokens});
}

/// How many labels the stack search may make for so many symbols of text, and states of the rules.
/// A label takes as long as a few hundred steps of CYK. With `alone`, CYK cannot take over.
template <class Number>
std::int64_t stack_budget(std::size_t symbols, std::size_t states,
                          const gap_prices<Number>& deletions, bool alone,
                          const options& settings) {
    const auto size = static_cast<double>(symbols);
    const double statuses = deletions.linear()   ? 1
                            : deletions.function ? 4
                                                 : 1 + static_cast<double>(deletions.opens.size());
    const double cells = static_cast<double>(states) * statuses * statuses * size * size / 2;
    const auto memory = static_cast<double>(settings.memory_limit);
    const double most = std::min(memory, 0x1p40) / 256 + 256 * size;
    const double steps = cells * (statuses * size / 3 + 100);
    return static_cast<std::int64_t>(
        alone || 2 * cells > memory ? most : std::min(steps / 400 + 2000, most));
}

} // namespace nearmatch::detail
