// For each end in a text, the cheapest and then leftmost substring within a limit that ends there
// (Sellers, 1980).
//
// Lanes find where such ends can be. There the sweep, or for an exact search Knuth, Morris and
// Pratt's scan, finds the costs and the beginnings.
#pragma once

#include <nearmatch/core/occurrences.hpp>
#include <nearmatch/pricing/uniform.hpp>
#include <nearmatch/strings/dp/sweep.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/search/knuth_morris_pratt.hpp>
#include <nearmatch/strings/search/slice_filter.hpp>

namespace nearmatch::detail {

template <class Table>
class sellers {
    using number = typename Table::number;

public:
    /// Offsets count symbols. With `empty_counts`, the empty substring is one of those that end.
    sellers(const Table& costs, const coded_pair& pair, number limit, bool empty_counts)
        : costs_(&costs), pattern_(pair.pattern), text_(pair.text), ends_(pair.ends),
          limit_(std::move(limit)), empty_counts_(empty_counts), work_(pair.work),
          plan_(pair.planner.scan(costs, pattern_, text_, ends_)) {}

    void run(const match_sink<number>& sink) {
        if constexpr (std::same_as<number, double>) {
            if (plan_.tries_exact) {
                prepare_exact_search();
                if (filter(sink)) {
                    return;
                }
            }
        }
        if (!plan_.scans_all) {
            refuse_engine();
        }
        scan_part(0, 0, text_.size(), sink);
    }

private:
    /// Sets `exact_` if the limit admits only copies of the pattern.
    void prepare_exact_search() {
        const auto dear = [&](const auto& gaps) {
            const floor_line line = floor_of(gaps, limit_);
            return line.open + line.extend > limit_;
        };
        if (limit_ < 0 || costs_->pairs.least != 0 || !dear(costs_->insertions) ||
            !dear(costs_->deletions)) {
            return;
        }
        const match_classes& classes = classes_.emplace(costs_->pairs, pattern_, text_, *work_);
        if (classes.found() && classes.match() == 0 && classes.mismatch() > limit_) {
            exact_.emplace(classes.pattern(), *work_);
        }
    }

    bool filter(const match_sink<number>& sink) {

        // The filter's worst case grows with the pattern, and an exact search must stay linear.
        if (plan_.filters_up_to == 0 || (exact_ && pattern_.size() > 256)) {
            return false;
        }
        const slice_filter<> lanes(*costs_, pattern_, limit_, text_.size(), *work_);
        if (lanes.longest() == 0 || lanes.longest() > plan_.filters_up_to) {
            return false;
        }
        lanes.run(text_, plan_.pieces, [&](std::size_t from, std::size_t to) {
            scan_part(excess(from, lanes.longest()), from, to, sink);
        });
        return true;
    }

    /// Reports the ends in (after, to] of the substrings that begin at `from` or later.
    void scan_part(std::size_t from, std::size_t after, std::size_t to,
                   const match_sink<number>& sink) {
        if (exact_) {
            exact_->scan(classes_->text().slice(from, to), [&](std::size_t end) {
                if (from + end > after) {
                    sink({from + end - pattern_.size(), from + end, number{}});
                }
            });
            work_->report(2 * (to - from), to, text_.size());
            return;
        }
        if (!sweep_) {
            sweep_.emplace(*costs_, pattern_, text_.size(), *work_);
        }
        // Where the pattern may end early, a column has several cells to choose from.
        typename engine_type::cell best;
        std::size_t column = 0;
        const auto flush = [&] {
            if (from + column > after && is_finite(best.cost) && !(limit_ < best.cost)) {
                sink({from + best.tag, from + column, best.cost});
            }
            best = {};
        };
        sweep_->run(text_.slice(from, to), ends_, limit_, empty_counts_, {},
                    [&](cell_index at, const auto& h) {
                        if (at.column != column) {
                            flush();
                            column = at.column;
                        }
                        best = std::min(best, h);
                    });
        flush();
    }

    using engine_type = sweep<Table, begin_tracer>;

    const Table* costs_;
    code_view pattern_;
    code_view text_;
    free_ends ends_;
    number limit_;
    bool empty_counts_;
    workspace* work_;
    scan_plan plan_;
    slot<match_classes> classes_;
    slot<knuth_morris_pratt> exact_;
    slot<engine_type> sweep_;
};

} // namespace nearmatch::detail
