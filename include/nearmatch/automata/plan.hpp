// Picks the engines for a regular pattern. The sweep (myers_miller/text_sweep.hpp) serves every
// call; a filter only tells it where to look. docs/performance.md has the measurements.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/filter/counter_problem.hpp>
#include <nearmatch/automata/filter/four_russians.hpp>
#include <nearmatch/automata/filter/lane_search.hpp>
#include <nearmatch/automata/filter/wu_manber.hpp>
#include <nearmatch/automata/search/position_search.hpp>
#include <nearmatch/core/engine_choice.hpp>
#include <nearmatch/core/free_ends.hpp>

namespace nearmatch::detail {

/// The plan for one pass over a text, which search/end_scan.hpp carries out.
struct regular_scan_plan {
    /// A filter is tried on windows of at least `shortest_window` elements.
    bool filters = false;
    std::size_t shortest_window = 0;
    /// Where no filter serves, the sweep may read all of the text.
    bool sweeps_all = false;
};

/// A filter that reads symbol by symbol.
enum class scalar_filter : std::uint8_t { none, wu_manber, four_russians };

/// The plan for a text whose prices have become counters, which filter/end_filter.hpp carries out.
struct filter_plan {
    scalar_filter scalar = scalar_filter::none;
    /// Slices of the window share vector lanes. If so, `scalar` only reads around pieces.
    bool lanes = false;
    /// Exact pieces of the pattern are looked for, if that takes at most so many nanoseconds for
    /// each symbol.
    std::optional<double> piece_time = {};
    /// Without pieces, `scalar` may read all of the window.
    bool scalar_alone = true;
    /// Where pieces are crowded, near copies of the members' first symbols are looked for.
    bool prefixes = false;
    /// In nanoseconds: the lanes for a symbol, and `scalar` for a place where a match may begin.
    double lane_time = 0;
    double begin_time = 0;
};

/// Whether a state can hold a single cost (myers_miller.hpp), or needs a list (gap_labels.hpp).
template <class Number>
bool one_cost_per_state(const price_table<Number>& prices, const nfa& automaton) {
    return prices.insertions.linear() && prices.deletions.linear() &&
           !prices.negative_deletions() && !automaton.has_zones();
}

/// Whether the cheapest alignment is sought under a low limit first, which leaves few states alive.
/// `cells` is what a pass without a limit would visit.
template <class Number>
bool doubles_limit(const price_table<Number>& prices, double cells, const options& settings) {
    return prices.monotone() && cells > 2048 &&
           engine_choice{settings.engine}.allows(engine::sweep);
}

/// Whether search/position_search.hpp takes a whole text of so many elements.
template <class = lazy>
bool searches_positions(const compiled_pattern& pattern, const plain_prices& prices,
                        std::int64_t limit, std::size_t size, const options& settings) {
    // In nanoseconds: a filter takes this long to set up, and a set of positions about 1.5 for a
    // symbol.
    constexpr std::size_t filter_set_up = 40000;

    // The sweep stops early where a match can only begin at the start.
    const bool anchored = !free_ends::of_search(settings).text_begin;
    // Round a loop, each occurrence can take a pass over the rest of the text.
    const std::size_t longest_text = anchored                    ? 256
                                     : pattern.forward.longest() ? filter_set_up
                                                                 : 1024;
    return engine_choice{settings.engine}.automatic() && !settings.by_line &&
           !settings.overlapping && free_ends::of(settings).whole_pattern() && limit >= 0 &&
           limit < most_position_costs &&
           static_cast<std::size_t>(limit / prices.deletion) < pattern.forward.shortest() &&
           !pattern.forward.has_zones() && size < longest_text &&
           size < settings.memory_limit / 256 && pattern.positions().usable() &&
           size * static_cast<std::size_t>(limit + 1) * (pattern.positions().bytes() + 2) <
               2 * filter_set_up;
}

/// With `restarts`, alignments begin elsewhere than at the start of the text.
template <class Number>
regular_scan_plan plan_scan(const price_table<Number>& prices, [[maybe_unused]] const Number& limit,
                            bool restarts, const options& settings) {
    const engine_choice choice{settings.engine};
    regular_scan_plan plan{.sweeps_all = choice.allows(engine::sweep)};
    if constexpr (std::same_as<Number, double>) {
        plan.filters = prices.monotone() && limit >= 0 && limit < 0x1p1000 &&
                       !choice.forces(engine::sweep) && (restarts || !plan.sweeps_all);
        // On a shorter window, setting up costs more than the sweep.
        plan.shortest_window = plan.sweeps_all ? 160 : 0;
    }
    return plan;
}

/// The first window has `window` symbols, and `ahead` elements lie between its start and the end of
/// the text.
template <class = lazy>
filter_plan plan_filter(const counter_problem<>& problem, std::size_t window, std::size_t ahead,
                        const options& settings) {
    const engine_choice choice{settings.engine};
    const bool pieces = choice.allows(engine::pieces);
    filter_plan plan{.scalar_alone = !choice.forces(engine::pieces)};
    if ((pieces || choice.forces(engine::bit_vector)) && wu_manber<>::serves(problem)) {
        plan.scalar = scalar_filter::wu_manber;
    } else if ((pieces || choice.forces(engine::four_russians)) &&
               four_russians<>::serves(problem)) {
        plan.scalar = scalar_filter::four_russians;
    }
    const bool scalar_wins = plan.scalar == scalar_filter::wu_manber && window < 1024;
    plan.lanes = choice.allows(engine::lanes) && !scalar_wins &&
                 lane_memory(problem) <
                     settings.memory_limit / (4 * std::max<std::size_t>(settings.threads, 1));
    const std::size_t bytes = simd::vector_bytes(settings);
    const int edits = problem.bound() / std::max(problem.cheapest_edit(), 1);
    plan.lane_time = (16 + 6.0 * edits) / static_cast<double>(bytes);
    plan.begin_time = (plan.scalar == scalar_filter::wu_manber
                           ? 50.0
                           : 200.0 + static_cast<double>(problem.automaton().size()) / 2) *
                      (edits + 1);
    if (plan.scalar != scalar_filter::none && choice.forces(engine::pieces)) {
        plan.piece_time = infinity<double>();
    } else if (plan.scalar != scalar_filter::none && pieces && bytes > 16 && ahead >= 400000) {
        // The scan gives up early where pieces are crowded, so a doubtful plan is worth a try.
        plan.piece_time = 4 * plan.lane_time;
        plan.prefixes = plan.lanes;
    }
    return plan;
}

} // namespace nearmatch::detail
