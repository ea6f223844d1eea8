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
std::optional<double> by_wavefronts(const match_classes& pair, const uniform_prices& p,
                                    double scale, double limit, wavefront_budget budget,
                                    double& guess, Out out, workspace& work) {
    const double open = 2 * scale * p.open;
    const double insertion = scale * (2 * p.insertion - p.match);
    const double deletion = scale * (2 * p.deletion - p.match);
    // Dearer than the two gaps that can replace it, a mismatch is never used.
    const double mismatch =
        std::min(2 * scale * (p.mismatch - p.match), 2 * (open + insertion) + deletion);
    const double dearest = std::max(mismatch, open + std::max(insertion, deletion));
    if (!(is_finite(p.match) && open >= 0 && insertion > 0 && deletion > 0 && mismatch > 0 &&
          dearest < 0x1p30) ||
        !pair.pattern().narrow() || !pair.text().narrow()) {
        return std::nullopt;
    }
    const auto whole = [](double value) { return static_cast<std::int32_t>(value); };
    const double unit = std::gcd(std::gcd(whole(mismatch), whole(open)),
                                 std::gcd(whole(insertion), whole(deletion)));
    if (dearest > 128 * unit) {
        return std::nullopt;
    }

    const wavefront_costs steps{whole(mismatch / unit), whole(open / unit), whole(insertion / unit),
                                whole(deletion / unit)};
    const std::size_t symbols = pair.pattern().size() + pair.text().size();
    const double shift = scale * p.match * static_cast<double>(symbols);
    const std::int64_t most = whole_limit((2 * scale * limit - shift) / unit + 0.5);

    const auto [status, found] =
        steps.open == 0
            ? wavefront<false>(pair.pattern(), pair.text(), steps, work).solve(most, budget, out)
            : wavefront<true>(pair.pattern(), pair.text(), steps, work).solve(most, budget, out);
    const double cost = (static_cast<double>(found) * unit + shift) / (2 * scale);
    if (status == wavefront_result::outcome::gave_up) {
        guess = cost;
        return std::nullopt;
    }
    return status == wavefront_result::outcome::found ? cost : infinity<double>();
}

template <path_or_null Out>
double solve_lines(const gotoh_table& costs, const coded_pair& pair, const pair_plan& plan,
                   double limit, Out out) {
    double guess = -infinity<double>();
    if (auto prices = uniform_gaps(costs); prices && plan.simplifies) {
        const match_classes classes(costs.pairs, pair.pattern, pair.text, *pair.work);
        prices->match = classes.match();
        prices->mismatch = classes.mismatch();
        if (classes.found() && prices->is_unit_multiple()) {
            const double price = prices->mismatch;
            const auto edits = unit_distance<false>(pair.with(classes.pattern(), classes.text()),
                                                    whole_limit(limit / price + 0.5), out);
            return edits ? static_cast<double>(*edits) * price : infinity<double>();
        }
        if (classes.found() && plan.wavefront_budget > 0) {
            if (const auto cost = by_wavefronts(classes, *prices, costs.scale, limit,
                                                wavefront_budget(plan.wavefront_budget), guess, out,
                                                *pair.work)) {
                return *cost;
            }
        }
    }
    if (plan.engine == pair_engine::none) {
        refuse_engine();
    }
    return gotoh(costs, pair.pattern, pair.text, pair.ends, limit, guess, out, *pair.work);
}

template <class Table, path_or_null Out>
typename Table::number solve_pair(const Table& costs, const coded_pair& pair,
                                  const typename Table::number& limit, Out out) {
    const auto& [pattern, text, ends, planner, work] = pair;
    check_pair_size(pattern.size(), text.size());
    const pair_plan plan =
        planner.template weighted_pair<Table>(pattern.size() + text.size(), ends, traces<Out>);
    if (plan.engine == pair_engine::sweep) {
        if constexpr (traces<Out>) {
            return hirschberg(costs, pattern, text, ends, limit, *out, true, *work);
        } else {
            return sweep_to_end(costs, pattern, text, ends, limit, no_tracer{}, *work).cell.cost;
        }
    }
    if constexpr (std::same_as<Table, gotoh_table>) {
        return solve_lines(costs, pair, plan, limit, out);
    } else {
        refuse_engine();
    }
}

} // namespace nearmatch::detail
