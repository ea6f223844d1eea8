// Finds the best candidate of each end in a text, window by window.
//
// At the start of a window the sweep (myers_miller/text_sweep.hpp) holds the true column. A filter
// (search/filter/end_filter.hpp) finds the ends of the matches that lie within the window. The
// sweep goes on while it holds an alignment from before the window; then it jumps from hit to hit,
// and at last to the end of the window. Each jump lands far enough back that no alignment within
// the limit is missed. So windows need no overlap, and a stream keeps none of the text for them.
//
// Round a loop such as `.*`, an alignment can live as long as the text, and no jump could land.
// Then the lanes give the column near the end of the window; see `carry_column` and
// `jump_past_loops`.
#pragma once

#include <nearmatch/automata/myers_miller/text_sweep.hpp>
#include <nearmatch/automata/plan.hpp>
#include <nearmatch/automata/search/regular_facts.hpp>
#include <nearmatch/search/filter/end_filter.hpp>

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
    using sink = candidate_sink<Number>;
    /// The sweep reads so many symbols in the time that the lanes take for a quarter of a window.
    static constexpr std::size_t long_alignment = 512;

public:
    /// With `lasting`, more texts or chunks will follow.
    end_scan(const sweep_task<Number>& task, wanted kind, bool lasting = false)
        : task_(task), kind_(kind), lasting_(lasting),
          sweep_(task, direction::forwards, kind != wanted::spans),
          plan_(plan_scan(*task.prices, task.limit, task.restarts(), task.work->settings())) {
        if (!plan_.filters && !plan_.sweeps_all) {
            refuse_engine();
        }
    }

    /// Every end up to here has had its candidate.
    [[nodiscard]] std::size_t position() const { return position_; }
    [[nodiscard]] std::size_t visited() const { return sweep_.visited(); }

    /// The offset before which no candidate to come begins, once those up to `offset` are through.
    std::size_t horizon(const symbol_text& text, std::size_t offset) {
        if (offset == position_) {
            return horizon();
        }
        return std::max(sweep_.oldest_begin(),
                        longest_ ? excess(offset, *longest_ * text.widest()) : 0);
    }

    /// Forgets all, and reads from `from` on for the ends after `offset`. The text has its first
    /// symbol, or is known to be empty.
    void start(const symbol_text& text, std::size_t from, std::size_t offset, const sink& take) {
        position_ = from;
        reported_to_ = offset;
        if (const candidate<Number> empty = sweep_.restart(text, from); empty && offset == 0) {
            take(empty);
        }
    }

    /// Scans the window up to `to`. If `last`, no window follows.
    void advance(const symbol_text& text, std::size_t to, bool last, const sink& take) {
        if (!filter_window(text, to, last, take)) {
            if (!plan_.sweeps_all) {
                refuse_engine();
            }
            task_.prices->check_symbols(text, position_, to);
            task_.work->note(stage::sweep);
            while (sweep_.position() < to && (task_.restarts() || sweep_.live() > 0)) {
                step(text, take);
            }
        }
        position_ = to;
    }

    /// See `end_filter`.
    bool search_short([[maybe_unused]] const symbol_text& text,
                      [[maybe_unused]] const match_sink<Number>& report) {
        if constexpr (filters) {
            return plan_.filters && lasting_ && task_.allowed.anywhere() &&
                   filter(text).search_short(text, kind_ == wanted::costs, report);
        } else {
            return false;
        }
    }
    std::optional<std::size_t> pass_quiet([[maybe_unused]] const symbol_text& text,
                                          [[maybe_unused]] std::size_t from,
                                          [[maybe_unused]] std::size_t to) {
        if constexpr (filters) {
            return filter_ ? filter_->pass_quiet(text, from, to) : std::nullopt;
        } else {
            return std::nullopt;
        }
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

private:
    using filter_type = end_filter<lazily<Number, lazy>>;

    std::size_t horizon() {
        return sweep_.live() == 0 ? std::max(position_, sweep_.position()) : sweep_.oldest_begin();
    }

    void step(const symbol_text& text, const sink& take) {
        if (const candidate<Number> found = sweep_.step(text); found && found.end > reported_to_) {
            take(found);
        }
    }

    filter_type& filter(const symbol_text& text) requires filters {
        if (workspace& work = *task_.work; !filter_) {
            filter_ = make_metered<filter_type>(work,
                                                make_metered<pattern_facts, regular_facts<Number>>(
                                                    work, *task_.prices, task_.limit, work),
                                                text, lasting_, work);
        }
        return *filter_;
    }

    bool filter_window([[maybe_unused]] const symbol_text& text, [[maybe_unused]] std::size_t to,
                       [[maybe_unused]] bool last, [[maybe_unused]] const sink& take) {
        if constexpr (filters) {
            if (plan_.filters &&
                search_planner(task_.work->settings()).filters(to - position_, lasting_, false) &&
                filter(text).find(text, position_, to)) {
                follow(text, filter_->window(), last, take);
                return true;
            }
        }
        return false;
    }

    void follow(const symbol_text& text, coded_window<>& window, bool last,
                const sink& take) requires filters {
        const relaxed_prices<>& prices = filter_->prices();
        const bool direct =
            kind_ == wanted::costs && filter_->has_true_costs() && task_.allowed.anywhere();
        scratch_vector<std::uint8_t> column = column_for_lanes(window, direct);
        for (std::size_t steps = 0; sweep_.position() < window.end() && horizon() < window.begin();
             ++steps) {
            if (steps == long_alignment && direct && !column.empty()) {
                return carry_column(text, window, column, take);
            }
            step(text, take);
        }
        reported_to_ = std::max(reported_to_, sweep_.position());
        if (!direct && task_.allowed.anywhere() && prices.longest() &&
            (prices.exact() || prices.counts_edits())) {
            longest_ = prices.longest();
            follow_stretches(text, take);
            longest_.reset();
        } else {
            follow_hits(text, window, direct, take);
        }
        reported_to_ = std::max(reported_to_, window.end());
        if (last) {
            return;
        }
        if (column.empty() || !may_hold_long_alignment(text, window.end())) {
            jump(text, window.end(), take);
        } else {
            direct ? carry_column(text, window, column, take)
                   : jump_past_loops(text, window, column, take);
        }
    }

    /// If `direct`, the hits have the true costs, and no begins are wanted.
    void follow_hits(const symbol_text& text, coded_window<>& window, bool direct,
                     const sink& take) requires filters {
        const relaxed_prices<>& prices = filter_->prices();
        const contexts ends = task_.allowed.ends & prices.last_contexts();
        for (const hit each : filter_->hits()) {
            const std::size_t end = window.offset_of(each.end);
            if (direct && end > reported_to_) {
                take({end, end, prices.cost_of(each.cost)});
            } else if (!direct && (ends == assertion::always ||
                                   (text.context(end, task_.prices->by_line()) & ends) != 0)) {
                task_.work->note(stage::sweep);
                jump(text, end, take);
            }
        }
    }

    /// The filter finds the matches itself where it can.
    void follow_stretches(const symbol_text& text, const sink& take) requires filters {
        filter_->for_each_stretch(text, [&](std::size_t from, std::size_t after, std::size_t to) {
            reported_to_ = std::max(reported_to_, after);
            if (reported_to_ < to &&
                !filter_->scan_exactly(text, from, reported_to_, to,
                                       [&](const match<Number>& found) {
                                           take({found.begin, found.end, found.cost});
                                       })) {
                task_.work->note(stage::sweep);
                for (jump(text, after, take); sweep_.position() < to;) {
                    step(text, take);
                }
            }
        });
    }

    /// Null unless the plan has lanes.
    const lane_layout<>* lanes() requires filters {
        // NOLINTNEXTLINE(*-static-cast-downcast): regular_facts.hpp has made it
        const auto* const finder = static_cast<lane_finder<>*>(filter_->planned(stage::lanes));
        return finder == nullptr ? nullptr : &finder->layout;
    }

    /// The column from which the lanes would read the window: the sweep's if `direct`, and
    /// otherwise that of an empty text. It is empty if they cannot help.
    scratch_vector<std::uint8_t> column_for_lanes(const coded_window<>& window,
                                                  bool direct) requires filters {
        const relaxed_prices<>& prices = filter_->prices();
        scratch_vector<std::uint8_t> column(task_.work);
        if (prices.longest() || prices.swaps() || window.codes().size() < 16 * long_alignment ||
            lanes() == nullptr ||
            (direct && !one_cost_per_state(*task_.prices, prices.automaton()))) {
            return column;
        }
        column.append(lanes()->first_column());
        for (state_id state = 0; direct && state < column.size(); ++state) {
            const double count = std::min<double>(sweep_.costs().cost_of(state) / prices.cost_of(1),
                                                  prices.beyond());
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
        search_on_lanes(*lanes(), window.codes().first(head), hits, *task_.work, column);
        return text.back_from(window.end(), symbols - head, window.begin());
    }

    /// Brings the sweep to the end of the window, where the filter's costs are the true ones.
    void carry_column(const symbol_text& text, coded_window<>& window, span<std::uint8_t> column,
                      const sink& take) requires filters {
        const relaxed_prices<>& prices = filter_->prices();
        hit_list hits(task_.work);
        const std::size_t tail = read_head(text, window, column, hits);
        reported_to_ = std::max(reported_to_, sweep_.position());
        for (std::size_t k = 0; reported_to_ < window.end() && k < hits.size(); ++k) {
            if (const std::size_t end = window.offset_of(hits[k].end); end > reported_to_) {
                take({end, end, prices.cost_of(hits[k].cost)});
            }
        }
        sweep_.clear(tail);
        for (state_id state = 0; state < column.size(); ++state) {
            if (column[state] <= prices.bound()) {
                sweep_.costs().start_at_cost(state, prices.cost_of(column[state]), window.begin());
            }
        }
        while (sweep_.position() < window.end()) {
            step(text, take);
        }
    }

    /// Jumps to the end of the window. The lanes tell which states may be alive before its tail,
    /// and if all those die in the tail, the sweep needs to read no more than that.
    void jump_past_loops(const symbol_text& text, const coded_window<>& window,
                         span<std::uint8_t> column, const sink& take) requires filters {
        hit_list hits(task_.work);
        const std::size_t tail = read_head(text, window, column, hits);
        const auto alive = [&](state_id state) {
            return column[state] <= filter_->prices().bound();
        };
        if (tail > sweep_.position() &&
            text_sweep<Number>(task_, direction::forwards, false)
                    .reach(text, tail, window.end(), alive) < window.end()) {
            sweep_.restart(text, tail);
            while (sweep_.position() < window.end()) {
                sweep_.step(text);
            }
        }
        jump(text, window.end(), take);
    }

    bool may_hold_long_alignment(const symbol_text& text, std::size_t offset) {
        const std::size_t floor = text.back_from(offset, long_alignment, sweep_.position());
        return floor > sweep_.position() && oldest_begin(text, offset, floor) <= floor;
    }

    /// Brings the sweep to an offset before which no end is left to report.
    void jump(const symbol_text& text, std::size_t offset, const sink& take) requires filters {
        const std::optional<std::size_t> longest = filter_->prices().longest();
        const std::size_t shortest = task_.prices->pattern().forward.shortest();
        std::size_t from = sweep_.position();
        if (offset > from + shortest + 4) {
            from = longest && *longest < 3 * shortest + 16 ? text.back_from(offset, *longest, from)
                                                           : oldest_begin(text, offset, from);
        }
        if (from > sweep_.position()) {
            if (const candidate<Number> empty = sweep_.restart(text, from);
                empty && from > reported_to_) {
                take(empty);
            }
        }
        while (sweep_.position() < offset) {
            step(text, take);
        }
    }

    sweep_task<Number> task_;
    wanted kind_;
    bool lasting_;
    text_sweep<Number> sweep_;
    slot<text_sweep<Number>> backwards_;
    regular_scan_plan plan_;
    owner<std::conditional_t<filters, filter_type, metered>> filter_;
    std::size_t position_ = 0;
    /// The sweep may pass ends up to here again, but they have had their candidates.
    std::size_t reported_to_ = 0;
    /// While the filter finds matches by itself, the most symbols in one.
    std::optional<std::size_t> longest_;
};

} // namespace nearmatch::detail
