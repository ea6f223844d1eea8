// Picks the occurrences that a search reports: the cheapest, then leftmost, then longest substring;
// drop all that overlap it; repeat.
//
// The best candidate of each end comes in. Those that are linked by overlaps form a cluster, which
// no other can affect, and of which only the extent and the best are kept. Most clusters hold just
// that occurrence. What it leaves of the others is swept backwards, for the best candidate of each
// begin. Then all occurrences of the least cost can be read off from left to right, and the
// stretches between them are treated alike. A symbol is so swept once per distinct cost at most,
// however long the matches are.
#pragma once

#include <nearmatch/automata/myers_miller/text_sweep.hpp>
#include <nearmatch/automata/search/symbol_text.hpp>
#include <nearmatch/core/workspace.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>

namespace nearmatch::detail {

template <class Number>
using candidate_sink = std::function<void(const candidate<Number>&)>;

template <class Number>
class cluster_picker {
public:
    explicit cluster_picker(const sweep_task<Number>& task)
        : task_(task), shortest_(shortest_match()), open_(task.work), agenda_(task.work),
          runs_(task.work) {}

    /// Takes candidates in the order of their ends.
    void add(const candidate<Number>& next) {
        cluster merged{next.begin, next.end, next.end, next};
        for (; !open_.empty() && open_.back().end > merged.begin; open_.pop_back()) {
            const cluster& last = open_.back();
            merged.begin = std::min(merged.begin, last.begin);
            merged.first_end = last.first_end;
            merged.best = last.best.beats(merged.best) ? last.best : merged.best;
        }
        open_.push_back(merged);
    }

    /// Reports, in text order, the clusters that end by `horizon`, before which no candidate to
    /// come begins. Returns the offset from which the text is still needed.
    std::size_t settle(const symbol_text& text, std::size_t horizon,
                       const candidate_sink<Number>& report) {
        auto next = open_.begin();
        for (; next != open_.end() && next->end <= horizon; ++next) {
            if (next->first_end <= next->best.begin) {
                pick_within(text, next->begin, next->best.begin, report);
            }
            report(next->best);
            pick_within(text, next->best.end, next->end, report);
        }
        open_.drop_front(static_cast<std::size_t>(next - open_.begin()));
        return open_.empty() ? horizon : std::min(horizon, open_.front().begin);
    }

private:
    struct cluster {
        std::size_t begin;
        std::size_t end;
        std::size_t first_end;
        candidate<Number> best;
    };

    /// The candidates of all begins from `first.begin` to `last_begin` have one end and cost.
    struct run {
        candidate<Number> first;
        std::size_t last_begin;
    };

    [[nodiscard]] std::size_t shortest_match() const {
        const price_table<Number>& prices = *task_.prices;
        if constexpr (std::floating_point<Number>) {
            if (prices.monotone() && !prices.deletions.function) {
                const auto length = static_cast<Number>(prices.pattern().forward.shortest());
                Number deleted = 0;
                for (std::size_t label = 0; label < prices.pattern().classes.size(); ++label) {
                    const Number price = prices.least_deletion(label);
                    deleted = std::max(deleted, price > 0 ? task_.limit / price : length);
                }
                const Number kept = length - deleted * static_cast<Number>(1 + 1e-9);
                return kept > 1 ? static_cast<std::size_t>(kept) : 1;
            }
        }
        return 1;
    }

    /// The agenda holds, last first, occurrences to report and stretches to look into; those have
    /// no cost.
    void pick_within(const symbol_text& text, std::size_t begin, std::size_t end,
                     const candidate_sink<Number>& report) {
        agenda_.assign(1, {begin, end});
        while (!agenda_.empty()) {
            const candidate<Number> next = agenda_.back();
            agenda_.pop_back();
            if (next) {
                report(next);
            } else if (next.end - next.begin >= shortest_) {
                sweep_backwards(text, next.begin, next.end);
                plan(next.begin, next.end);
            }
        }
    }

    void sweep_backwards(const symbol_text& text, std::size_t begin, std::size_t end) {
        if (!sweep_) {
            sweep_.emplace(task_, text_sweep<Number>::direction::backwards, false);
        }
        runs_.clear();
        for (sweep_->restart(text, end); sweep_->position() > begin;) {
            const std::size_t after = sweep_->position();
            if (const candidate<Number> found = sweep_->step(text)) {
                candidate<Number>* const last = runs_.empty() ? nullptr : &runs_.back().first;
                if (last != nullptr && last->begin == after && last->end == found.end &&
                    !(last->cost < found.cost) && !(found.cost < last->cost)) {
                    last->begin = found.begin;
                } else {
                    runs_.push_back({found, found.begin});
                }
            }
        }
    }

    void plan(std::size_t begin, std::size_t end) {
        auto least = infinity<Number>();
        for (const run& each : runs_) {
            least = std::min(least, each.first.cost);
        }
        const auto planned = static_cast<std::ptrdiff_t>(agenda_.size());
        bool dearer_left = false;
        for (const run* each = runs_.end(); each != runs_.begin();) {
            --each;
            if (each->last_begin < begin) {
                continue;
            }
            if (least < each->first.cost) {
                dearer_left = true;
                continue;
            }
            const std::size_t picked = std::max(begin, each->first.begin);
            if (std::exchange(dearer_left, false)) {
                agenda_.push_back({begin, picked});
            }
            agenda_.push_back({picked, each->first.end, least});
            begin = each->first.end;
        }
        if (dearer_left) {
            agenda_.push_back({begin, end});
        }
        std::reverse(agenda_.begin() + planned, agenda_.end());
    }

    sweep_task<Number> task_;
    std::size_t shortest_;
    std::optional<text_sweep<Number>> sweep_;
    scratch_vector<cluster> open_;
    scratch_vector<candidate<Number>> agenda_;
    scratch_vector<run> runs_;
};

} // namespace nearmatch::detail
