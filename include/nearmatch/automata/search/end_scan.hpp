// Finds the best candidate of each end in a text, window by window, as automata/plan.hpp directs.
//
// At the start of a window the sweep (myers_miller/text_sweep.hpp) holds the true column. A filter
// (filter/end_filter.hpp) finds the ends of the matches that lie within the window. The sweep goes
// on while it holds an alignment from before the window; then it jumps from hit to hit, and at last
// to the end of the window. Each jump lands far enough back that no alignment within the limit is
// missed. So windows need no overlap, and a stream keeps none of the text for them.
#pragma once

#include <nearmatch/automata/filter/coded_window.hpp>
#include <nearmatch/automata/filter/end_filter.hpp>
#include <nearmatch/automata/myers_miller/text_sweep.hpp>
#include <nearmatch/automata/plan.hpp>
#include <nearmatch/automata/search/symbol_text.hpp>
#include <nearmatch/core/parallel.hpp>

namespace nearmatch::detail {

/// Which candidates a scan reports, and what of them.
enum class wanted : std::uint8_t {
    spans,           ///< Substrings that are not empty.
    spans_and_empty, ///< Any, from the end 0 on.
    costs,           ///< Likewise, but their begins may be wrong.
};

template <class Number>
class end_scan {
    static constexpr bool filters = std::same_as<Number, double>;
    using direction = typename text_sweep<Number>::direction;

public:
    end_scan(const sweep_task<Number>& task, wanted kind)
        : task_(task), kind_(kind), sweep_(task, direction::forwards, kind != wanted::spans),
          plan_(plan_scan(*task.prices, task.limit, task.restarts(), task.work->settings())) {
        if constexpr (filters) {
            if (plan_.filters) {
                filter_.emplace(*task.prices, task.limit, *task.work);
            }
        }
        if (!plan_.filters && !plan_.sweeps_all) {
            refuse_engine();
        }
    }

    /// Every end up to here has had its candidate.
    [[nodiscard]] std::size_t position() const { return position_; }
    /// The offset before which no candidate to come begins.
    std::size_t horizon() {
        return sweep_.live() == 0 ? std::max(position_, sweep_.position()) : sweep_.oldest_begin();
    }
    [[nodiscard]] std::size_t visited() const { return sweep_.visited(); }

    /// Call this once before `advance`, when the text has its first symbol or is known to be empty.
    void begin(const symbol_text& text, const candidate_sink<Number>& sink) {
        if (const candidate<Number> empty = sweep_.restart(text, 0)) {
            sink(empty);
        }
    }

    /// Scans a window towards `end`, or on threads a round of them. Nothing follows `end` if
    /// `last`.
    void advance(const symbol_text& text, std::size_t end, bool last,
                 const candidate_sink<Number>& sink) {
        if constexpr (filters) {
            if (filter_ && end - position_ >= plan_.shortest_window &&
                filter_windows(text, end, last, sink)) {
                return;
            }
        }
        position_ = window_end(text, position_, end);

        while (sweep_.position() < position_ && (task_.restarts() || sweep_.live() > 0)) {
            step(text, sink);
        }
    }

private:
    static std::size_t window_end(const symbol_text& text, std::size_t from, std::size_t end) {
        constexpr std::size_t size = (std::size_t{1} << 18U) + 1024;
        return end - from <= size + size / 4 ? end : text.boundary(from + size);
    }

    void step(const symbol_text& text, const candidate_sink<Number>& sink) {
        if (const candidate<Number> found = sweep_.step(text)) {
            sink(found);
        }
    }

    bool filter_windows(const symbol_text& text, std::size_t end, bool last,
                        const candidate_sink<Number>& sink) requires filters {
        workspace& work = *task_.work;
        const std::size_t threads = work.settings().threads;
        heap_vector<owner<coded_window<>>> windows;
        heap_vector<span<const std::uint8_t>> codes;
        for (std::size_t from = position_;
             from < end && (codes.empty() || (threads > 1 && codes.size() / 32 < threads));
             from = windows.back()->end()) {
            windows.push_back(make_owner<coded_window<>>(text, from, window_end(text, from, end),
                                                         filter_->book(), work));
            codes.push_back(windows.back()->codes());
        }
        if (!filter_->prepare(codes[0], end - position_)) {
            if (!plan_.sweeps_all) {
                refuse_engine();
            }
            filter_.reset();
            return false;
        }
        // A workspace serves one thread, so the lists that outlive their tasks lie outside it.
        heap_vector<hit_list> hits;
        for (std::size_t k = 0; k < codes.size(); ++k) {
            hits.emplace_back(codes.size() == 1 ? &work : std::pmr::new_delete_resource());
        }
        work.begin_stage(position_ - text.begin(), windows.back()->end() - text.begin(),
                         end - text.begin());
        run_tasks(codes.size(), work,
                  [&](std::size_t k, workspace& own) { filter_->find(codes[k], hits[k], own); });
        work.begin_stage(0, 1, 1);
        const hit_list* found = hits.begin();
        for (const owner<coded_window<>>& window : windows) {
            follow(text, *window, *found++, last && window->end() == end, sink);
        }
        position_ = windows.back()->end();
        return true;
    }

    void follow(const symbol_text& text, coded_window<>& window, const hit_list& hits, bool last,
                const candidate_sink<Number>& sink) requires filters {
        const counter_problem<>& problem = filter_->problem();
        const bool direct = kind_ == wanted::costs && problem.exact() && task_.allowed.anywhere();
        const contexts ends = task_.allowed.ends & problem.last_contexts();
        while (sweep_.position() < window.end() && horizon() < window.begin()) {
            step(text, sink);
        }
        for (const hit each : hits) {
            const std::size_t end = window.offset_of(each.end);
            if (direct && end > sweep_.position()) {
                sink({end, end, each.cost * problem.unit()});
            } else if (!direct && (ends == assertion::always ||
                                   (text.context(end, task_.prices->by_line()) & ends) != 0)) {
                jump(text, end, sink);
            }
        }
        if (!last) {
            jump(text, window.end(), direct ? [](const candidate<Number>&) {} : sink);
        }
    }

    /// Brings the sweep to an offset before which no end is left to report.
    void jump(const symbol_text& text, std::size_t offset,
              const candidate_sink<Number>& sink) requires filters {
        const std::optional<std::size_t> longest = filter_->problem().longest();
        const std::size_t shortest = task_.prices->pattern().forward.shortest();
        std::size_t from = sweep_.position();
        if (offset > from + shortest + 4) {
            if (longest && *longest < 3 * shortest + 16) {
                std::size_t at = offset;
                for (std::size_t k = 0; k < *longest && at > from; ++k) {
                    at = text.previous(at);
                }
                from = at;
            } else {
                if (!backwards_) {
                    backwards_.emplace(task_, direction::backwards, false);
                }
                from = backwards_->reach(text, offset, from);
            }
        }
        if (from > sweep_.position()) {
            if (const candidate<Number> empty = sweep_.restart(text, from)) {
                sink(empty);
            }
        }
        while (sweep_.position() < offset) {
            step(text, sink);
        }
    }

    sweep_task<Number> task_;
    wanted kind_;
    text_sweep<Number> sweep_;
    slot<text_sweep<Number>> backwards_;
    regular_scan_plan plan_;
    slot<std::conditional_t<filters, end_filter<double>, bool>> filter_;
    std::size_t position_ = 0;
};

} // namespace nearmatch::detail
