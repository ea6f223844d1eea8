// Picks the engines for a grammar: the tables of table/table_search.hpp, the A* search of
// stack_search/stack_search.hpp, and CYK (cyk/cyk_search.hpp). The folder run/ carries the plan
// out.
//
// The tables take a whole text with few errors. For all else the stack search goes first, with
// about as much time as CYK would take. Where CYK cannot run within the memory limit, the budget
// follows the limit instead.
//
// A programming language has too many stacks for that search. So the tokens of a lexer go to
// earley/earley_search.hpp, where it serves.
#pragma once

#include <nearmatch/core/engine_choice.hpp>
#include <nearmatch/pricing/gap_prices.hpp>

namespace nearmatch::detail {

struct grammar_plan {
    /// The tables run before all others, on a whole text of characters.
    bool tables = false;
    /// The search over stacks runs first, if it suits the grammar and the prices.
    bool stack_search = false;
    /// CYK takes what the stack search leaves, and its cells may share vector lanes.
    bool cyk = false;
    bool cyk_on_lanes = false;
    /// Before CYK runs, tree/tree_parser.hpp checks whether the text is already a member.
    bool parses_first = false;
    /// Earley's algorithm goes before both, for a whole text of tokens.
    bool earley = false;
    /// The caller has named an engine.
    bool forced = false;
};

inline grammar_plan plan_grammar(const options& settings) {
    const engine_choice choice = engine_choice::of(settings);
    return {.tables = choice.allows(engine::table, stage::table),
            .stack_search = choice.allows(engine::sweep),
            .cyk = choice.allows(engine::lanes) || choice.forces(engine::cubic),
            .cyk_on_lanes = !choice.forces(engine::cubic),
            .parses_first = choice.automatic(),
            .earley = choice.automatic(),
            .forced = !choice.automatic()};
}

struct table_limits {
    /// The most cells of a table, and of one that a grammar keeps for later calls.
    std::size_t cells;
    std::size_t kept_cells;
    /// The most labels of a state.
    std::size_t labels;
};

/// Under edits, the stack search is faster than tables with wide states. Under readings its lower
/// bound is of no use, so the tables get what can be filled in about a third of a second.
inline table_limits plan_table(bool readings, std::size_t symbols, std::size_t cell_bytes,
                               const options& settings) {
    constexpr std::size_t kept = std::size_t{1} << 21U;
    const std::size_t cells = readings ? 3 * kept / 2 + 16 * symbols : kept + symbols;
    return {std::min({cells, settings.memory_limit / 2 / cell_bytes, std::size_t{1} << 30U}), kept,
            readings ? 65536U : 512U};
}

/// How many errors the tables look for in a whole text before they cut it into stretches, and how
/// many in a stretch.
struct table_errors {
    std::int32_t without_cuts;
    std::int32_t in_a_stretch;
};

/// Under readings the cuts take long to find, and the stack search can do little more.
constexpr table_errors plan_table_errors(bool readings) {
    return readings ? table_errors{2, 4} : table_errors{1, 2};
}

/// How many labels the stack search may make under conditions, which its lower bound cannot see and
/// CYK cannot decide. A whole text comes to it only if the tables have failed, so it gives up
/// sooner.
inline std::int64_t condition_budget(std::size_t symbols, bool whole_text) {
    return 500000 + (whole_text ? 32 : 512) * static_cast<std::int64_t>(symbols);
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
