// Fills the table of the string engines with the prices that a call can need, and checks them.
#pragma once

#include <nearmatch/cost/shape.hpp>
#include <nearmatch/pricing/cost_table.hpp>
#include <nearmatch/pricing/price_source.hpp>

namespace nearmatch::detail {

struct table_sizes {
    /// Equal symbols have equal codes, and one price serves all other pairs.
    bool uniform;
    /// Otherwise each side has so many codes.
    std::size_t pattern_codes;
    std::size_t text_codes;
    /// In symbols: the pattern, and the longest text.
    std::size_t pattern;
    std::size_t text;
};

template <class Table, class Number>
void tabulate_pairs(Table& table, const price_source<Number>& source, const table_sizes& sizes,
                    workspace& work) {
    pair_table<Number>& pairs = table.pairs;
    table.note(pairs.swap = source.swap);
    if (sizes.uniform) {
        pairs.uniform = true;
        pairs.match = source.pair(0, 0);
        pairs.mismatch = source.pair(0, 1);
        pairs.least = std::min(pairs.match, pairs.mismatch);
        table.note(pairs.match);
        table.note(pairs.mismatch);
        return;
    }
    pairs.source = &source;
    pairs.rows = sizes.pattern_codes;
    pairs.columns = sizes.text_codes;
    constexpr std::size_t most_entries = std::size_t{1} << 20U;
    const bool keep = pairs.columns <= most_entries / (pairs.rows + 1);
    pairs.entries.resize((keep ? pairs.rows : 1) * pairs.columns);
    for (code a = 0; a < pairs.rows; ++a) {
        const span<Number> row =
            span(pairs.entries).subspan(keep ? a * pairs.columns : 0, pairs.columns);
        source.pair_row(a, row);
        // Of whole prices, only the extremes need noting.
        auto least = infinity<Number>();
        Number most{};
        for (const Number& cost : row) {
            least = std::min(least, cost);
            most = std::max(most, cost);
        }
        for (std::size_t b = 0; b < row.size() && (source.rounded || !is_finite(most)); ++b) {
            table.note(row[b]);
        }
        table.note(least);
        table.note(most);
        pairs.least = std::min(pairs.least, least);
        work.report(8 * pairs.columns, a, pairs.rows);
    }
    pairs.entries.resize(keep ? pairs.entries.size() : 0);
    if (pairs.least < Number{} && source.non_negative) {
        throw cost_error("the substitution is declared non-negative but is negative");
    }
}

template <class Table, class Number>
void tabulate_gaps(Table& table, line_table<Number>& gaps, const price_source<Number>& source,
                   gap_side side, std::size_t codes, std::size_t /*longest*/) {
    const gap_terms& terms = source.terms(side);
    gaps.per_symbol = terms.per_symbol;
    gaps.opens.reserve(terms.lines);
    gaps.extensions.reserve(terms.lines * (terms.per_symbol ? codes : 1));
    for (code symbol = 0; symbol < std::max<std::size_t>(terms.per_symbol ? codes : 1, 1);
         ++symbol) {
        for (std::size_t line = 0; line < terms.lines; ++line) {
            const Number open = source.open(side, line);
            if (terms.per_symbol && !is_finite(open)) {
                continue;
            }
            const bool priced = !terms.per_symbol || codes > 0;
            const Number extend = priced ? source.extend(side, line, symbol) : Number{};
            if (!terms.per_symbol && !(is_finite(open) && is_finite(extend))) {
                continue;
            }
            if (symbol == 0) {
                table.note(gaps.opens.push_back(open));
            }
            if (priced) {
                table.note(gaps.extensions.push_back(extend));
                gaps.monotone =
                    gaps.monotone && !(extend < Number{}) && !(extend + open < Number{});
            }
        }
    }
}

template <class Table, class Number>
void tabulate_gaps(Table& table, length_table<Number>& gaps, const price_source<Number>& source,
                   gap_side side, std::size_t /*codes*/, std::size_t longest) {
    scratch_vector<Number>& g = gaps.by_length;
    g.reserve(longest + 1);
    g.emplace_back();
    bool forbids = false;
    for (std::size_t h = 1; h <= longest; ++h) {
        table.note(g.push_back(source.gap(side, h)));
        gaps.monotone = gaps.monotone && !(g[h] < g[h - 1]);
        forbids = forbids || !is_finite(g[h]);
    }
    gaps.shape = forbids ? gap_shape::arbitrary : source.terms(side).declared.shape;
}

/// Checks the declared shape of a gap function, and forgets it unless the engine may use it.
template <class Gaps, class Number>
void settle_shape([[maybe_unused]] Gaps& gaps, const price_source<Number>& source, gap_side side,
                  bool use_shape) {
    if constexpr (std::same_as<Gaps, length_table<Number>>) {
        check_shape<Number>(gaps.by_length, source.terms(side).declared.shape, source.epsilon);
        gaps.shape = use_shape ? gaps.shape : gap_shape::arbitrary;
    }
}

template <class Number>
void convert_prices(scratch_vector<Number>& prices, const price_units& units) {
    for (Number& each : prices) {
        each = units.of(each);
    }
}

template <class Number>
void convert_prices(line_table<Number>& gaps, const price_units& units) {
    convert_prices(gaps.opens, units);
    convert_prices(gaps.extensions, units);
}

template <class Number>
void convert_prices(length_table<Number>& gaps, const price_units& units) {
    convert_prices(gaps.by_length, units);
}

/// Brings a full table into the units that its prices have asked for.
template <class Table>
void count_in_units(Table& table) {
    auto& pairs = table.pairs;
    const price_units& units = pairs.units;
    for (auto* each : {&pairs.match, &pairs.mismatch, &pairs.least, &pairs.swap, &table.largest}) {
        *each = units.of(*each);
    }
    convert_prices(pairs.entries, units);
    convert_prices(table.insertions, units);
    convert_prices(table.deletions, units);
    table.scale = units.all_whole() ? 1 : 0;
}

/// The source must outlive the table, and count in units of 1. Throws `inexact_sums` if the table
/// needs wider numbers.
template <class Table, class Number>
void tabulate(Table& table, const price_source<Number>& source, const table_sizes& sizes,
              bool use_shapes, workspace& work) {
    tabulate_pairs(table, source, sizes, work);
    tabulate_gaps(table, table.insertions, source, gap_side::insertion, sizes.text_codes,
                  sizes.text);
    tabulate_gaps(table, table.deletions, source, gap_side::deletion, sizes.pattern_codes,
                  sizes.pattern);
    if constexpr (std::floating_point<Number>) {
        Number most = 8 * table.largest * static_cast<Number>(sizes.pattern + sizes.text + 2);
        if (!is_finite(most)) {
            throw overflow_error("sums of these costs could overflow their floating-point type");
        }
        source.require_exact(static_cast<double>(most));
        if (const Number finer = most * table.units().per_cost();
            table.units().needed() && is_finite(finer)) {
            count_in_units(table);
            most = finer;
        } else {
            table.pairs.units = {};
        }
        table.scale = most * table.scale < exact_in_double ? table.scale : 0;
    }
    // Only exact sums can show a fault of shape, so this comes last.
    settle_shape(table.insertions, source, gap_side::insertion, use_shapes);
    settle_shape(table.deletions, source, gap_side::deletion, use_shapes);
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

} // namespace nearmatch::detail
