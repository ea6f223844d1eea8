// The band engine for gaps that are lines: it picks the number type and the lower bounds.
#pragma once

#include <nearmatch/strings/band/gotoh_kernel.hpp>
#include <nearmatch/strings/band/gotoh_rows.hpp>
#include <nearmatch/strings/band/suzuki_kasahara.hpp>
#include <nearmatch/strings/band/ukkonen_band.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

inline bool forbids_some_symbols(const line_table<double>& gaps) {
    return !std::all_of(gaps.extensions.begin(), gaps.extensions.end(), is_finite<double>);
}

/// Whether 32-bit lanes hold every sum. A forbidden gap symbol would pile infinities up.
inline bool fits_32_bits(const gotoh_table& costs, std::size_t symbols) {
    const double most =
        2 * costs.largest * costs.scale * static_cast<double>(symbols + 2 * gotoh_block);
    return costs.scale > 0 && most < gotoh_infinity<std::int32_t> / 4.0 &&
           !forbids_some_symbols(costs.insertions) && !forbids_some_symbols(costs.deletions);
}

template <class Value, path_or_null Out>
std::optional<double> solve_in_band(const gotoh_table& costs, code_view pattern, code_view text,
                                    free_ends ends, double limit, double guess, double budget,
                                    suzuki_kasahara<>* stripes, Out out, workspace& work) {
    using engine = ukkonen_band<gotoh_rows<Value>>;
    using sum = typename engine::sum;
    const double scale = std::is_integral_v<Value> ? costs.scale : 1;
    const std::size_t symbols = pattern.size() + text.size();
    // No finite cost lies beyond this, so it can stand for infinity.
    const double beyond = 4 * (costs.largest + 1) * static_cast<double>(symbols + 1);
    const auto scaled = [&](double cost) {
        const double within = std::clamp(cost, -beyond, beyond) * scale;
        return static_cast<sum>(std::is_integral_v<Value> ? std::floor(within) : within);
    };

    const step_floors<sum> floors{scaled(std::min(costs.pairs.least, 0.0)),
                                  scaled(std::max(least_per_symbol(costs.insertions), 0.0)),
                                  scaled(std::max(least_per_symbol(costs.deletions), 0.0)),
                                  scaled(costs.monotone() ? costs.largest : 0)};
    gotoh_rows<Value> rows(costs, pattern, text, ends, stripes, work);
    engine band(rows, {pattern.size(), text.size()}, ends, floors,
                scaled(costs.tolerant(beyond, symbols) - beyond), work);
    band.set_budget(budget);
    const auto cost = band.solve(scaled(limit), scaled(guess), out);
    return band.gave_up() ? std::nullopt : std::optional(cost ? *cost / scale : infinity<double>());
}

/// The least cost, or infinity if it is beyond the limit. `guess` is as for `ukkonen_band::solve`.
/// It gives up, and returns nothing, rather than fill more than `budget` cells one row at a time.
template <path_or_null Out>
std::optional<double> gotoh(const gotoh_table& costs, code_view pattern, code_view text,
                            free_ends ends, double limit, double guess, double budget, Out out,
                            workspace& work) {
    if (!fits_32_bits(costs, pattern.size() + text.size())) {
        return solve_in_band<double>(costs, pattern, text, ends, limit, guess, budget, nullptr, out,
                                     work);
    }
    slot<match_classes> pair;
    slot<suzuki_kasahara<>> stripes;
    if (const auto gaps = constant_gaps_of(costs);
        gaps && gaps->lines == 1 && gaps->open_alike() &&
        pattern.size() >= suzuki_kasahara<>::height && ends.whole_pattern() &&
        pair.emplace(costs.pairs, pattern, text, work).found() &&
        stripes.emplace(*pair, *gaps, costs.scale, work).usable()) {
        return solve_in_band<std::int32_t>(costs, pattern, text, ends, limit, guess,
                                           infinity<double>(), &*stripes, out, work);
    }
    return solve_in_band<std::int32_t>(costs, pattern, text, ends, limit, guess, budget, nullptr,
                                       out, work);
}

} // namespace nearmatch::detail
