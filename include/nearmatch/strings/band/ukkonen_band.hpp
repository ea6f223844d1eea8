// Finds a cheapest alignment in time that follows its cost, and in linear space.
//
// A cell is live if its cost, plus a lower bound (heuristic) for the rest, is within a threshold.
// The table is filled row by row, over the live columns only (Ukkonen, 1985). If no end is reached
// the threshold rises and the pass is repeated. Every cell of a cheapest alignment is live in the
// last pass and has its true cost, so the result does not depend on the thresholds.
//
// For the traceback a pass keeps every s-th row, and doubles s whenever they outgrow a budget. The
// stretches between kept rows are traced from last to first by the same method. By then the cell
// and the cost that a stretch must reach are known, so its band is very narrow.
//
// The rows come from gotoh_rows.hpp, one or 256 at a time, or from myers_stripes.hpp, 512 at a
// time.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/strings/dp/path.hpp>

namespace nearmatch::detail {

/// The least that one symbol of each kind of step can cost. Only `pair` may be negative.
template <class Value>
struct step_floors {
    Value pair;
    Value insertion;
    Value deletion;
    /// The typical price of an edit; 0 if there are no lower bounds and nothing may be dropped.
    Value typical;
};

/// Where a pass is heading, and what it may spend.
template <class Value>
struct band_goal {
    using sum = std::conditional_t<std::is_integral_v<Value>, std::int64_t, Value>;

    cell_index corner;
    step_floors<sum> floors;
    sum threshold;
    /// Costs from here on stand for infinity.
    Value ceiling;

    [[nodiscard]] sum heuristic(std::size_t i, std::size_t j) const {
        const auto rows = static_cast<sum>(static_cast<std::int64_t>(corner.row - i));
        const auto columns = static_cast<sum>(static_cast<std::int64_t>(corner.column - j));
        return rows < columns ? floors.pair * rows + floors.insertion * (columns - rows)
                              : floors.pair * columns + floors.deletion * (rows - columns);
    }

    [[nodiscard]] bool live(Value cost, std::size_t i, std::size_t j) const {
        return cost < ceiling && cost + heuristic(i, j) <= threshold;
    }
};

/// The live columns [low, high) of a row.
struct band_row {
    std::size_t index = 0;
    std::size_t low = 0;
    std::size_t high = 0;

    [[nodiscard]] std::size_t width() const { return high - low; }

    /// Drops dead columns at both ends. `h` is indexed by column.
    template <class Value>
    void trim(const Value* h, const band_goal<Value>& goal) {
        high = std::min(high, goal.corner.column + 1);
        low = std::min(low, high);
        while (high > low && !goal.live(h[high - 1], index, high - 1)) {
            --high;
        }
        while (low < high && !goal.live(h[low], index, low)) {
            ++low;
        }
    }
};

/// A kept row: for each of the engine's arrays, its live columns.
template <class Value>
struct kept_row : band_row {
    const Value* values = nullptr;

    [[nodiscard]] bool has(std::size_t column) const { return column >= low && column < high; }
    [[nodiscard]] const Value* array(std::size_t k) const { return values + k * width(); }
};

/// How far a traceback has come. The cell is `path::begin()`.
template <class Value>
struct trace_state {
    Value cost;
    /// The array of the engine that `cost` belongs to; 0 is H.
    std::size_t array = 0;
    bool done = false;
};

/// Keeps evenly spaced rows of a pass within a budget.
template <class Value>
class row_store {
public:
    row_store(std::size_t arrays, workspace& work)
        : arrays_(arrays), rows_(&work), values_(0, work) {}

    void clear() {
        rows_.clear();
        used_ = offered_ = 0;
        spacing_ = 1;
    }

    template <class Rows>
    void offer(const Rows& source) {
        if ((offered_++ & (spacing_ - 1)) != 0) {
            return;
        }
        const band_row row = source.row();
        values_.reserve(used_ + arrays_ * row.width(), used_);
        rows_.push_back({row, used_});
        for (std::size_t k = 0; k < arrays_; ++k) {
            std::copy_n(source.array(k) + row.low, row.width(), values_.data() + used_);
            used_ += row.width();
        }
        if (rows_.size() > fewest_rows && used_ + rows_.size() * 8 > budget / sizeof(Value)) {
            drop_every_other();
        }
    }

    [[nodiscard]] std::size_t size() const { return rows_.size(); }
    kept_row<Value> operator[](std::size_t k) const {
        return {rows_[k].row, values_.data() + rows_[k].offset};
    }

private:
    static constexpr std::size_t budget = std::size_t{1} << 20U;
    static constexpr std::size_t fewest_rows = 48;

    struct entry {
        band_row row;
        std::size_t offset;
    };

    void drop_every_other() {
        used_ = arrays_ * rows_[0].row.width();
        for (std::size_t k = 2; k < rows_.size(); k += 2) {
            const entry kept = rows_[k];
            const Value* from = values_.data() + kept.offset;
            if (kept.offset != used_) {
                std::copy(from, from + arrays_ * kept.row.width(), values_.data() + used_);
            }
            rows_[k / 2] = {kept.row, used_};
            used_ += arrays_ * kept.row.width();
        }
        rows_.resize((rows_.size() + 1) / 2);
        spacing_ *= 2;
    }

    std::size_t arrays_;
    scratch_vector<entry> rows_;
    scratch_array<Value> values_;
    std::size_t used_ = 0;
    std::size_t offered_ = 0;
    std::size_t spacing_ = 1;
};

/// `Rows` computes the table. It has `height`, the rows per `advance`, and `ceiling`, and:
/// - `start(goal)`, `advance(goal)`, `restore(kept_row, goal)`: move to a row;
/// - `row()`, `array(k)`, `arrays()`, `cheapest_column()`: read it;
/// - `step_back(kept_row, state, path)`: trace back to that row from the one after it;
/// - `finish(state, path)`: trace the first row;
/// - optionally, `advance_stripe(goal, most)`: advance past many rows in which nothing can
/// end.
template <class Rows>
class ukkonen_band {
public:
    using value = typename Rows::value;
    using goal_type = band_goal<value>;
    using sum = typename goal_type::sum;

    /// `rounding` is how far a real cost may stray from its exact sum.
    ukkonen_band(Rows& rows, cell_index corner, free_ends ends, step_floors<sum> floors,
                 sum rounding, workspace& work)
        : rows_(&rows), corner_(corner), ends_(ends), floors_(floors), rounding_(rounding),
          work_(&work) {}

    /// Makes `solve` give up once it foresees a pass over more cells than this.
    void set_budget(double cells) { budget_ = cells; }
    [[nodiscard]] bool gave_up() const { return gave_up_; }

    /// The least cost if it is within the limit. `guess` is a cost that it is likely near or above.
    template <path_or_null Out>
    std::optional<value> solve(sum limit, sum guess, Out out) {
        goal_type goal{corner_, floors_, 0, Rows::ceiling};
        goal.floors.insertion = ends_.text_end ? 0 : floors_.insertion;
        goal.floors.deletion = ends_.pattern_end ? 0 : floors_.deletion;
        const sum floor =
            goal.heuristic(ends_.pattern_begin ? excess(corner_.row, corner_.column) : 0,
                           ends_.text_begin ? excess(corner_.column, corner_.row) : 0);

        // With a free start the first rows are as wide as the text, so they are not kept.
        row_store<value> kept(rows_->arrays(), *work_);
        const bool keep = traces<Out> && !ends_.text_begin;
        const double cells = static_cast<double>(corner_.row) * static_cast<double>(corner_.column);
        double slack =
            std::max(16 * static_cast<double>(floors_.typical), static_cast<double>(guess - floor));
        bool last_pass = floors_.typical == 0 || corner_.column <= 64 ||
                         corner_.row <= std::max<std::size_t>(Rows::height, 64);
        for (;;) {
            last_pass =
                last_pass || static_cast<double>(floor) + slack >= static_cast<double>(limit);
            goal.threshold = floors_.typical == 0 ? unlimited()
                             : last_pass          ? limit + rounding_
                                                  : floor + static_cast<sum>(slack) + rounding_;
            const pass_result pass = run_pass<traces<Out>>(goal, keep ? &kept : nullptr);
            if (pass.cost && (last_pass || *pass.cost + rounding_ <= goal.threshold)) {
                if (*pass.cost > limit) {
                    return std::nullopt;
                }
                if constexpr (traces<Out>) {
                    trace(pass.end, *pass.cost, keep ? &kept : nullptr, *out);
                }
                return pass.cost;
            }
            if (last_pass) {
                return std::nullopt;
            }
            // The row in which the pass died suggests how much the whole alignment may cost.
            const double share =
                static_cast<double>(rows_->row().index + 1) / static_cast<double>(corner_.row + 1);
            slack *= std::clamp(1.15 / share, 1.6, 4.0);
            last_pass = pass.cells > cells / 3;
            // A band grows in both directions, unless it is as wide as the text from the start.
            gave_up_ = pass.cells * std::max(1 / share, 1.6) *
                           (ends_.text_begin ? 1 : std::min(1 / share, 8.0)) >
                       budget_;
            if (gave_up_) {
                return std::nullopt;
            }
        }
    }

private:
    static constexpr sum unlimited() { return std::numeric_limits<sum>::max() / 2; }

    struct pass_result {
        std::optional<value> cost;
        cell_index end;
        double cells = 0;
    };

    template <bool Traces>
    pass_result run_pass(goal_type goal, row_store<value>* kept) {
        pass_result result;
        if (Traces && kept != nullptr) {
            kept->clear();
        }
        rows_->start(goal);
        for (;;) {
            const band_row row = rows_->row();
            const std::size_t rows_left = corner_.row - row.index;
            if (row.width() > 0 && (rows_left == 0 || ends_.pattern_end)) {
                const std::size_t j =
                    ends_.may_end(rows_left, 1) ? rows_->cheapest_column() : row.high - 1;
                const value cost = rows_->array(0)[j];
                if (ends_.may_end(rows_left, corner_.column - j) && cost <= goal.threshold &&
                    cost < Rows::ceiling && (!result.cost || cost < *result.cost)) {
                    result.cost = cost;
                    result.end = {row.index, j};
                    goal.threshold = floors_.typical == 0 ? goal.threshold : cost + rounding_;
                }
            }
            if (rows_left == 0 || (row.width() == 0 && !ends_.pattern_begin)) {
                return result;
            }
            if (Traces && kept != nullptr) {
                kept->offer(*rows_);
            }
            advance(goal, rows_left);
            result.cells += static_cast<double>(row.width() * (rows_->row().index - row.index));
        }
    }

    void advance(const goal_type& goal, [[maybe_unused]] std::size_t most) {
        if constexpr (requires { rows_->advance_stripe(goal, most); }) {
            if (rows_->advance_stripe(goal, most)) {
                work_->report(16 * (rows_->row().width() + 256), rows_->row().index, corner_.row);
                return;
            }
        }
        rows_->advance(goal);
        work_->report(rows_->row().width() + 32, rows_->row().index, corner_.row);
    }

    void trace(cell_index end, value cost, const row_store<value>* kept, path& out) {
        trace_state<value> state{cost};
        out.end_at(end);
        if (kept != nullptr) {
            trace_through(*kept, state, out);
        } else {
            trace_stretch(nullptr, state, out);
        }
        if (!state.done) {
            rows_->finish(state, out);
        }
    }

    void trace_through(const row_store<value>& kept, trace_state<value>& state, path& out) {
        for (std::size_t k = kept.size(); k-- > 0 && !state.done;) {
            const kept_row<value> from = kept[k];
            if (from.index + Rows::height < out.begin().row) {
                trace_stretch(&from, state, out);
            } else if (from.index < out.begin().row) {
                rows_->step_back(from, state, out);
            }
        }
    }

    /// Traces back to a kept row, or to the first.
    void trace_stretch(const kept_row<value>* from, trace_state<value>& state, path& out) {
        // An open gap has paid its opening price, which may be negative.
        const sum threshold = state.cost + rounding_ + (state.array == 0 ? 0 : floors_.typical);
        const goal_type goal{out.begin(), floors_, floors_.typical == 0 ? unlimited() : threshold,
                             Rows::ceiling};
        if (from != nullptr) {
            rows_->restore(*from, goal);
        } else {
            rows_->start(goal);
        }
        row_store<value> kept(rows_->arrays(), *work_);
        kept.offer(*rows_);
        while (rows_->row().index + Rows::height < goal.corner.row) {
            advance(goal, goal.corner.row - rows_->row().index - 1);
            kept.offer(*rows_);
        }
        trace_through(kept, state, out);
    }

    Rows* rows_;
    cell_index corner_;
    free_ends ends_;
    step_floors<sum> floors_;
    sum rounding_;
    workspace* work_;
    double budget_ = infinity<double>();
    bool gave_up_ = false;
};

} // namespace nearmatch::detail
