// For each end in a text, the cheapest and then leftmost substring within a limit that ends there
// (Sellers, 1980).
//
// Lanes find where such ends can be. There the sweep, or for an exact search Knuth, Morris and
// Pratt's scan, finds the costs and the beginnings. For a short pattern whose edits all have one
// price, bit-vectors do.
#pragma once

#include <nearmatch/core/occurrences.hpp>
#include <nearmatch/pricing/uniform.hpp>
#include <nearmatch/strings/bit_vector/word_scan.hpp>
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
                prepare_word();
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
        if (limit_ < 0 || costs_->pairs.least != 0 || costs_->pairs.swap <= limit_ ||
            !dear(costs_->insertions) || !dear(costs_->deletions)) {
            return;
        }
        const match_classes& classes = classes_.emplace(costs_->pairs, pattern_, text_, *work_);
        if (classes.found() && classes.match() == 0 && classes.mismatch() > limit_) {
            exact_.emplace(classes.pattern(), *work_);
        }
    }

    /// Sets `word_` if all edits have one price, and the limit admits fewer than the pattern has
    /// symbols.
    void prepare_word() {
        if constexpr (std::same_as<Table, gotoh_table>) {
            const std::optional<constant_gaps> gaps = constant_gaps_of(*costs_);
            const pair_table<double>& pairs = costs_->pairs;
            const double price = gaps ? gaps->insertion[0].extend : 0;

            if (exact_ || price <= 0 || !gaps->linear() || gaps->deletion[0].extend != price ||
                pattern_.size() > word_bits || limit_ < 0 ||
                limit_ >= price * static_cast<double>(pattern_.size()) || !text_.narrow() ||
                (pairs.swap <= limit_ && pairs.swap != price) || !pairs.two_prices(price)) {
                return;
            }
            price_ = price;
            word_scan& word = word_.emplace(pattern_.size(), std::size_t{256}, pairs.swap == price);
            for (std::size_t i = 0; i < pattern_.size(); ++i) {
                const code own = pattern_[i];
                for (code b = pairs.uniform ? own : 0;
                     b < std::min<std::size_t>(pairs.uniform ? own + 1 : pairs.columns, 256); ++b) {
                    if (pairs(own, b) == 0) {
                        word.allow(i, static_cast<std::uint8_t>(b));
                    }
                }
            }
        }
    }

    /// As `scan_part`. From each end, a pass backwards finds the leftmost begin that has its cost.
    void scan_by_word(std::size_t from, std::size_t after, std::size_t to,
                      const match_sink<double>& sink) const {
        const auto limit = static_cast<std::int64_t>(std::floor(limit_ * costs_->scale) /
                                                     (price_ * costs_->scale));
        word_->template run<false>(
            text_.bytes() + from, to - from, limit, false,
            [&](std::size_t read, std::int64_t cost) {
                if (const std::size_t end = from + read; end > after) {
                    std::size_t size = 0;
                    word_->template run<true>(
                        text_.bytes() + end,
                        std::min(read, pattern_.size() + static_cast<std::size_t>(cost)), cost,
                        true, [&](std::size_t back, std::int64_t /*cost*/) { size = back; });
                    sink({end - size, end, static_cast<double>(cost) * price_});
                    work_->report(4 * size, end, text_.size());
                }
            });
        work_->report(4 * (to - from), to, text_.size());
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
        if constexpr (std::same_as<Table, gotoh_table>) {
            if (word_) {
                return scan_by_word(from, after, to, sink);
            }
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
    slot<word_scan> word_;
    double price_ = 0;
    slot<engine_type> sweep_;
};

} // namespace nearmatch::detail
