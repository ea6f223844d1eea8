// Chooses among the engines for one pair under a table of costs. Each returns the least cost,
// which is exact if it is within the limit and otherwise anything beyond it.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/pricing/cost_table.hpp>
#include <nearmatch/pricing/uniform.hpp>
#include <nearmatch/strings/band/gotoh.hpp>
#include <nearmatch/strings/dp/hirschberg.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/dp/sweep.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/run/unit_pair.hpp>
#include <nearmatch/strings/wavefront/wavefront.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>

namespace nearmatch::detail {

inline std::int64_t whole_limit(double limit) {
    return static_cast<std::int64_t>(std::floor(std::clamp(limit, -1.0, 0x1p30)));
}

/// Nothing if wavefronts do not apply, or gave up; then `guess` may be set.
///
/// They need free matches. In a global alignment, twice the pairs plus the gap symbols make m + n.
/// So taking the price of a match off each pair, and half of it off each gap symbol, changes all
/// alignments alike (Eizenga and Paten, 2022).
template <std::same_as<match_classes> Pair>
std::optional<double> by_wavefronts(const Pair& pair, const uniform_prices& p, double scale,
                                    double limit, double& guess, path* out, workspace& work) {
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
    const auto budget = budget_for(symbols, out == nullptr ? 24 : 64, work);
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

template <std::same_as<gotoh_table> Table>
double solve_lines(const Table& costs, code_view pattern, code_view text, free_ends ends,
                   double limit, path* out, workspace& work) {
    double guess = -infinity<double>();
    if (auto prices = uniform_gaps(costs); prices && !work.forces(engine::band)) {
        const match_classes pair(costs.pairs, pattern, text, work);
        prices->match = pair.match();
        prices->mismatch = pair.mismatch();
        if (pair.found() && prices->is_unit_multiple()) {
            const double price = prices->mismatch;
            const auto edits = unit_distance<false>(pair.pattern(), pair.text(), ends,
                                                    whole_limit(limit / price + 0.5), out, work);
            return edits ? static_cast<double>(*edits) * price : infinity<double>();
        }
        if (pair.found() && ends.none() && work.allows(engine::wavefront)) {
            if (const auto cost =
                    by_wavefronts(pair, *prices, costs.scale, limit, guess, out, work)) {
                return *cost;
            }
        }
    }
    if (!work.allows(engine::band)) {
        workspace::refuse_engine();
    }
    return gotoh(costs, pattern, text, ends, limit, guess, out, work);
}

/// `out` is a `path*`, or `nullptr` for the cost alone.
template <class Table, class PathPointer>
typename Table::number solve_pair(const Table& costs, code_view pattern, code_view text,
                                  free_ends ends, const typename Table::number& limit,
                                  PathPointer out, workspace& work) {
    check_pair_size(pattern.size(), text.size());
    if constexpr (std::same_as<Table, gotoh_table>) {
        if (!work.forces(engine::sweep)) {
            return solve_lines(costs, pattern, text, ends, limit, out, work);
        }
    }
    if (!work.allows(engine::sweep) && (Table::of_lines || !work.forces(engine::cubic))) {
        workspace::refuse_engine();
    }
    if constexpr (std::same_as<PathPointer, path*>) {
        return align_by_halving(costs, pattern, text, ends, limit, *out, true, work);
    } else {
        return sweep_to_end(costs, pattern, text, ends, limit, no_tracer{}, work).cell.cost;
    }
}

} // namespace nearmatch::detail
