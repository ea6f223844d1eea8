// Runs the plan for one pair under a table of costs. Each engine returns the least cost,
// which is exact if it is within the limit and otherwise anything beyond it.
#pragma once

#include <nearmatch/strings/band/gotoh.hpp>
#include <nearmatch/strings/dp/hirschberg.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/dp/sweep.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/unit_pair.hpp>
#include <nearmatch/strings/striped/farrar.hpp>
#include <nearmatch/strings/wavefront/wavefront.hpp>

#include <numeric>

namespace nearmatch::detail {

inline std::int64_t whole_limit(double limit) {
    return static_cast<std::int64_t>(std::floor(std::clamp(limit, -1.0, 0x1p30)));
}

/// Returns the cost, or nothing if wavefronts do not apply or gave up; then `guess` may be set.
///
/// They need free matches. In a global alignment, twice the pairs plus the gap symbols make m + n.
/// So taking the price of a match off each pair, and half of it off each gap symbol, changes all
/// alignments alike (Eizenga and Paten, 2022).
template <path_or_null Out>
std::optional<double> by_wavefronts(const match_classes& pair, const constant_gaps& gaps,
                                    double scale, double limit, wavefront_budget budget,
                                    double& guess, Out out, workspace& work) {
    const double match = pair.match();
    // For each line: the opening, an inserted symbol and a deleted one. Then the mismatch.
    std::array<double, 7> prices{};
    for (std::size_t k = 0; k < 2; ++k) {
        prices[3 * k] = 2 * scale * gaps.insertion[k].open;
        prices[3 * k + 1] = scale * (2 * gaps.insertion[k].extend - match);
        prices[3 * k + 2] = scale * (2 * gaps.deletion[k].extend - match);
    }
    // Dearer than the two gaps that can replace it, a mismatch is never used.
    prices[6] =
        std::min(2 * scale * (pair.mismatch() - match), 2 * (prices[0] + prices[1]) + prices[2]);
    const double dearest = std::max({prices[6], prices[0] + std::max(prices[1], prices[2]),
                                     prices[3] + std::max(prices[4], prices[5])});
    if (!(is_finite(match) &&
          std::min({prices[1], prices[2], prices[4], prices[5], prices[6]}) > 0 &&
          dearest < 0x1p30) ||
        !gaps.open_alike() || !pair.pattern().narrow() || !pair.text().narrow()) {
        return std::nullopt;
    }
    std::int32_t divisor = 0;
    for (const double price : prices) {
        divisor = std::gcd(divisor, static_cast<std::int32_t>(price));
    }
    const double unit = divisor;
    if (dearest > 128 * unit) {
        return std::nullopt;
    }

    const auto whole = [&](std::size_t k) {
        return static_cast<std::int32_t>(prices[k]) / divisor;
    };
    const wavefront_costs steps{whole(6),
                                {{{whole(0), whole(1), whole(2)}, {whole(3), whole(4), whole(5)}}}};
    const std::size_t symbols = pair.pattern().size() + pair.text().size();
    const double shift = scale * match * static_cast<double>(symbols);
    const std::int64_t most = whole_limit((2 * scale * limit - shift) / unit + 0.5);

    const auto [status, found] =
        gaps.linear()
            ? wavefront<0>(pair.pattern(), pair.text(), steps, work).solve(most, budget, out)
        : gaps.lines == 1
            ? wavefront<1>(pair.pattern(), pair.text(), steps, work).solve(most, budget, out)
            : wavefront<2>(pair.pattern(), pair.text(), steps, work).solve(most, budget, out);
    const double cost = (static_cast<double>(found) * unit + shift) / (2 * scale);
    if (status == wavefront_result::outcome::gave_up) {
        guess = cost;
        return std::nullopt;
    }
    return status == wavefront_result::outcome::found ? cost : infinity<double>();
}

/// Runs the plan. `classes` is null unless the pair has that form and the gaps are constant.
template <path_or_null Out>
double run_line_plan(const gotoh_table& costs, const constant_gaps* gaps,
                     const match_classes* classes, const coded_pair& pair, double limit, Out out) {
    const auto& [pattern, text, ends, planner, work] = pair;
    const pair_plan plan = planner.line_pair(costs, gaps, pattern, text, ends, traces<Out>);
    double guess = -infinity<double>();
    std::optional<double> cost;
    if (classes != nullptr && plan.wavefront_budget > 0) {
        cost = by_wavefronts(*classes, *gaps, costs.scale, limit,
                             wavefront_budget(plan.wavefront_budget, 400), guess, out, *work);
    }
    if (!cost && plan.engine == pair_engine::none) {
        refuse_engine();
    }
    if (!cost && plan.engine == pair_engine::gotoh) {
        cost = gotoh(costs, pattern, text, ends, limit, guess, plan.band_budget, out, *work);
    }
    if (cost) {
        return *cost;
    }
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
            out->prepend(one_pair       ? step::pair
                         : text.empty() ? step::deletion
                                        : step::insertion,
                         std::max(pattern.size(), text.size()));
        }
    } else {
        cost = run_line_plan(costs, &gaps, &classes, pair.with(pattern, text), limit - paired, out);
    }
    if constexpr (traces<Out>) {
        out->add_common_ends(prefix, suffix);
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
            return edits ? static_cast<double>(*edits) * price : infinity<double>();
        }
    }
    return pair.ends.none() && !pair.ends.any_end &&
                   classes.match() <= std::min(classes.mismatch(), 0.0)
               ? between_common_ends(costs, *gaps, classes, pair, limit, out)
               : run_line_plan(costs, &*gaps, &classes, pair, limit, out);
}

template <class Table, path_or_null Out>
typename Table::number solve_pair(const Table& costs, const coded_pair& pair,
                                  const typename Table::number& limit, Out out) {
    const auto& [pattern, text, ends, planner, work] = pair;

    if (planner.template sweeps_pair<Table>()) {
        if constexpr (traces<Out>) {
            return hirschberg(costs, pattern, text, ends, limit, *out, true, *work);
        } else {
            return sweep_to_end(costs, pattern, text, ends, limit, no_tracer{}, *work).cell.cost;
        }
    }
    if constexpr (std::same_as<Table, gotoh_table>) {
        return solve_lines(costs, pair, limit, out);
    } else {
        refuse_engine();
    }
}

} // namespace nearmatch::detail
