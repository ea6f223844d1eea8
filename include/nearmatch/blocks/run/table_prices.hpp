// A pair of blocks at a charge plus its edit distance.
#pragma once

#include <nearmatch/blocks/one_rule/jump.hpp>
#include <nearmatch/blocks/run/span_prices.hpp>
#include <nearmatch/strings/run/table_engines.hpp>

namespace nearmatch::detail {

/// The table that prices the same edits with pattern and text exchanged.
template <template <class> class Insertions, template <class> class Deletions>
auto mirrored(const cost_table<double, Insertions, Deletions>& costs, workspace& work) {
    cost_table<double, Deletions, Insertions> other(work);
    other.insertions = costs.deletions;
    other.deletions = costs.insertions;
    other.largest = costs.largest;
    other.scale = costs.scale;
    other.pairs = costs.pairs;
    std::swap(other.pairs.rows, other.pairs.columns);
    other.pairs.mirrored = true;
    for (std::size_t at = 0; at < other.pairs.entries.size(); ++at) {
        other.pairs.entries[at] =
            costs.pairs
                .entries[at % costs.pairs.rows * costs.pairs.columns + at / costs.pairs.rows];
    }
    return other;
}

template <class Table>
class table_prices final : public span_prices {
public:
    table_prices(const Table& costs, code_view a, code_view b, double charge, workspace& space)
        : span_prices(a.size(), b.size(), space), costs_(&costs), a_(a), b_(b), charge_(charge),
          scale_(costs.scale) {
        while (scale_ > 0 && std::floor(charge * scale_) != charge * scale_) {
            scale_ = scale_ < 1024 ? 2 * scale_ : 0;
        }
        non_negative = charge >= 0 && costs.pairs.least >= 0 && costs.monotone();
        if constexpr (Table::of_lines) {
            may_trim = non_negative && pairs_beat_deletions();
        }
    }

    [[nodiscard]] double price_of(const span_pair& pair) const override {
        const coded_pair blocks{a_.slice(pair.i, pair.j),
                                b_.slice(pair.k, pair.l),
                                {},
                                string_planner(work->settings()).unforced(),
                                work};
        return charge_ + table_engines<Table>::distance(*costs_, blocks, infinity<double>());
    }

    void from_corner(std::size_t i, std::size_t k, const visitor& visit) const override {
        sweep_from(i, k, false, visit);
    }

    void cheapest_from(std::size_t i, span<span_pair> row) const override {
        sweep_from(i, 0, true, [row](const span_pair& pair) {
            if (pair.cost < row[pair.j].cost) {
                row[pair.j] = pair;
            }
        });
    }

    [[nodiscard]] std::optional<span_matching> by_jumps(bool covered,
                                                        jump_rows_use rows) const override {
        if constexpr (Table::of_lines) {
            if (rows.lanes && fits_lanes()) {
                return jump_recurrence<Table, lane_rows<Table>>(*costs_, a_, b_, charge_, scale_,
                                                                *work)
                    .solve(covered);
            }
        }
        if (!rows.plain) {
            return std::nullopt;
        }
        return jump_recurrence<Table, track_rows<Table>>(*costs_, a_, b_, charge_, scale_, *work)
            .solve(covered);
    }

private:
    /// Visits, for each two ends, the cheapest pair of blocks that begins at i and k. With
    /// `anywhere`, the second block may also begin after k.
    template <class Visit>
    void sweep_from(std::size_t i, std::size_t k, bool anywhere, const Visit& visit) const {
        using rows = sweep<Table, begin_tracer>;
        rows(*costs_, a_.slice(i, m), n - k, *work)
            .run(
                b_.slice(k, n), {.text_begin = anywhere, .any_end = true}, infinity<double>(),
                false, {}, [&](cell_index at, const typename rows::cell& h) {
                    if (at.row > 0 && is_finite(h.cost)) {
                        visit(span_pair{i, i + at.row, k + h.tag, k + at.column, charge_ + h.cost});
                    }
                });
    }

    /// Whether each symbol of A has a pair in B that is no dearer than its deletion. Then a block
    /// that is cut down to a part of a gap can pair one symbol instead.
    [[nodiscard]] bool pairs_beat_deletions() const {
        const line_table<double>& gaps = costs_->deletions;
        scratch_vector<bool> seen(a_.code_limit(), false, work);
        for (std::size_t i = 0; i < m; ++i) {
            for (std::size_t line = 0; !seen[a_[i]] && line < gaps.size(); ++line) {
                const double deleted = gaps.extend(a_[i])[line] + std::min(gaps.opens[line], 0.0);
                std::size_t k = 0;
                while (k < n && costs_->pairs(a_[i], b_[k]) > deleted) {
                    ++k;
                }
                if (k == n) {
                    return false;
                }
            }
            seen[a_[i]] = true;
        }
        return true;
    }

    /// Whether sums fit 32 bits, even if each symbol of A is a block at a charge and two gaps.
    [[nodiscard]] bool fits_lanes() const {
        const line_table<double>& gaps = costs_->insertions;
        return scale_ > 0 && gaps.monotone &&
               std::all_of(gaps.extensions.begin(), gaps.extensions.end(), is_finite<double>) &&
               scale_ * (std::abs(charge_) * static_cast<double>(m + 2) +
                         costs_->largest * static_cast<double>(5 * m + 2 * n + 16)) <
                   0x1p26;
    }

    const Table* costs_;
    code_view a_;
    code_view b_;
    double charge_;
    /// A power of two that makes every finite price and the charge whole, or 0 if there is none.
    double scale_;
};

} // namespace nearmatch::detail
