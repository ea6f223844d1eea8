// Picks the occurrences of a regular pattern, as core/occurrences.hpp defines them.
//
// Of each cluster of candidates only the extent and the best are kept, and most clusters hold just
// that occurrence. What it leaves of the others is swept backwards, for the best candidate of each
// begin. Then all occurrences of the least cost can be read off from left to right. A symbol is so
// swept at most once for each distinct cost, however long the matches are.
#pragma once

#include <nearmatch/automata/myers_miller/text_sweep.hpp>
#include <nearmatch/automata/search/symbol_text.hpp>

namespace nearmatch::detail {

template <class Number>
class cluster_picker {
public:
    explicit cluster_picker(const sweep_task<Number>& task)
        : task_(task), shortest_(shortest_match()), clusters_(*task.work), agenda_(task.work),
          runs_(task.work) {}

    /// Adds a candidate. They must come in the order of their ends.
    void add(const candidate<Number>& next) { clusters_.add(next); }

    /// Reports, in text order, the clusters that end by `horizon`, before which no candidate to
    /// come begins. Returns the offset from which the text is still needed.
    std::size_t settle(const symbol_text& text, std::size_t horizon,
                       const candidate_sink<Number>& report) {
        clusters_.settle(horizon, [&](const auto& cluster) {
            if (cluster.first_end <= cluster.best.begin) {
                pick_within(text, cluster.begin, cluster.best.begin, report);
            }
            report(cluster.best);
            pick_within(text, cluster.best.end, cluster.end, report);
        });
        return clusters_.needed_from(horizon);
    }

private:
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

    void pick_within(const symbol_text& text, std::size_t begin, std::size_t end,
                     const candidate_sink<Number>& report) {
        const auto split = [&](std::size_t from, std::size_t to, candidates<Number>& agenda) {
            if (to - from >= shortest_) {
                sweep_backwards(text, from, to);
                split_at_cheapest(from, to, agenda);
            }
        };
        pick_by_cost(begin, end, agenda_, split, report);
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

    void split_at_cheapest(std::size_t begin, std::size_t end, candidates<Number>& agenda) const {
        auto least = infinity<Number>();
        for (const run& each : runs_) {
            least = std::min(least, each.first.cost);
        }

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
                agenda.push_back({begin, picked});
            }
            agenda.push_back({picked, each->first.end, least});
            begin = each->first.end;
        }
        if (dearer_left) {
            agenda.push_back({begin, end});
        }
    }

    sweep_task<Number> task_;
    std::size_t shortest_;
    slot<text_sweep<Number>> sweep_;
    cluster_list<candidate<Number>> clusters_;
    candidates<Number> agenda_;
    scratch_vector<run> runs_;
};

} // namespace nearmatch::detail
