// Traceback for the sweep without a table, after Hirschberg (1975).
//
// Each cell remembers two pairs of its alignment: the last one up to the middle column, and the
// first one after it. Only gaps lie between the two. No gap reaches across a pair, so what lies
// before the one and after the other are global alignments of their own, whatever the gap costs.
// Each has at most half the columns, so all levels together take twice the time of one sweep.
#pragma once

#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/dp/sweep.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

struct hirschberg_tracer {
    /// The cell just after a pair, or after a swap, which is never split. Row 0 says that there is
    /// no such pair.
    struct mark {
        std::uint32_t row = 0;
        std::uint32_t column : 31 = 0;
        std::uint32_t swap : 1 = 0;

        [[nodiscard]] cell_index end() const { return {row, column}; }
        [[nodiscard]] std::size_t pairs() const { return swap + std::size_t{1}; }
        [[nodiscard]] cell_index begin() const { return {row - pairs(), column - pairs()}; }
    };

    struct tag {
        mark begin;
        mark before;
        mark after;
        constexpr bool operator<(const tag& /*other*/) const { return false; }
    };

    std::size_t middle;

    static mark mark_of(cell_index cell, bool swap = false) {
        return {static_cast<std::uint32_t>(cell.row),
                static_cast<std::uint32_t>(cell.column) & 0x7FFFFFFFU, swap ? 1U : 0U};
    }

    static tag begin(cell_index cell) { return {mark_of(cell), {}, {}}; }

    void pair(tag& so_far, cell_index cell, bool swap) const {
        if (cell.column <= middle) {
            so_far.before = mark_of(cell, swap);
        } else if (so_far.after.row == 0) {
            so_far.after = mark_of(cell, swap);
        }
    }
};

/// Prepends a cheapest alignment to `out`, or with `whole` makes it all of `out`. Returns its cost.
template <class Table>
typename Table::number hirschberg(const Table& costs, code_view pattern, code_view text,
                                  free_ends ends, const typename Table::number& limit, path& out,
                                  bool whole, workspace& work) {
    using number = typename Table::number;
    const auto best =
        sweep_to_end(costs, pattern, text, ends, limit, hirschberg_tracer{text.size() / 2}, work);
    number cost = best.cell.cost;
    if (whole) {
        if (!is_finite(cost) || limit < cost) {
            return cost;
        }
        out.end_at(best.end);
    }

    // Without rewards, no part costs more than the whole.
    const number part_limit = costs.pairs.least < number{}
                                  ? infinity<number>()
                                  : costs.tolerant(cost, pattern.size() + text.size());
    const auto prepend_part = [&](cell_index from, cell_index to) {
        if (from.row == to.row || from.column == to.column) {
            out.prepend(step::insertion, to.column - from.column);
            out.prepend(step::deletion, to.row - from.row);
        } else {
            hirschberg(costs, pattern.slice(from.row, to.row), text.slice(from.column, to.column),
                       {}, part_limit, out, false, work);
        }
    };

    const auto [begin, before, after] = best.cell.tag;
    cell_index gap_end = best.end;
    if (after.row != 0) {
        prepend_part(after.end(), best.end);
        out.prepend(step::pair, after.pairs());
        gap_end = after.begin();
    }
    const cell_index gap_begin = (before.row != 0 ? before : begin).end();
    out.prepend(step::insertion, gap_end.column - gap_begin.column);
    out.prepend(step::deletion, gap_end.row - gap_begin.row);
    if (before.row != 0) {
        out.prepend(step::pair, before.pairs());
        prepend_part(begin.end(), before.begin());
    }
    return cost;
}

} // namespace nearmatch::detail
