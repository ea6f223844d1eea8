// Asks a cost model for the prices that a call can need, checks them, and builds its table.
#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/cost/shape.hpp>
#include <nearmatch/pricing/cost_table.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/input/encoder.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <type_traits>

namespace nearmatch::detail {

template <class Cost, class Table, class Symbol, class Costs>
void tabulate_pairs(Table& table, const encoder<Symbol, Costs>& input, workspace& work) {
    using number = typename Table::number;
    pair_table<number>& pairs = table.pairs;
    if constexpr (uniform_model<Costs>) {
        const auto& prices =
            by_equality<substitution_of<Costs>>::prices(input.costs().substitution);
        pairs.uniform = true;
        pairs.match = price_as<Cost, number>(prices.match, "a match");
        pairs.mismatch = price_as<Cost, number>(prices.mismatch, "a substitution");
        pairs.least = std::min(pairs.match, pairs.mismatch);
        table.note(pairs.match);
        table.note(pairs.mismatch);
    } else {
        const auto compute = [&input](code a, code b) {
            return price_as<Cost, number>(std::invoke(input.costs().substitution,
                                                      input.pattern_symbols()[a],
                                                      input.text_symbols()[b]),
                                          "a substitution");
        };
        pairs.compute = compute;
        pairs.rows = input.pattern_symbols().size();
        pairs.columns = input.text_symbols().size();
        constexpr std::size_t most_entries = std::size_t{1} << 20U;
        const bool keep = pairs.columns <= most_entries / (pairs.rows + 1);
        pairs.entries.reserve(keep ? pairs.rows * pairs.columns : 0);
        for (code a = 0; a < pairs.rows; ++a) {
            for (code b = 0; b < pairs.columns; ++b) {
                const number cost = compute(a, b);
                pairs.least = std::min(pairs.least, cost);
                table.note(cost);
                if (keep) {
                    pairs.entries.push_back(cost);
                }
            }
            work.report(8 * pairs.columns, a, pairs.rows);
        }
        if (pairs.least < number{} && properties_of(input.costs().substitution).non_negative) {
            throw cost_error("the substitution is declared non-negative but is negative");
        }
    }
}

template <class Cost, class Table, class Number, class Policy, class Symbols>
void tabulate_gaps(Table& table, line_table<Number>& gaps, const Policy& policy,
                   const Symbols& symbols, std::size_t /*longest*/, const char* edit) {
    const auto usable = [edit](const auto& line) {
        const bool opens = read_price<Cost>(line.open, edit).has_value();
        if constexpr (per_symbol_gap<Policy>) {
            return opens;
        } else {
            return read_price<Cost>(line.extend, edit).has_value() && opens;
        }
    };
    const auto& lines = policy.lines();
    for (const auto& line : lines) {
        if (usable(line)) {
            table.note(gaps.opens.emplace_back(price_as<Cost, Number>(line.open, edit)));
        }
    }
    gaps.per_symbol = per_symbol_gap<Policy>;
    for (std::size_t s = 0; s < (gaps.per_symbol ? symbols.size() : 1); ++s) {
        std::size_t k = 0;
        for (const auto& line : lines) {
            if (!usable(line)) {
                continue;
            }
            if constexpr (per_symbol_gap<Policy>) {
                gaps.extensions.push_back(
                    price_as<Cost, Number>(extension(line, symbols[s]), edit));
            } else {
                gaps.extensions.push_back(price_as<Cost, Number>(line.extend, edit));
            }
            const Number& extend = gaps.extensions.back();
            table.note(extend);
            const Number first = extend + gaps.opens[k++];
            gaps.monotone = gaps.monotone && !(extend < Number{}) && !(first < Number{});
        }
    }
}

template <class Cost, class Table, class Number, class Policy, class Symbols>
void tabulate_gaps(Table& table, length_table<Number>& gaps, const Policy& policy,
                   const Symbols& /*symbols*/, std::size_t longest, const char* edit) {
    scratch_vector<Number>& g = gaps.by_length;
    g.reserve(longest + 1);
    g.emplace_back();
    bool forbids = false;
    for (std::size_t h = 1; h <= longest; ++h) {
        table.note(g.emplace_back(price_as<Cost, Number>(std::invoke(policy, h), edit)));
        gaps.monotone = gaps.monotone && !(g[h] < g[h - 1]);
        forbids = forbids || !is_finite(g[h]);
    }
    gaps.shape = forbids ? gap_shape::arbitrary : properties_of(policy).shape;
}

/// Only sums that are exact can show a fault of shape, so this waits until the table is chosen.
template <class Cost, class Gaps, class Policy>
void check_shape(const Gaps& gaps, const Policy& policy) {
    if constexpr (length_gap_policy<Policy>) {
        using number = typename decltype(gaps.by_length)::value_type;
        if (const auto fault =
                shape_fault<Cost, number>(gaps.by_length, properties_of(policy).shape)) {
            throw cost_error("the gap function " + *fault);
        }
    }
}

template <class Number, class Costs>
using table_for =
    std::conditional_t<line_gap_policy<insertion_of<Costs>>,
                       std::conditional_t<line_gap_policy<deletion_of<Costs>>,
                                          cost_table<Number, line_table, line_table>,
                                          cost_table<Number, line_table, length_table>>,
                       std::conditional_t<line_gap_policy<deletion_of<Costs>>,
                                          cost_table<Number, length_table, line_table>,
                                          cost_table<Number, length_table, length_table>>>;

/// Calls `solve(table)` with a table in which no sum overflows, for texts of up to `longest`
/// symbols.
template <class Number, class Symbol, class Costs, class Solve>
auto with_table_of(const encoder<Symbol, Costs>& input, std::size_t longest, workspace& work,
                   const Solve& solve) {
    using cost = cost_t<Costs, Symbol>;
    const Costs& costs = input.costs();
    const std::size_t m = input.pattern().size();
    table_for<Number, Costs> table(work);
    tabulate_pairs<cost>(table, input, work);
    tabulate_gaps<cost>(table, table.insertions, costs.insertion, input.text_symbols(), longest,
                        "an insertion");
    tabulate_gaps<cost>(table, table.deletions, costs.deletion, input.pattern_symbols(), m,
                        "a deletion");
    if constexpr (std::floating_point<Number>) {
        const Number most = 8 * table.largest * static_cast<Number>(m + longest + 2);
        if (most * table.scale >= 0x1p53) {
            table.scale = 0;
            if constexpr (std::integral<cost>) {
                return with_table_of<wide_number>(input, longest, work, solve);
            }
        }
        if (!is_finite(most)) {
            throw overflow_error("sums of these costs could overflow their floating-point type");
        }
    }
    check_shape<cost>(table.insertions, costs.insertion);
    check_shape<cost>(table.deletions, costs.deletion);
    return solve(table);
}

template <class Symbol, class Costs, class Solve>
auto with_table(const encoder<Symbol, Costs>& input, std::size_t longest, workspace& work,
                const Solve& solve) {
    return with_table_of<number_for<cost_t<Costs, Symbol>>>(input, longest, work, solve);
}

} // namespace nearmatch::detail
