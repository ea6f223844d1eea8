// The rows of ukkonen_band.hpp for unit costs, a stripe of 512 at a time.
//
// Unit costs never fall along a diagonal, and the lower bound is constant along one. So the live
// cells of a stripe lie below the live columns above it, or at most its height to their right.
// Outside those columns the stripe assumes that costs rise by 1 per cell, which is never too low.
#pragma once

#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/band/ukkonen_band.hpp>
#include <nearmatch/strings/bit_vector/stripe_kernel.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

template <class = lazy>
class myers_stripes {
    static constexpr std::size_t words = stripe_kernel::words;
    static constexpr std::size_t lag = stripe_kernel::lag;

public:
    using value = std::int32_t;
    static constexpr std::size_t height = 64 * words;
    static constexpr value ceiling = std::numeric_limits<value>::max();

    myers_stripes(code_view pattern, code_view text, bool free_start, workspace& work)
        : pattern_(pattern), text_(text), free_start_(free_start),
          vector_bytes_(simd::vector_bytes(work.settings())), costs_(text.size() + 1, work),
          dense_text_(text.size() + 4 * words, work), pattern_planes_(0, work),
          text_planes_(0, work), record_(0, work) {
        // The fewer codes, the fewer planes: number the pattern's, and give all others the next.
        constexpr code unseen = std::numeric_limits<code>::max();
        scratch_vector<code> dense(std::max(pattern.code_limit(), text.code_limit()), unseen,
                                   &work);
        code count = 0;
        for (std::size_t i = 0; i < pattern.size(); ++i) {
            if (dense[pattern[i]] == unseen) {
                dense[pattern[i]] = count++;
            }
        }
        code* dense_text = dense_text_.data();
        code any = excess(count, 1) & unseen;
        std::fill_n(dense_text, words, 0);
        for (std::size_t j = 0; j < text.size(); ++j) {
            any |= dense_text[words + j] = std::min(dense[text[j]], count);
        }
        std::fill_n(dense_text + words + text.size(), 3 * words, 0);
        planes_ = static_cast<std::size_t>(std::bit_width(any | 2U));
        text_planes_.reserve(planes_ * stripe_kernel::plane_stride);
        split_pattern(dense);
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
        while (row_.high <= goal.corner.column) {
            const std::size_t j = row_.high++;
            costs_[j] = free_start_ ? 0 : static_cast<value>(j);
            if (!free_start_ && !goal.live(costs_[j], 0, j)) {
                break;
            }
        }
        row_.trim(costs_.data(), goal);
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

    /// Of the steps that give the cost, it prefers a pair, a deletion, an insertion, in this order.
    void step_back(const kept_row<value>& above, trace_state<value>& state, path& out) {
        const cell_index end = out.begin();
        restore(above, {end, {0, 1, 1, 1}, state.cost, ceiling});
        const std::size_t left = row_.low;
        record_.reserve(2 * words * (end.column - left + lag));
        compute_stripe(end.row - above.index, end.column + 1, true);

        while (out.begin().row > above.index) {
            const auto [i, j] = out.begin();
            const std::size_t most = std::min(i - above.index, j - left);
            const std::size_t equal =
                common_suffix(pattern_.slice(i - most, i), text_.slice(j - most, j));
            if (equal > 0) {
                out.prepend(step::pair, equal);
                continue;
            }
            step kind = step::deletion;
            if (j > left) {
                const std::size_t row = i - 1 - above.index;
                const std::uint64_t* level =
                    &record_[2 * words * (j - 1 - left + row / 64) + lag - row / 64];
                const std::uint64_t bit = std::uint64_t{1} << (row % 64);
                kind = (level[0] & bit) == 0       ? step::pair
                       : (level[words] & bit) != 0 ? step::deletion
                                                   : step::insertion;
            }
            out.prepend(kind);
            --state.cost;
        }
    }

    static void finish(const trace_state<value>& state, path& out) {
        out.prepend(step::insertion, static_cast<std::size_t>(state.cost));
    }

private:
    void split_pattern(const scratch_vector<code>& dense) {
        const std::size_t size = round_up(pattern_.size(), height) / 64 * planes_;
        pattern_planes_.reserve(size);
        std::fill_n(pattern_planes_.data(), size, 0);
        for (std::size_t first = 0; first < pattern_.size(); first += 8) {
            std::uint64_t* word =
                &pattern_planes_[first / height * planes_ * words + lag - first / 64 % words];
            const code_view eight = pattern_.slice(first, std::min(first + 8, pattern_.size()));
            for (std::size_t low_plane = 0; low_plane < planes_; low_plane += 8) {
                std::uint64_t bytes = 0;
                for (std::size_t i = 0; i < eight.size(); ++i) {
                    bytes |= std::uint64_t{dense[eight[i]] >> low_plane & 0xFFU} << (8 * i);
                }
                for (std::size_t plane = low_plane; plane < std::min(low_plane + 8, planes_);
                     ++plane) {
                    // The product gathers bit 0 of each byte in the top byte.
                    const std::uint64_t bits =
                        (bytes & 0x0101010101010101U) * 0x0102040810204080U >> 56U;
                    word[plane * words] |= bits << (first % 64);
                    bytes >>= 1U;
                }
            }
        }
    }

    void compute_stripe(std::size_t rows, std::size_t high, bool record) {
        for (std::size_t j = row_.high; j < high; ++j) {
            costs_[j] = costs_[j - 1] + 1;
        }
        stripe_kernel kernel{&pattern_planes_[row_.index / height * planes_ * words],
                             planes_,
                             &dense_text_[words + row_.low],
                             high - 1 - row_.low,
                             text_planes_.data(),
                             &costs_[row_.low],
                             rows,
                             record ? record_.data() : nullptr};
        simd::dispatch(vector_bytes_, kernel);
        row_ = {row_.index + rows, row_.low, high};
    }

    code_view pattern_;
    code_view text_;
    bool free_start_;
    std::size_t vector_bytes_;
    std::size_t planes_ = 0;
    scratch_array<value> costs_;
    scratch_array<code> dense_text_;
    scratch_array<std::uint64_t> pattern_planes_;
    scratch_array<std::uint64_t> text_planes_;
    scratch_array<std::uint64_t> record_;
    band_row row_;
};

/// The unit cost if it is within the limit, in a mode that aligns all of the pattern.
template <path_or_null Out>
std::optional<std::int64_t> striped_distance(code_view pattern, code_view text, free_ends ends,
                                             std::int64_t limit, std::int64_t guess, Out out,
                                             workspace& work) {
    myers_stripes<> rows(pattern, text, ends.text_begin, work);
    // A band much narrower than a stripe is no faster.
    constexpr std::int64_t least_guess = myers_stripes<>::height / 2;
    return ukkonen_band(rows, {pattern.size(), text.size()}, ends, {0, 1, 1, least_guess / 16}, 0,
                        work)
        .solve(limit, guess, out);
}

} // namespace nearmatch::detail
