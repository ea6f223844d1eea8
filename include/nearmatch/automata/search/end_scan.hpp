// Finds the best candidate of each end in a text, window by window, as automata/plan.hpp directs.
//
// At the start of a window the sweep (myers_miller/text_sweep.hpp) holds the true column. A filter
// (filter/end_filter.hpp) finds the ends of the matches that lie within the window. The sweep goes
// on while it holds an alignment from before the window; then it jumps from hit to hit, and at last
// to the end of the window. Each jump lands far enough back that no alignment within the limit is
// missed. So windows need no overlap, and a stream keeps none of the text for them.
//
// Round a loop such as `.*`, an alignment can live as long as the text, and no jump could land.
// Then the lanes give the column near the end of the window; see `carry_column` and
// `jump_past_loops`.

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
    /// The sweep reads so many symbols in the time that the lanes take for a quarter of a window.
    static constexpr std::size_t long_alignment = 512;
    static constexpr std::size_t sample = 2048;
    static constexpr std::size_t window_size = (std::size_t{1} << 18U) + 1024;
    /// The room of a window's hits, if each end is one and their list has just grown.
    static constexpr std::size_t most_hit_bytes = 3 * window_size * sizeof(hit);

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
    /// Such an offset, while `advance` hands over a candidate.
    std::size_t oldest_begin() { return sweep_.oldest_begin(); }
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
        return end - from <= window_size + window_size / 4 ? end
                                                           : text.boundary(from + window_size);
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
        const std::size_t affordable = work.available() / 2 / most_hit_bytes;
        heap_vector<owner<coded_window<>>> windows;
        heap_vector<span<const std::uint8_t>> codes;
        // The first window is a short sample, unless it is ASCII, which needs no coding.
        const bool samples = !filter_->prepared() && text.is_utf8() &&
                             end - position_ > 32 * sample &&
                             !is_ascii(text.bytes(position_), sample);
        for (std::size_t from = position_;
             from < end &&
             (codes.empty() || (!samples && threads > 1 && codes.size() / 32 < threads &&
                                codes.size() < affordable));
             from = windows.back()->end()) {
            windows.push_back(filter_->code(
                text, from, samples ? text.boundary(from + sample) : window_end(text, from, end)));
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
        const auto find = [&](std::size_t k, workspace& own) {
            hits[k].clear();
            filter_->find(codes[k], hits[k], own);
        };
        run_tasks(codes.size(), work, find,
                  std::min(codes.size() * most_hit_bytes, work.available() / 2));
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
        const bool direct =
            kind_ == wanted::costs && problem.exact() && window.whole() && task_.allowed.anywhere();
        const contexts ends = task_.allowed.ends & problem.last_contexts();
        scratch_vector<std::uint8_t> column = column_for_lanes(window, direct);
        for (std::size_t steps = 0; sweep_.position() < window.end() && horizon() < window.begin();
             ++steps) {
            if (steps == long_alignment && direct && !column.empty()) {
                carry_column(text, window, column, sink);
                return;
            }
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
        if (last) {
            return;
        }
        const auto reported = [](const candidate<Number>&) {};
        if (column.empty() || !may_hold_long_alignment(text, window.end())) {
            jump(text, window.end(), direct ? reported : sink);
        } else if (direct) {
            carry_column(text, window, column, reported, false);
        } else {
            jump_past_loops(text, window, column, sink);
        }
    }

    /// The column from which the lanes would read the window: the sweep's if `direct`, and
    /// otherwise that of an empty text. It is empty if they cannot help.
    scratch_vector<std::uint8_t> column_for_lanes(const coded_window<>& window,
                                                  bool direct) requires filters {
        const counter_problem<>& problem = filter_->problem();
        scratch_vector<std::uint8_t> column(task_.work);
        if (problem.longest() || problem.swaps() || filter_->lanes() == nullptr ||
            window.codes().size() < 16 * long_alignment) {
            return column;
        }
        column.append(filter_->lanes()->first_column());
        for (state_id state = 0; direct && state < column.size(); ++state) {
            const double count =
                std::min<double>(sweep_.costs().cost_of(state) / problem.unit(), problem.beyond());
            column[state] = static_cast<std::uint8_t>(count);
            // A symbol that only the sweep has read may have a price that is no multiple of the
            // unit.
            if (column[state] != count) {
                column.clear();
            }
        }
        return column;
    }

    /// Moves the column through all but a short tail of the window. Returns where that begins.
    std::size_t read_head(const symbol_text& text, const coded_window<>& window,
                          span<std::uint8_t> column, hit_list& hits) requires filters {
        const std::size_t symbols = window.codes().size();
        const std::size_t head =
            head_in_lanes(symbols - long_alignment / 2, task_.work->settings());
        search_on_lanes(*filter_->lanes(), window.codes().first(head), hits, *task_.work, column);
        return back_from(text, window.end(), symbols - head, window.begin());
    }

    /// Brings the sweep to the end of the window, where the filter's costs are the true ones.
    void carry_column(const symbol_text& text, coded_window<>& window, span<std::uint8_t> column,
                      const candidate_sink<Number>& sink, bool reports = true) requires filters {
        const counter_problem<>& problem = filter_->problem();
        hit_list hits(task_.work);
        const std::size_t tail = read_head(text, window, column, hits);
        for (std::size_t k = 0; reports && k < hits.size(); ++k) {
            if (const std::size_t end = window.offset_of(hits[k].end); end > sweep_.position()) {
                sink({end, end, hits[k].cost * problem.unit()});
            }
        }
        sweep_.clear(tail);
        for (state_id state = 0; state < column.size(); ++state) {
            if (column[state] <= problem.bound()) {
                sweep_.costs().start_at_cost(state, column[state] * problem.unit(), window.begin());
            }
        }
        while (sweep_.position() < window.end()) {
            step(text, sink);
        }
    }

    /// Jumps to the end of the window. The lanes tell which states may be alive before its tail,
    /// and if all those die in the tail, the sweep needs to read no more than that.
    void jump_past_loops(const symbol_text& text, const coded_window<>& window,
                         span<std::uint8_t> column,
                         const candidate_sink<Number>& sink) requires filters {
        hit_list hits(task_.work);
        const std::size_t tail = read_head(text, window, column, hits);
        const auto alive = [&](state_id state) {
            return column[state] <= filter_->problem().bound();
        };
        if (tail > sweep_.position() &&
            text_sweep<Number>(task_, direction::forwards, false)
                    .reach(text, tail, window.end(), alive) < window.end()) {
            sweep_.restart(text, tail);
            while (sweep_.position() < window.end()) {
                sweep_.step(text);
            }
        }
        jump(text, window.end(), sink);
    }

    bool may_hold_long_alignment(const symbol_text& text, std::size_t offset) {
        const std::size_t floor = back_from(text, offset, long_alignment, sweep_.position());
        return floor > sweep_.position() && oldest_begin(text, offset, floor) <= floor;
    }

    /// An offset from `floor` on before which no alignment begins that is still within the limit at
    /// `offset`, whatever its state; or else `floor`.
    std::size_t oldest_begin(const symbol_text& text, std::size_t offset, std::size_t floor) {
        if (!backwards_) {
            backwards_.emplace(task_, direction::backwards, false);
        }
        const auto from = [&](std::size_t place) {
            return backwards_->reach(text, place, floor, [](state_id) { return true; });
        };
        // An alignment may be in the middle of a swap.
        return task_.prices->swaps() && offset > floor
                   ? std::min(from(offset), from(text.previous(offset)))
                   : from(offset);
    }

    /// The offset so many symbols before another, or `floor` if that comes first.
    static std::size_t back_from(const symbol_text& text, std::size_t offset, std::size_t symbols,
                                 std::size_t floor) {
        for (; symbols > 0 && offset > floor; --symbols) {
            offset = text.previous(offset);
        }
        return offset;
    }

    /// Brings the sweep to an offset before which no end is left to report.
    void jump(const symbol_text& text, std::size_t offset,
              const candidate_sink<Number>& sink) requires filters {
        const std::optional<std::size_t> longest = filter_->problem().longest();
        const std::size_t shortest = task_.prices->pattern().forward.shortest();
        std::size_t from = sweep_.position();
        if (offset > from + shortest + 4) {
            from = longest && *longest < 3 * shortest + 16 ? back_from(text, offset, *longest, from)
                                                           : oldest_begin(text, offset, from);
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
