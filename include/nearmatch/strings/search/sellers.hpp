// Finds the cheapest substring that ends at each place of a stretch of text (Sellers, 1980): by the
// sweep, or for an exact search by Knuth, Morris and Pratt's scan.
#pragma once

#include <nearmatch/core/occurrences.hpp>
#include <nearmatch/pricing/uniform.hpp>
#include <nearmatch/strings/dp/sweep.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/search/knuth_morris_pratt.hpp>

namespace nearmatch::detail {

/// Whether every gap costs more than the limit. They must be monotone.
inline bool are_beyond(const line_table<double>& gaps, double limit) {
    return gaps.size() == 0 ||
           std::max(*std::min_element(gaps.opens.begin(), gaps.opens.end()), 0.0) +
                   least_per_symbol(gaps) >
               limit;
}

inline bool are_beyond(const length_table<double>& gaps, double limit) {
    return gaps.by_length.size() < 2 || gaps.by_length[1] > limit;
}

/// Returns false, and finds nothing, unless the limit admits only copies of the pattern.
template <class Table>
bool scan_for_copies(const Table& costs, const coded_pair& pair, double limit,
                     const match_sink<double>& sink) {
    if (!pair.planner.tries_exact_search(pair.ends) || pair.pattern.empty() || !costs.monotone() ||
        limit < 0 || costs.pairs.least != 0 || costs.pairs.swap <= limit ||
        !are_beyond(costs.insertions, limit) || !are_beyond(costs.deletions, limit)) {
        return false;
    }
    const match_classes classes(costs.pairs, pair.pattern, pair.text, *pair.work);
    if (!classes.found() || classes.match() != 0 || classes.mismatch() <= limit) {
        return false;
    }
    pair.work->note(stage::kmp);
    knuth_morris_pratt(classes.pattern(), *pair.work).scan(classes.text(), [&](std::size_t end) {
        sink({end - pair.pattern.size(), end, 0});
    });
    pair.work->report(2 * pair.text.size(), 1, 1);
    return true;
}

/// Offsets count symbols. With `empty_counts`, the empty substring is one of those that end.
template <class Table, class Number = typename Table::number>
void sellers(const Table& costs, const coded_pair& pair, const Number& limit, bool empty_counts,
             const match_sink<Number>& sink) {
    if (!pair.planner.template may_sweep_in_search<Table>()) {
        refuse_engine();
    }
    if constexpr (std::same_as<Number, double>) {
        if (scan_for_copies(costs, pair, limit, sink)) {
            return;
        }
    }
    pair.work->note(stage::sweep);
    using engine_type = sweep<Table, begin_tracer>;
    // Where the pattern may end early, a column has several cells to choose from.
    typename engine_type::cell best;
    std::size_t column = 0;
    const auto flush = [&] {
        if (column > 0 && is_finite(best.cost) && !(limit < best.cost)) {
            sink({best.tag, column, best.cost});
        }
        best = {};
    };
    engine_type(costs, pair.pattern, pair.text.size(), *pair.work)
        .run(pair.text, pair.ends, limit, empty_counts, {}, [&](cell_index at, const auto& h) {
            if (at.column != column) {
                flush();
                column = at.column;
            }
            best = std::min(best, h);
        });
    flush();
}

} // namespace nearmatch::detail
