// 512 rows of the unit-cost table at once: eight words of myers_column.hpp, one per lane.
//
// A word needs the horizontal difference that the word above it found in the same column. So each
// lane runs one column behind the lane above, and the differences move down a lane per step. Lane 7
// has the top word; at step s, lane l reads the text at s + l - 7.
//
// Looking up a mask per lane would take a gather. Instead both strings are split into the bits of
// their codes: a row matches if it agrees with the text symbol in every bit plane. DNA has two.
#pragma once

#include <nearmatch/simd/native.hpp>
#include <nearmatch/strings/bit_vector/myers_column.hpp>

namespace nearmatch::detail {

struct stripe_kernel {
    static constexpr std::size_t words = 8;
    static constexpr std::size_t lag = words - 1;
    /// The text's planes are spread to whole words for this many steps at a time.
    static constexpr std::size_t chunk = 256;
    static constexpr std::size_t plane_stride = chunk + words;

    /// Per plane, the word of each lane.
    const std::uint64_t* pattern_planes;
    std::size_t planes;
    /// Readable from `lag` before the first column to `2 * words` after the last.
    const std::uint32_t* text;
    std::size_t columns;
    /// `planes * plane_stride` words of room.
    std::uint64_t* text_planes;
    /// From the column left of the first: the row above the stripe on entry, its last row on
    /// return.
    std::int32_t* costs;
    std::size_t rows;
    /// If not null, it receives per step the `level` and then the vertical `plus` of each lane.
    std::uint64_t* record;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() const {
        state<Bytes> lanes(*this);
        costs[0] += static_cast<std::int32_t>(rows);
        const std::size_t steps = columns + lag;
        for (std::size_t first = 0; first < steps; first += chunk) {
            const std::size_t last = std::min(first + chunk, steps);
            spread_text<Bytes>(first, last);
            for (std::size_t s = first; s < last;) {
                const std::size_t inner_end = s < lag ? 0 : std::min(last, columns);
                if (s >= inner_end) {
                    lanes.template step<true, 0>(s, s - first);
                    ++s;
                } else if (record == nullptr && planes == 2) {
                    for (; s < inner_end; ++s) {
                        lanes.template step<false, 2>(s, s - first);
                    }
                } else {
                    for (; s < inner_end; ++s) {
                        lanes.template step<false, 0>(s, s - first);
                    }
                }
            }
        }
    }

private:
    template <std::size_t Bytes>
    NEARMATCH_INLINE void spread_text(std::size_t first, std::size_t last) const {
        using vector = simd::lanes<std::uint64_t, Bytes>;
        const vector one = simd::splat<Bytes, std::uint64_t>(1);
        const std::uint32_t* from = text + first - lag;
        std::uint64_t* const to = text_planes;
        const std::size_t count = planes;
        for (std::size_t at = 0; at < last - first + lag; at += vector::count) {
            vector codes = vector::widen(from + at);
            for (std::size_t plane = 0; plane < count; ++plane) {
                // All ones where the bit is 0, so that an exclusive or leaves the rows that agree.
                ((codes & one) - one).store(to + plane * plane_stride + at);
                codes = codes >> 1;
            }
        }
    }

    template <std::size_t Bytes>
    class state;
};

template <std::size_t Bytes>
class stripe_kernel::state {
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
        }
    }

    /// At an `Edge`, some lanes have not begun or have ended. `Planes` is 0 for any number.
    template <bool Edge, std::size_t Planes>
    NEARMATCH_INLINE void step(std::size_t s, std::size_t in_chunk) {
        // Entry d + 1 is the `minus` bit of the difference d, and entry d + 3 its `plus` bit.
        static constexpr std::array<std::uint64_t, 5> bits{1, 0, 0, 0, 1};
        const std::int32_t next_above = Edge && s >= job_.columns ? above_ : job_.costs[s + 1];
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
            const auto next = advance_column(column_[v], matches<Planes>(lane, in_chunk), above);
            carry_[v] = {next.horizontal.plus >> 63, next.horizontal.minus >> 63};
            next.horizontal.plus.store(&rises[lane]);
            next.horizontal.minus.store(&falls[lane]);
            if (Planes == 0 && job_.record != nullptr) {
                next.level.store(job_.record + 2 * words * s + lane);
                column_[v].plus.store(job_.record + 2 * words * s + words + lane);
            }
            if (Edge && s < lag) {
                static constexpr std::uint64_t all = ~std::uint64_t{0};
                static constexpr std::array<std::uint64_t, 2 * words> waiting{all, all, all, all,
                                                                              all, all, all};
                const vector waits = vector::load(&waiting[s + lane]);
                column_[v] = {column_[v].plus | waits, column_[v].minus & ~waits};
            }
        }

        const std::size_t done = s + last_lane_ - lag;
        if (!Edge || done < job_.columns) {
            below_ += static_cast<std::int32_t>(rises[last_lane_] >> last_bit_ & 1U) -
                      static_cast<std::int32_t>(falls[last_lane_] >> last_bit_ & 1U);
            job_.costs[done + 1] = below_;
        }
    }

private:
    template <std::size_t Planes>
    [[nodiscard]] NEARMATCH_INLINE vector matches(std::size_t lane, std::size_t in_chunk) const {
        const std::uint64_t* pattern = job_.pattern_planes + lane;
        const std::uint64_t* symbol = job_.text_planes + in_chunk + lane;
        vector equal = vector::load(pattern) ^ vector::load(symbol);
        for (std::size_t plane = 1; plane < (Planes == 0 ? job_.planes : Planes); ++plane) {
            equal = equal & (vector::load(pattern + plane * words) ^
                             vector::load(symbol + plane * plane_stride));
        }
        return equal;
    }

    stripe_kernel job_;
    std::size_t last_lane_;
    std::size_t last_bit_;
    std::int32_t above_;
    std::int32_t below_;
    std::array<bit_deltas<vector>, vectors> column_;
    std::array<bit_deltas<vector>, vectors> carry_;
};

} // namespace nearmatch::detail
