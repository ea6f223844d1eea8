// The rows of ukkonen_band.hpp for unit costs, a stripe of 512 at a time.
//
// Unit costs never fall along a diagonal, and the lower bound is constant along one. So the live
// cells of a stripe lie below the live columns above it, or at most its height to their right.
// Outside those columns the stripe assumes that costs rise by 1 per cell, which is never too low.
#pragma once

#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/band/ukkonen_band.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>
#include <nearmatch/strings/bit_vector/stripe_kernel.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

template <edit_set Edits>
class myers_stripes {
    static constexpr std::size_t words = stripe_kernel<Edits>::words;
    static constexpr std::size_t lag = stripe_kernel<Edits>::lag;

public:
    using value = std::int32_t;
    static constexpr std::size_t height = 64 * words;
    static constexpr value ceiling = std::numeric_limits<value>::max();

    NEARMATCH_NOINLINE myers_stripes(code_view pattern, code_view text, bool free_start,
                                     workspace& work)
        : pattern_(pattern), text_(text), free_start_(free_start),
          vector_bytes_(simd::vector_bytes(work.settings())), costs_(text.size() + 1, work),
          entry_of_(std::max(pattern.code_limit(), text.code_limit()), &work),
          text_entries_(text.size() + 2 * words, &work), rows_of_(0, work, simd::widest_vector),
          record_(0, work), may_swap_(Edits == edit_set::swaps ? text.size() + 2 : 0, &work) {
        // Only the pattern's symbols get entries of their own, so that few need clearing.
        code size = words;
        code* const entry_of = entry_of_.data();
        code* const entries = text_entries_.data() + words;
        for (std::size_t i = 0; i < pattern.size(); ++i) {
            const code fresh = entry_of[pattern[i]] == 0 ? ~code{0} : 0;
            entry_of[pattern[i]] |= size & fresh;
            size += code{words} & fresh;
        }
        for (std::size_t j = 0; j < text.size(); ++j) {
            entries[j] = entry_of[text[j]];
        }
        entries_ = size;
        rows_of_.reserve(size);
        std::fill_n(rows_of_.data(), size, 0);
    }

    [[nodiscard]] static std::size_t arrays() { return 1; }
    [[nodiscard]] const value* array(std::size_t /*k*/) const { return costs_.data(); }
    [[nodiscard]] band_row row() const { return row_; }

    [[nodiscard]] std::size_t cheapest_column() const {
        const value* h = costs_.data();
        return static_cast<std::size_t>(std::min_element(h + row_.low, h + row_.high) - h);
    }

    void start(const band_goal<value>& goal) {
        row_ = {0, 0, 0};
        value* const costs = costs_.data();
        // Once a cell of the first row is dead, so are those after it.
        do {
            const std::size_t high = std::min(row_.high + 32, goal.corner.column + 1);
            for (std::size_t j = row_.high; j < high; ++j) {
                costs[j] = free_start_ ? 0 : static_cast<value>(j);
            }
            row_.high = high;
        } while (row_.high <= goal.corner.column &&
                 (free_start_ || goal.live(costs[row_.high - 1], 0, row_.high - 1)));
        row_.trim(costs, goal);
    }

    void advance(const band_goal<value>& goal) {
        const std::size_t rows = std::min(height, goal.corner.row - row_.index);
        compute_stripe(rows, std::min(row_.high + rows, goal.corner.column + 1), false);
        row_.trim(costs_.data(), goal);
    }

    void restore(const kept_row<value>& from, const band_goal<value>& goal) {
        std::copy_n(from.values, from.width(), costs_.data() + from.low);
        row_ = {from.index, from.low, from.high};
        row_.trim(costs_.data(), goal);
    }

    /// Among the steps that give the cost, the walk prefers a pair, a deletion, and an insertion,
    /// in this order.
    void step_back(const kept_row<value>& above, trace_state<value>& state, path& out) {
        const cell_index end = out.begin();
        restore(above, {end, {0, 1, 1, 1}, state.cost, ceiling});
        const std::size_t left = row_.low;
        record_.reserve(2 * words * (end.column - left + lag));
        compute_stripe(end.row - above.index, end.column + 1, true);

        const auto step_at = [record = record_.data(), top = above.index, left](std::size_t i,
                                                                                std::size_t j) {
            const std::size_t row = i - 1 - top;
            const std::uint64_t* level =
                &record[2 * words * (j - 1 - left + row / 64) + lag - row / 64];
            return step_into(bit_at(level[0], row % 64), bit_at(level[words], row % 64));
        };
        const std::size_t edits = walk_to({above.index, left}, pattern_, text_,
                                          static_cast<std::size_t>(state.cost), out, step_at);
        state.cost -= static_cast<value>(edits + (out.begin().row - above.index));
        out.prepend(step::deletion, out.begin().row - above.index);
    }

    static void finish(const trace_state<value>& state, path& out) {
        out.prepend(step::insertion, static_cast<std::size_t>(state.cost));
    }

private:
    NEARMATCH_NOINLINE void compute_stripe(std::size_t rows, std::size_t high, bool record) {
        value* const costs = costs_.data();
        for (std::size_t j = row_.high; j < high; ++j) {
            costs[j] = costs[j - 1] + 1;
        }
        if (Edits == edit_set::swaps && row_.index > 0 && row_.low > 0) {
            // A swap across the border needs the column before it.
            costs[row_.low - 1] = costs[row_.low] + 1;
            --row_.low;
        }
        if constexpr (Edits == edit_set::swaps) {
            const std::size_t known =
                row_.index == 0 ? 0 : std::min(std::min(row_.high + 1, filled_), high);
            std::fill(may_swap_.data() + known, may_swap_.data() + high, 0);
            filled_ = high;
        }
        const code_view symbols = pattern_.slice(row_.index, row_.index + rows);
        const code* const entry_of = entry_of_.data();
        std::uint64_t* const rows_of = rows_of_.data();
        for (std::size_t i = 0; i < rows; ++i) {
            rows_of[entry_of[symbols[i]] + lag - i / 64] |= std::uint64_t{1} << i % 64;
        }
        code* const text = &text_entries_[words + row_.low];
        std::array<code, words> before{};
        std::swap_ranges(before.begin(), before.end(), text - words);
        stripe_kernel<Edits> kernel{rows_of,
                                    text,
                                    high - 1 - row_.low,
                                    costs + row_.low,
                                    rows,
                                    record ? record_.data() : nullptr,
                                    Edits == edit_set::swaps ? &may_swap_[row_.low] : nullptr};
        simd::dispatch(vector_bytes_, kernel);
        std::copy(before.begin(), before.end(), text - words);
        std::fill_n(rows_of, entries_ <= 4 * height ? entries_ : 0, 0);
        for (std::size_t i = 0; i < rows && entries_ > 4 * height; ++i) {
            rows_of[entry_of[symbols[i]] + lag - i / 64] = 0;
        }
        row_ = {row_.index + rows, row_.low, high};
    }

    code_view pattern_;
    code_view text_;
    bool free_start_;
    std::size_t vector_bytes_;
    scratch_array<value> costs_;
    /// Offsets into `rows_of_`, by code and by column. Entry 0 matches nothing.
    scratch_vector<code> entry_of_;
    scratch_vector<code> text_entries_;
    scratch_array<std::uint64_t> rows_of_;
    std::size_t entries_ = 0;
    scratch_array<std::uint64_t> record_;
    /// `stripe_kernel::may_swap` for each column. The last stripe has filled the entries before
    /// `filled_`.
    scratch_vector<std::uint8_t> may_swap_;
    std::size_t filled_ = 0;
    band_row row_;
};

/// The unit cost if it is within the limit, in a mode that aligns all of the pattern.
template <edit_set Edits, path_or_null Out>
NEARMATCH_NOINLINE std::optional<std::int64_t>
striped_distance(code_view pattern, code_view text, free_ends ends, std::int64_t limit,
                 std::int64_t guess, Out out, workspace& work) {
    myers_stripes<Edits> rows(pattern, text, ends.text_begin, work);
    // A band much narrower than a stripe is no faster.
    constexpr std::int64_t least_guess = myers_stripes<Edits>::height / 2;
    return ukkonen_band(rows, {pattern.size(), text.size()}, ends, {0, 1, 1, least_guess / 16}, 0,
                        work)
        .solve(limit, guess, out);
}

} // namespace nearmatch::detail
