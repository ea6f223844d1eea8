// The rows of ukkonen_band.hpp for weighted, affine and piecewise costs.
#pragma once

#include <nearmatch/strings/band/gotoh_kernel.hpp>
#include <nearmatch/strings/band/suzuki_kasahara.hpp>
#include <nearmatch/strings/band/ukkonen_band.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>

#include <numeric>

namespace nearmatch::detail {

/// `Value` is `std::int32_t`, which counts in units of 1 / scale and runs on lanes, or `double`.
/// Array 0 is H and array 1 + k is X_k, as in gotoh_kernel.hpp.
template <class Value>
class gotoh_rows {
    static constexpr bool on_lanes = std::is_integral_v<Value>;
    static constexpr Value infinite = gotoh_infinity<Value>;

public:
    using value = Value;
    static constexpr std::size_t height = 1;
    static constexpr Value ceiling = infinite / 2;

    /// With `stripes`, which may be null, the rows can advance many at a time.
    gotoh_rows(const gotoh_table& costs, code_view pattern, code_view text, free_ends ends,
               suzuki_kasahara<>* stripes, workspace& work)
        : costs_(&costs), pattern_(pattern), text_(text), ends_(ends), stripes_(stripes),
          vector_bytes_(simd::vector_bytes(work.settings())),
          stride_(round_up(text.size() + 2, gotoh_block)),
          values_((arrays() + costs.insertions.size() + 1) * stride_, work), lines_(&work),
          profile_rows_(pattern.code_limit(), no_profile, &work), profiles_(0, work) {
        lines_.reserve(costs.deletions.size() + costs.insertions.size());
        for (const double open : costs.deletions.opens) {
            lines_.push_back({convert(open), 0, writable(1 + lines_.size()), 0});
        }
        for (std::size_t k = 0; k < costs.insertions.size(); ++k) {
            Value* column = writable(arrays() + k);
            lines_.push_back({convert(costs.insertions.opens[k]), 0, column, 0});
            std::fill_n(column, stride_, 0);
            for (std::size_t j = 1; j < stride_; ++j) {
                column[j] =
                    (on_lanes ? column[j - 1] : 0) + (j <= text.size() ? insertion_price(k, j) : 0);
            }
        }
        build_profiles();
    }

    [[nodiscard]] std::size_t arrays() const { return 1 + costs_->deletions.size(); }
    [[nodiscard]] const Value* array(std::size_t k) const { return writable(k); }
    [[nodiscard]] band_row row() const { return row_; }

    [[nodiscard]] std::size_t cheapest_column() const {
        const Value* h = array(0);
        if constexpr (on_lanes) {
            first_minimum search{h, row_.low, row_.high};
            simd::dispatch(vector_bytes_, search);
            return search.found;
        } else {
            return static_cast<std::size_t>(std::min_element(h + row_.low, h + row_.high) - h);
        }
    }

    void start(const band_goal<Value>& goal) {
        valid_begin_ = valid_end_ = 0;
        row_ = {0, 0, ends_.text_begin ? goal.corner.column : 0};
        compute_row(goal);
    }

    void advance(const band_goal<Value>& goal) {
        ++row_.index;
        if (ends_.pattern_begin && goal.live(0, row_.index, 0)) {
            row_.high = row_.width() == 0 ? 0 : row_.high;
            row_.low = 0;
        } else if (row_.width() == 0) {
            valid_begin_ = valid_end_ = 0;
            return;
        }
        compute_row(goal);
    }

    /// Advances by many rows but no more than `most`, or returns false.
    bool advance_stripe(const band_goal<Value>& goal, std::size_t most) requires on_lanes {
        if (stripes_ == nullptr || most < suzuki_kasahara<>::height || row_.width() == 0 ||
            !stripes_->advance(row_, writable(0), writable(1), goal.corner.column)) {
            return false;
        }
        settle(goal);
        return true;
    }

    void restore(const kept_row<Value>& from, const band_goal<Value>& goal) {
        for (std::size_t k = 0; k < arrays(); ++k) {
            std::copy_n(from.array(k), from.width(), writable(k) + from.low);
        }
        row_ = {from.index, from.low, from.high};
        settle(goal);
    }

    /// Among the steps that give the cost, the walk prefers a beginning, a pair, a deletion, and
    /// the shortest insertion, in this order.
    void step_back(const kept_row<Value>& above, trace_state<Value>& state, path& out) const {
        const std::size_t i = out.begin().row;
        const std::size_t j = out.begin().column;
        if (state.array != 0) {
            const std::size_t k = state.array - 1;
            const predecessor opened = pair_into(above, i, j);
            const predecessor extended = deletion_into(above, i, j, k);
            follow(opened.cost + lines_[k].open <= extended.cost ? opened : extended, state, out);
            return;
        }
        predecessor best = entry_into(above, i, j);
        Value least = best.cost;
        std::size_t gap = 0;
        // No path is cheaper than the known cost, so the search ends at the first that has it.
        for (std::size_t from = j; least > state.cost && from-- > 0;) {
            const predecessor entry = entry_into(above, i, from);
            for (std::size_t k = 0; k < costs_->insertions.size() && entry.cost < ceiling; ++k) {
                const Value total = with_insertion(entry.cost, k, from, j);
                if (total < least) {
                    least = total;
                    best = entry;
                    gap = j - from;
                }
            }
        }
        out.prepend(step::insertion, gap);
        follow(best, state, out);
    }

    void finish(trace_state<Value>& state, path& out) const { step_back({}, state, out); }

private:
    static constexpr std::size_t no_profile = std::numeric_limits<std::size_t>::max();
    static constexpr std::size_t profile_budget = std::size_t{32} << 20U;

    /// A step into a cell from the row above, or the start of an alignment.
    struct predecessor {
        Value cost;
        trace_state<Value> before;
    };

    [[nodiscard]] Value* writable(std::size_t k) const { return values_.data() + k * stride_; }

    void settle(const band_goal<Value>& goal) {
        row_.trim(array(0), goal);
        valid_begin_ = row_.low;
        valid_end_ = row_.high;
    }

    [[nodiscard]] Value convert(double cost) const {
        if constexpr (on_lanes) {
            return is_finite(cost) ? static_cast<Value>(cost * costs_->scale) : infinite;
        } else {
            return cost;
        }
    }

    [[nodiscard]] Value insertion_price(std::size_t k, std::size_t j) const {
        return convert(costs_->insertions.extend(text_[j - 1])[k]);
    }
    [[nodiscard]] Value deletion_price(std::size_t k, std::size_t i) const {
        return i == 0 ? 0 : convert(costs_->deletions.extend(pattern_[i - 1])[k]);
    }

    void fill_substitutions(Value* to, code symbol, std::size_t begin, std::size_t end) const {
        const std::size_t first = std::max<std::size_t>(begin, 1);
        const std::size_t last = std::max(first, std::min(end, text_.size() + 1));
        const pair_table<double>& pairs = costs_->pairs;
        const code_view text = text_;
        if (pairs.uniform) {
            const Value mismatch = convert(pairs.mismatch);
            const Value match = convert(pairs.match);
            for (std::size_t j = first; j < last; ++j) {
                const std::array<Value, 2> prices{mismatch, match};
                to[j] = prices[text[j - 1] == symbol ? 1 : 0];
            }
        } else {
            for (std::size_t j = first; j < last; ++j) {
                to[j] = convert(pairs(symbol, text[j - 1]));
            }
        }
        std::fill(to + begin, to + first, infinite);
        std::fill(to + last, to + end, infinite);
    }

    /// A pattern symbol that recurs gets its prices along the whole text once, while they fit.
    void build_profiles() {
        constexpr std::size_t seen_once = no_profile - 1;
        const std::size_t most = profile_budget / sizeof(Value) / stride_;
        std::size_t count = 0;
        for (std::size_t i = 0; i < pattern_.size(); ++i) {
            std::size_t& slot = profile_rows_[pattern_[i]];
            slot = slot == no_profile                  ? seen_once
                   : slot == seen_once && count < most ? count++
                                                       : slot;
        }
        profiles_.reserve(count * stride_);
        for (std::size_t symbol = 0; symbol < profile_rows_.size(); ++symbol) {
            std::size_t& slot = profile_rows_[symbol];
            if (slot < count) {
                fill_substitutions(&profiles_[slot * stride_], static_cast<code>(symbol), 0,
                                   stride_);
            } else {
                slot = no_profile;
            }
        }
    }

    const Value* substitutions(std::size_t begin, std::size_t end) {
        Value* spare = writable(arrays() + costs_->insertions.size());
        if (row_.index == 0) {
            std::fill(spare + begin, spare + end, infinite);
            return spare;
        }
        const code symbol = pattern_[row_.index - 1];
        if (profile_rows_[symbol] != no_profile) {
            return &profiles_[profile_rows_[symbol] * stride_];
        }
        fill_substitutions(spare, symbol, begin, end);
        return spare;
    }

    /// Makes the columns [begin, end) of the row above readable: infinite where not computed.
    void pad_row_above(std::size_t begin, std::size_t end) {
        if (begin >= valid_begin_ && end <= valid_end_) {
            return;
        }
        for (std::size_t k = 0; k < arrays(); ++k) {
            std::fill(writable(k) + begin, writable(k) + std::clamp(valid_begin_, begin, end),
                      infinite);
            std::fill(writable(k) + std::clamp(valid_end_, begin, end), writable(k) + end,
                      infinite);
        }
    }

    /// `row_` has the new index and the live columns of the row above. Pairs reach one column
    /// further; beyond that only insertions do, and the first dead cell ends them.
    void compute_row(const band_goal<Value>& goal) {
        const std::size_t deletion_lines = costs_->deletions.size();
        for (std::size_t k = 0; k < lines_.size(); ++k) {
            lines_[k].extend = k < deletion_lines ? deletion_price(k, row_.index) : 0;
            lines_[k].carry = infinite;
        }
        const std::size_t first = row_.low / gotoh_block * gotoh_block;
        gotoh_row<Value> kernel{writable(0),
                                nullptr,
                                lines_.data(),
                                lines_.data() + deletion_lines,
                                deletion_lines,
                                lines_.size() - deletion_lines,
                                ends_.may_begin(row_.index, 0) ? 0 : infinite,
                                ends_.may_begin(row_.index, 1) ? 0 : infinite,
                                infinite,
                                first,
                                first};
        const Value* h = array(0);
        std::size_t high = std::min(row_.high, goal.corner.column) + 1;
        for (bool more = true; more; high += more ? 1 : 0) {
            if (high > kernel.end) {
                kernel.begin = kernel.end;
                kernel.end = round_up(high, gotoh_block);
                kernel.substitutions = substitutions(kernel.begin, kernel.end);
                pad_row_above(kernel.begin, kernel.end);
                if constexpr (on_lanes) {
                    simd::dispatch(vector_bytes_, kernel);
                } else {
                    kernel.run_scalar();
                }
            }
            more = high <= goal.corner.column && goal.live(h[high - 1], row_.index, high - 1);
        }
        valid_begin_ = first;
        valid_end_ = kernel.end;
        row_.high = high;
        row_.trim(h, goal);
    }

    [[nodiscard]] predecessor pair_into(const kept_row<Value>& above, std::size_t i,
                                        std::size_t j) const {
        predecessor best{ends_.may_begin(i, j) ? 0 : infinite, {.cost = 0, .done = true}};
        if (j > 0 && above.has(j - 1)) {
            const Value before = above.array(0)[j - 1 - above.low];
            const Value cost = before + convert(costs_->pairs(pattern_[i - 1], text_[j - 1]));
            best = cost < best.cost ? predecessor{cost, {before}} : best;
        }
        return best;
    }

    [[nodiscard]] predecessor deletion_into(const kept_row<Value>& above, std::size_t i,
                                            std::size_t j, std::size_t k) const {
        const Value before = above.has(j) ? above.array(1 + k)[j - above.low] : infinite;
        return {before + deletion_price(k, i), {before, 1 + k}};
    }

    /// The best predecessor for N(i, j) of gotoh_kernel.hpp.
    [[nodiscard]] predecessor entry_into(const kept_row<Value>& above, std::size_t i,
                                         std::size_t j) const {
        predecessor best = pair_into(above, i, j);
        for (std::size_t k = 0; k < costs_->deletions.size(); ++k) {
            const predecessor deleted = deletion_into(above, i, j, k);
            best = deleted.cost < best.cost ? deleted : best;
        }
        return best;
    }

    [[nodiscard]] Value with_insertion(Value cost, std::size_t k, std::size_t from,
                                       std::size_t to) const {
        const gotoh_line<Value>& line = lines_[costs_->deletions.size() + k];
        cost += line.open;
        if constexpr (on_lanes) {
            return cost + line.column[to] - line.column[from];
        } else {
            // In the kernel's order, so that the sum is the same to the last bit.
            return std::accumulate(line.column + from + 1, line.column + to + 1, cost);
        }
    }

    static void follow(const predecessor& chosen, trace_state<Value>& state, path& out) {
        state = chosen.before;
        if (!state.done) {
            out.prepend(state.array == 0 ? step::pair : step::deletion);
        }
    }

    const gotoh_table* costs_;
    code_view pattern_;
    code_view text_;
    free_ends ends_;
    suzuki_kasahara<>* stripes_;
    std::size_t vector_bytes_;
    std::size_t stride_;
    /// H, each X_k, each insertion line's column, and a spare row of substitutions.
    scratch_array<Value> values_;
    /// The deletion lines, then the insertion lines.
    scratch_vector<gotoh_line<Value>> lines_;
    scratch_vector<std::size_t> profile_rows_;
    scratch_array<Value> profiles_;
    band_row row_;
    /// The columns that hold costs of the current row.
    std::size_t valid_begin_ = 0;
    std::size_t valid_end_ = 0;
};

} // namespace nearmatch::detail
