// The one engine that serves every cost model, cost type and mode: Needleman and Wunsch, Smith and
// Waterman, Gotoh, and Miller and Myers in one recurrence.
//
// Between two pairs an alignment has at most one gap on each side, since a gap is never split. Put
// the deletion first. For the first i symbols of the pattern p and the first j of the text t:
//
//     M(i, j) = H(i-1, j-1) + sub(p[i], t[j]), or 0 where an alignment may begin
//     N(i, j) = min( M(i, j),  min over i' < i of M(i', j) + deletion(i', i) )
//     H(i, j) = min( N(i, j),  min over j' < j of N(i, j') + insertion(j', j) )
//
// A swap is one more way into M. It waits for a column as S(i, j) = H(i-1, j-1) + swap, if p[i]
// equals t[j+1] and p[i+1] equals t[j]; then M(i+1, j+1) is at most that.
//
// Opening gaps from M and N, not from H, keeps this right when two short gaps would be cheaper
// than one long one. gap_tracks.hpp solves the inner minima. The sweep goes column by column, in
// O(m) space for lines. Under a limit it computes only the rows that can still lead to an answer
// (Ukkonen, 1985).
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/strings/dp/gap_tracks.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// A tracer says what a cell remembers of its alignment. This one remembers nothing.
struct no_tracer {
    struct tag {
        constexpr bool operator<(const tag& /*other*/) const { return false; }
    };
    static tag begin(cell_index /*cell*/) { return {}; }
    static void pair(tag& /*so_far*/, cell_index /*cell*/, bool /*swap*/) {}
};

/// Remembers the column where the alignment begins. The leftmost wins a tie.
struct begin_tracer {
    using tag = std::size_t;
    static tag begin(cell_index cell) { return cell.column; }
    static void pair(tag& /*so_far*/, cell_index /*cell*/, bool /*swap*/) {}
};

template <class Table, class Tracer>
class sweep {
public:
    using number = typename Table::number;
    using cell = tagged<number, typename Tracer::tag>;

    /// No text will have more than `longest` symbols.
    sweep(const Table& costs, code_view pattern, std::size_t longest, workspace& work)
        : costs_(&costs), pattern_(pattern), work_(&work), h_(pattern.size() + 1, &work),
          halves_(costs.pairs.swaps() ? pattern.size() + 1 : 0, &work), starts_(&work),
          insertions_(costs.insertions, pattern.size() + 1, longest, work),
          deletions_(costs.deletions, 1, pattern.size(), work) {}

    /// Calls `visit(cell_index, cell)`, column by column, for each cell where an alignment within
    /// the limit may end, and perhaps for some beyond it. Unless `empty_counts`, only alignments
    /// that use a text symbol are seen.
    template <class Visit>
    void run(code_view text, free_ends ends, const number& limit, bool empty_counts,
             const Tracer& tracer, Visit visit) {
        const std::size_t m = pattern_.size();
        text_ = text;
        columns_ = text.size();
        limit_ = costs_->monotone() ? costs_->tolerant(limit, m + columns_) : infinity<number>();
        clear_rows(low_, high_);
        low_ = high_ = 0;
        for (std::size_t j = 0; j <= columns_; ++j) {
            if (j <= 1) {
                price_starts(ends, j);
            }
            if (low_ == high_ && starts_.empty()) {
                return;
            }
            sweep_column(j, j == 0 ? 0 : text[j - 1], ends, empty_counts, tracer, visit);
            work_->report(8 * (high_ - low_ + 1), j, columns_);
        }
    }

private:
    struct start {
        number cost;
        std::size_t row;
    };

    /// Whether a cell can be part of an alignment within the limit.
    [[nodiscard]] bool live(const number& cost, std::size_t i, std::size_t j) const {
        if (costs_->pairs.least < number{}) {
            if constexpr (std::floating_point<number>) {
                const auto pairs = static_cast<number>(std::min(pattern_.size() - i, columns_ - j));
                return is_finite(cost) && cost + pairs * costs_->pairs.least <= limit_;
            }
            return is_finite(cost);
        }
        return is_finite(cost) && !(limit_ < cost);
    }

    [[nodiscard]] bool live_row(std::size_t i, std::size_t j) const {
        return live(h_[i].cost, i, j) || (!halves_.empty() && live(halves_[i].cost, i, j));
    }

    /// Offers `pair` the swap that ends in this cell, and begins the one that ends in the next.
    /// `waiting` is S(i-1, j-1), and becomes S(i, j-1).
    void pass_swaps(cell_index at, const cell& diagonal, const Tracer& tracer, cell& waiting,
                    cell& pair) {
        const auto [i, j] = at;
        tracer.pair(waiting.tag, at, true);
        pair = std::min(pair, waiting);
        const bool crossed = i < pattern_.size() && j < columns_ &&
                             costs_->pairs.equal(pattern_[i - 1], text_[j]) &&
                             costs_->pairs.equal(pattern_[i], text_[j - 1]);
        waiting = std::exchange(halves_[i], crossed ? diagonal + costs_->pairs.swap : cell{});
    }

    /// N(i, j) of the alignments that begin in column j. It is the same in all columns from 1.
    void price_starts(free_ends ends, std::size_t j) {
        starts_.clear();
        if (!ends.may_begin(0, j)) {
            return;
        }
        using from_row = tagged<number, begin_tracer::tag>;
        gap_tracks<decltype(costs_->deletions), from_row> gaps(costs_->deletions, 1,
                                                               pattern_.size(), *work_);
        for (std::size_t i = 0; i <= pattern_.size(); ++i) {
            from_row best = i == 0 ? from_row{} : gaps.close(0, i, pattern_[i - 1]);
            if (ends.may_begin(i, j)) {
                const from_row here{number{}, i};
                gaps.open(0, i, here);
                best = best.cost < here.cost ? best : here;
            }
            if (!ends.may_begin(pattern_.size(), j) && costs_->monotone() &&
                !live(best.cost, i, j)) {
                return;
            }
            starts_.push_back({best.cost, best.tag});
        }
    }

    template <class Visit>
    void sweep_column(std::size_t j, code symbol, free_ends ends, bool empty_counts,
                      const Tracer& tracer, Visit& visit) {
        const std::size_t m = pattern_.size();
        const std::size_t first = starts_.empty() ? low_ : 0;
        const std::size_t reached = std::max(high_ + 1, starts_.size());
        const bool monotone = costs_->monotone();
        deletions_.clear(0);
        const bool swaps = !halves_.empty();
        cell diagonal;
        cell waiting = swaps ? std::exchange(halves_[first], cell{}) : cell{};
        std::size_t i = first;
        for (; i <= m && (i < reached || !monotone || live(h_[i - 1].cost, i - 1, j)); ++i) {
            cell n;
            if (i > first && j > 0) {
                cell pair = diagonal + costs_->pairs(pattern_[i - 1], symbol);
                tracer.pair(pair.tag, {i, j}, false);
                if (swaps) {
                    pass_swaps({i, j}, diagonal, tracer, waiting, pair);
                }
                n = std::min(pair, deletions_.close(0, i, pattern_[i - 1]));
                deletions_.open(0, i, pair);
            }
            cell h = j == 0 ? n : std::min(n, insertions_.close(i, j, symbol));
            const cell used = h;
            if (i < starts_.size()) {
                const cell fresh{starts_[i].cost, tracer.begin({starts_[i].row, j})};
                n = std::min(n, fresh);
                h = std::min(h, fresh);
            }
            if (ends.may_end(m - i, columns_ - j)) {
                visit(cell_index{i, j}, empty_counts ? h : used);
            }
            insertions_.open(i, j, n);
            diagonal = h_[i];
            h_[i] = h;
        }
        low_ = first;
        high_ = i;
        if (monotone) {
            while (high_ > low_ && !live_row(high_ - 1, j)) {
                --high_;
            }
            while (low_ < high_ && !live_row(low_, j)) {
                ++low_;
            }
            clear_rows(first, low_);
            clear_rows(high_, i);
        }
    }

    void clear_rows(std::size_t from, std::size_t to) {
        for (std::size_t i = from; i < to; ++i) {
            h_[i] = cell{};
            insertions_.clear(i);
        }
        if (!halves_.empty()) {
            std::fill(halves_.begin() + from, halves_.begin() + to, cell{});
        }
    }

    const Table* costs_;
    code_view pattern_;
    code_view text_;
    workspace* work_;
    scratch_vector<cell> h_;
    /// S, or nothing without swaps.
    scratch_vector<cell> halves_;
    scratch_vector<start> starts_;
    gap_tracks<decltype(Table::insertions), cell> insertions_;
    gap_tracks<decltype(Table::deletions), cell> deletions_;
    std::size_t columns_ = 0;
    number limit_{};
    /// The rows outside [low_, high_) hold infinity.
    std::size_t low_ = 0;
    std::size_t high_ = 0;
};

template <class Cell>
struct cheapest_end {
    cell_index end;
    Cell cell;
};

/// The first cheapest cell where an alignment may end. Its cost is exact if within the limit.
template <class Table, class Tracer>
auto sweep_to_end(const Table& costs, code_view pattern, code_view text, free_ends ends,
                  const typename Table::number& limit, const Tracer& tracer, workspace& work) {
    using engine = sweep<Table, Tracer>;
    cheapest_end<typename engine::cell> best;
    engine(costs, pattern, text.size(), work)
        .run(text, ends, limit, true, tracer, [&](cell_index at, const typename engine::cell& h) {
            if (h.cost < best.cell.cost) {
                best = {at, h};
            }
        });
    return best;
}

} // namespace nearmatch::detail
