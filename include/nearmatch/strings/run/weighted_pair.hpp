// Runs the plan for one pair under a table of costs. Each engine returns the least cost,
// which is exact if it is within the limit and otherwise anything beyond it.
#pragma once

#include <nearmatch/strings/band/gotoh.hpp>
#include <nearmatch/strings/diagonal/gotoh_diagonals.hpp>
#include <nearmatch/strings/dp/hirschberg.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/dp/sweep.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/unit_pair.hpp>
#include <nearmatch/strings/striped/farrar.hpp>
#include <nearmatch/strings/wavefront/wavefront.hpp>

namespace nearmatch::detail {

template <path_or_null Out>
attempt by_wavefronts(const match_classes& pair, const constant_gaps& gaps,
                      const reduced_prices& prices, std::int64_t limit, std::size_t diagonals,
                      Out out, workspace& work) {
    const wavefront_budget budget(diagonals, 400);
    work.note(stage::wavefronts);
    return gaps.linear()
               ? wavefront<0>(pair.pattern(), pair.text(), prices, work).solve(limit, budget, out)
           : gaps.lines == 1
               ? wavefront<1>(pair.pattern(), pair.text(), prices, work).solve(limit, budget, out)
               : wavefront<2>(pair.pattern(), pair.text(), prices, work).solve(limit, budget, out);
}

/// Runs the engines that are fast on similar strings: wavefronts while they are faster than fixed
/// diagonals, then those, and then wavefronts in full.
template <path_or_null Out>
attempt try_similar(const match_classes& pair, const constant_gaps& gaps,
                    const reduced_prices& prices, const pair_plan& plan, free_ends ends,
                    std::int64_t limit, Out out, workspace& work) {
    const diagonal_band band({pair.pattern().size(), pair.text().size()}, ends,
                             gotoh_diagonals<>::width);
    const std::int64_t exact = plan.diagonals ? exact_below(band, prices) : 0;
    attempt result;
    if (exact > 0 && plan.head_start > 0) {
        result = by_wavefronts(pair, gaps, prices, limit, plan.head_start, out, work);
    }
    if (result.gave_up() && std::min(result.cost, limit) < exact && exact > 0) {
        work.note(stage::diagonals);
        result = gotoh_diagonals<>(pair.pattern(), pair.text(), band, prices, work)
                     .solve(gaps.lines, limit, out);
    }
    // To reach the cost d, wavefronts visit about d * d diagonals.
    const auto guess = static_cast<double>(std::min(result.cost, limit));
    if (result.gave_up() && guess * guess < 8 * static_cast<double>(plan.wavefront_budget)) {
        result = by_wavefronts(pair, gaps, prices, limit, plan.wavefront_budget, out, work);
    }
    return result;
}

/// Runs the plan. `classes` is null unless the pair has that form and the gaps are constant.
template <path_or_null Out>
double run_line_plan(const gotoh_table& costs, const constant_gaps* gaps,
                     const match_classes* classes, const coded_pair& pair, double limit, Out out) {
    const auto& [pattern, text, ends, planner, work] = pair;
    const pair_plan plan = planner.line_pair(costs, gaps, pattern, text, ends, traces<Out>);
    double guess = -infinity<double>();
    std::optional<double> cost;
    if (classes != nullptr && (plan.diagonals || plan.wavefront_budget > 0) &&
        classes->pattern().narrow() && classes->text().narrow()) {
        if (const price_reduction reduction(*classes, *gaps, costs.scale, ends);
            reduction.found()) {
            const attempt result = try_similar(*classes, *gaps, reduction.prices, plan, ends,
                                               reduction.reduced(limit), out, *work);
            guess = reduction.restored(result.cost);
            if (!result.gave_up()) {
                return result.found() ? guess : infinity<double>();
            }
        }
    }
    if (plan.engine == pair_engine::none) {
        refuse_engine();
    }
    if (plan.engine == pair_engine::gotoh) {
        work->note(stage::band);
        cost = gotoh(costs, pattern, text, ends, limit, guess, plan.band_budget, out, *work);
    }
    if (cost) {
        return *cost;
    }
    work->note(stage::columns);
    const farrar_range range(costs, *gaps, pattern.size(), text.size(), ends);
    return plan.wide_lanes ? farrar<std::int32_t>(costs, *gaps, range, pattern, text, ends, *work)
                                 .solve(limit, out)
                           : farrar<std::int16_t>(costs, *gaps, range, pattern, text, ends, *work)
                                 .solve(limit, out);
}

/// Two whole strings, whose common ends are paired in some cheapest alignment.
template <path_or_null Out>
double between_common_ends(const gotoh_table& costs, const constant_gaps& gaps,
                           match_classes& classes, const coded_pair& pair, double limit, Out out) {
    const auto [prefix, suffix] = classes.trim();
    if constexpr (traces<Out>) {
        out->expect_suffix(suffix);
    }
    const code_view pattern = pair.pattern.slice(prefix, pair.pattern.size() - suffix);
    const code_view text = pair.text.slice(prefix, pair.text.size() - suffix);
    const double paired =
        prefix + suffix == 0 ? 0 : classes.match() * static_cast<double>(prefix + suffix);
    const auto gap = [](const std::array<constant_line, 2>& lines, std::size_t length) {
        return length == 0 ? 0 : cheapest_gap(lines, static_cast<double>(length));
    };
    double cost = gap(gaps.deletion, pattern.size()) + gap(gaps.insertion, text.size());
    const bool one_pair = pattern.size() == 1 && text.size() == 1 && classes.mismatch() <= cost;
    if (one_pair || pattern.empty() || text.empty()) {
        cost = one_pair ? classes.mismatch() : cost;
        if constexpr (traces<Out>) {
            out->end_at({pattern.size(), text.size()});
            out->prepend(one_pair       ? step::mismatch
                         : text.empty() ? step::deletion
                                        : step::insertion,
                         std::max(pattern.size(), text.size()));
        }
    } else {
        cost = run_line_plan(costs, &gaps, &classes, pair.with(pattern, text), limit - paired, out);
    }
    if constexpr (traces<Out>) {
        if (cost + paired <= limit) {
            out->add_prefix(prefix);
        }
    }
    return cost + paired;
}

template <path_or_null Out>
double solve_lines(const gotoh_table& costs, const coded_pair& pair, double limit, Out out) {
    const std::optional<constant_gaps> gaps = constant_gaps_of(costs);
    if (!gaps || !pair.planner.simplifies()) {
        return run_line_plan(costs, gaps ? &*gaps : nullptr, nullptr, pair, limit, out);
    }
    match_classes classes(costs.pairs, pair.pattern, pair.text, *pair.work);
    if (!classes.found()) {
        return run_line_plan(costs, &*gaps, nullptr, pair, limit, out);
    }
    const double price = gaps->insertion[0].extend;
    if (gaps->linear() && classes.match() == 0 && price > 0 && gaps->deletion[0].extend == price) {
        const coded_pair plain = pair.with(classes.pattern(), classes.text());
        const bool alike = classes.mismatch() == price;
        if (alike || (classes.mismatch() > 2 * price && pair.ends.none())) {
            const std::int64_t most = whole_limit(limit / price + 0.5);
            const auto edits = alike ? unit_distance<edit_set::standard>(plain, most, out)
                                     : unit_distance<edit_set::indels>(plain, most, out);
            return edits == too_dear ? infinity<double>() : static_cast<double>(edits) * price;
        }
    }
    return pair.ends.none() && classes.match() <= std::min(classes.mismatch(), 0.0)
               ? between_common_ends(costs, *gaps, classes, pair, limit, out)
               : run_line_plan(costs, &*gaps, &classes, pair, limit, out);
}

template <class Table, path_or_null Out>
typename Table::number solve_pair(const Table& costs, const coded_pair& pair,
                                  const typename Table::number& limit, Out out) {
    const auto& [pattern, text, ends, planner, work] = pair;

    if (planner.sweeps_pair(costs)) {
        work->note(stage::sweep);
        if constexpr (traces<Out>) {
            return hirschberg(costs, pattern, text, ends, limit, *out, true, *work);
        } else {
            return sweep_to_end(costs, pattern, text, ends, limit, no_tracer{}, *work).cell.cost;
        }
    }
    if constexpr (std::same_as<Table, gotoh_table>) {
        if (!costs.pairs.swaps()) {
            return solve_lines(costs, pair, limit, out);
        }
    }
    refuse_engine();
}

} // namespace nearmatch::detail
