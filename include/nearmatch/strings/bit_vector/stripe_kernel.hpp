// 512 rows of the unit-cost table at once: eight words of myers_column.hpp, one per lane.
//
// A word needs the horizontal difference that the word above it found in the same column. So each
// lane runs one column behind the lane above, and the differences move down a lane per step. Lane 7
// has the top word; at step s, lane l reads the text at s + l - 7.
#pragma once

#include <nearmatch/simd/native.hpp>
#include <nearmatch/strings/bit_vector/myers_column.hpp>

namespace nearmatch::detail {

template <edit_set Edits>
struct stripe_kernel {
    static constexpr std::size_t words = 8;
    static constexpr std::size_t lag = words - 1;

    /// For each symbol, the rows that it matches in the word of each lane.
    const std::uint64_t* rows_of;
    /// Offsets into `rows_of`, readable to `lag` after the last column. The `lag` before the first
    /// must match nothing.
    const std::uint32_t* text;
    std::size_t columns;
    /// The costs of one row, from the column left of the first: the row above the stripe on entry,
    /// and its last row on return.
    std::int32_t* costs;
    std::size_t rows;
    /// If not null, the record receives for each step the `level` and then the vertical `plus` of
    /// each lane.
    std::uint64_t* record;
    /// For each column of `costs`, whether a swap may begin in the last row and end in the next.
    /// Only swaps use it.
    std::uint8_t* may_swap;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() const {
        state<Bytes> lanes(*this);
        costs[0] += static_cast<std::int32_t>(rows);
        const std::size_t last = columns;
        for (std::size_t s = 0; s < last + lag; ++s) {
            lanes.step(s);
        }
    }

private:
    template <std::size_t Bytes>
    class state;
};

/// @cond
template <edit_set Edits>
template <std::size_t Bytes>
class stripe_kernel<Edits>::state {
    using vector = simd::lanes<std::uint64_t, Bytes>;
    static constexpr std::size_t vectors = words / vector::count;

public:
    NEARMATCH_INLINE explicit state(const stripe_kernel& job)
        : job_(job), last_lane_(lag - (job.rows - 1) / 64), last_bit_((job.rows - 1) % 64),
          above_(job.costs[0]), below_(above_ + static_cast<std::int32_t>(job.rows)) {
        const vector zero = simd::splat<Bytes, std::uint64_t>(0);
        NEARMATCH_UNROLL
        for (std::size_t v = 0; v < vectors; ++v) {
            column_[v] = {~zero, zero};
            carry_[v] = {zero, zero};
            swaps_[v] = {zero, zero, zero};
        }
    }

    /// In the first steps some lanes have not begun. They match nothing and receive no difference,
    /// which leaves their first column as it is.
    NEARMATCH_INLINE void step(std::size_t s) {
        // Entry d + 1 is the `minus` bit of the difference d, and entry d + 3 its `plus` bit.
        static constexpr std::array<std::uint64_t, 5> bits{1, 0, 0, 0, 1};
        const std::int32_t next_above = s >= job_.columns ? above_ : job_.costs[s + 1];
        const std::uint64_t* entering = bits.data() + (next_above - above_ + 1);
        above_ = next_above;

        std::array<std::uint64_t, words> rises;
        std::array<std::uint64_t, words> falls;
        NEARMATCH_UNROLL
        for (std::size_t v = 0; v < vectors; ++v) {
            const std::size_t lane = v * vector::count;
            const bool top = v + 1 == vectors;
            const bit_deltas<vector> above{
                simd::window<1>(carry_[v].plus, top ? simd::splat<Bytes>(entering[2])
                                                    : carry_[(v + 1) % vectors].plus),
                simd::window<1>(carry_[v].minus, top ? simd::splat<Bytes>(entering[0])
                                                     : carry_[(v + 1) % vectors].minus)};
            vector free = matches<0, vector::count>(job_.text + s + lane - lag, lane);
            if constexpr (Edits == edit_set::swaps) {
                swap_state& own = swaps_[v];
                const vector from_above = top ? simd::splat<Bytes, std::uint64_t>(
                                                    s < job_.columns ? job_.may_swap[s + 1] : 0)
                                              : swaps_[(v + 1) % vectors].carry;
                const vector ends = swap_ends(free, own.previous, own.level,
                                              simd::window<1>(own.carry, from_above));
                own.carry = swap_begins(free, own.level) >> 63;
                own.previous = free;
                free = free | ends;
            }
            const auto next = advance_column<Edits>(column_[v], free, above);
            swaps_[v].level = next.level;
            carry_[v] = {next.horizontal.plus >> 63, next.horizontal.minus >> 63};
            next.horizontal.plus.store(&rises[lane]);
            next.horizontal.minus.store(&falls[lane]);
            if (job_.record != nullptr) {
                next.level.store(job_.record + 2 * words * s + lane);
                column_[v].plus.store(job_.record + 2 * words * s + words + lane);
            }
        }

        if (const std::size_t done = s + last_lane_ - lag; done < job_.columns) {
            const auto fell = static_cast<std::int32_t>(falls[last_lane_] >> last_bit_ & 1U);
            const auto rose = static_cast<std::int32_t>(rises[last_lane_] >> last_bit_ & 1U);
            job_.costs[done + 1] = below_ += (Edits == edit_set::indels ? 1 - fell : rose) - fell;
            if constexpr (Edits == edit_set::swaps) {
                job_.may_swap[done + 1] = static_cast<std::uint8_t>(swaps_[0].carry.raw[0]);
            }
        }
    }

private:
    /// What `swap_ends` needs of the column before, and the carry that passes to the lane below.
    struct swap_state {
        vector previous;
        vector level;
        vector carry;
    };

    template <std::size_t Border>
    static constexpr std::size_t second_from(std::size_t lane, std::size_t count) {
        return lane < Border ? lane : lane + count;
    }

    /// Each lane in [First, First + Count) gets the entry of its own symbol.
    template <std::size_t First, std::size_t Count>
    [[nodiscard]] NEARMATCH_INLINE vector matches(const std::uint32_t* symbols,
                                                  std::size_t lane) const {
        if constexpr (Count == 1) {
            return vector::load(job_.rows_of + symbols[First] + lane);
        } else {
            return simd::shuffle<second_from<First + Count / 2>>(
                matches<First, Count / 2>(symbols, lane),
                matches<First + Count / 2, Count / 2>(symbols, lane));
        }
    }

    stripe_kernel job_;
    std::size_t last_lane_;
    std::size_t last_bit_;
    std::int32_t above_;
    std::int32_t below_;
    std::array<bit_deltas<vector>, vectors> column_;
    std::array<bit_deltas<vector>, vectors> carry_;
    std::array<swap_state, vectors> swaps_;
};
/// @endcond

} // namespace nearmatch::detail
