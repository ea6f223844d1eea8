// The choices that only a regular pattern has. The sweep (myers_miller/text_sweep.hpp) serves every
// call, and search/plan.hpp picks the filters that tell it where to look.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/search/position_search.hpp>
#include <nearmatch/core/engine_choice.hpp>
#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/pricing/price_table.hpp>

namespace nearmatch::detail {

/// The plan for one pass over a text, which search/end_scan.hpp carries out.
struct regular_scan_plan {
    bool filters = false;
    /// Where no filter serves, the sweep may read all of the text.
    bool sweeps_all = false;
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
    return prices.monotone() && cells > 2048 && engine_choice::of(settings).allows(engine::sweep);
}

/// Whether a pattern with one member goes to the engines for strings.
inline bool takes_as_string(const compiled_pattern& pattern, const options& settings) {
    return !pattern.literal.empty() && engine_choice::of(settings).tries(stage::literal) &&
           free_ends::of(settings).whole_pattern();
}

/// Whether the filters for strings, which count edits, beat those that add up each one's price.
inline bool is_long_literal(const compiled_pattern& pattern) {
    return pattern.literal.size() >= 16;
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
    return engine_choice::of(settings).tries(stage::positions) && !settings.by_line &&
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
    const engine_choice choice = engine_choice::of(settings);
    regular_scan_plan plan{.sweeps_all = choice.allows(engine::sweep)};
    if constexpr (std::same_as<Number, double>) {
        plan.filters = prices.monotone() && limit >= 0 && limit < 0x1p1000 &&
                       !choice.forces(engine::sweep) && (restarts || !plan.sweeps_all);
    }
    return plan;
}

} // namespace nearmatch::detail
