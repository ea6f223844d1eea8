// One front of wavefront.hpp, a diagonal per lane. Most diagonals meet an unequal pair at once, so
// the lanes compare just four symbols, and the few that go on are followed one by one.
#pragma once

#include <nearmatch/simd/native.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

inline constexpr std::int32_t unreached = std::numeric_limits<std::int32_t>::min() / 2;

/// The rows are indexed by diagonal, and may be read and written up to `overshoot` past `high`.
/// With no `Lines`, there is one that opens for free and needs no I and D.
template <std::size_t Lines>
struct wavefront_kernel {
    static constexpr std::size_t widest = 32;
    static constexpr std::int32_t overshoot = 8;

    /// Both strings must be readable for at least four bytes.
    const std::uint8_t* pattern;
    const std::uint8_t* text;
    std::int32_t m;
    std::int32_t n;
    std::int32_t low;
    std::int32_t high;
    const std::int32_t* mismatched;
    struct line_rows {
        const std::int32_t* insertion_opened;
        const std::int32_t* deletion_opened;
        /// I and D of the fronts that they extend, already shifted by a diagonal; updated in place.
        std::int32_t* insertions;
        std::int32_t* deletions;
    };
    std::array<line_rows, std::max<std::size_t>(Lines, 1)> lines;
    std::int32_t* reached;
    /// No column of this front or an earlier one lies beyond it.
    std::int32_t horizon;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        using vector = simd::lanes<std::int32_t, Bytes>;
        static constexpr std::array<std::int32_t, overshoot> ramp{0, 1, 2, 3, 4, 5, 6, 7};
        const wavefront_kernel job = *this;
        // A step and the lanes' comparison move a diagonal by at most four columns.
        std::int32_t furthest = std::min(horizon + 4, n);
        const vector zero = simd::splat<Bytes>(0);
        const vector one = simd::splat<Bytes>(1);
        const vector rows = simd::splat<Bytes>(m);
        const vector columns = simd::splat<Bytes>(n);
        for (std::int32_t first = job.low; first <= job.high;
             first += std::int32_t{vector::count}) {
            vector inserted = zero;
            vector deleted = zero;
            NEARMATCH_UNROLL
            for (std::size_t line = 0; line < job.lines.size(); ++line) {
                const line_rows& on = job.lines[line];
                vector i = vector::load(on.insertion_opened + first - 1);
                vector d = vector::load(on.deletion_opened + first + 1);
                if constexpr (Lines > 0) {
                    i = max(i, vector::load(on.insertions + first));
                    d = max(d, vector::load(on.deletions + first));
                    (i + one).store(on.insertions + first);
                    d.store(on.deletions + first);
                }
                inserted = line == 0 ? i : max(inserted, i);
                deleted = line == 0 ? d : max(deleted, d);
            }
            const vector k = vector::load(ramp.data()) + simd::splat<Bytes>(first);
            const vector entered =
                max(max(inserted, vector::load(job.mismatched + first)) + one, deleted);

            // A step over the edge leads nowhere, and the cell that it left does better than any
            // other path into this diagonal at this cost.
            const vector left = min(columns, rows + k) - entered;
            const vector outside = (left | entered) >> 31;
            const vector scalar = outside | (left - simd::splat<Bytes>(4)) >> 31;
            const vector differ =
                simd::native<Bytes>::gather(job.pattern, ~scalar & (entered - k)) ^
                simd::native<Bytes>::gather(job.text, ~scalar & entered);
            // Each mask is -1 where the symbols up to there agree.
            const vector agreed = equal(differ & simd::splat<Bytes>(0xFF), zero) +
                                  equal(differ & simd::splat<Bytes>(0xFFFF), zero) +
                                  equal(differ & simd::splat<Bytes>(0xFFFFFF), zero);
            select(outside, simd::splat<Bytes>(unreached), entered - (~scalar & agreed))
                .store(job.reached + first);

            std::uint64_t go_on =
                simd::native<Bytes>::equal_bits((differ & ~scalar) | outside, zero) &
                0x1111111111111111U;
            for (; go_on != 0; go_on &= go_on - 1) {
                furthest = std::max(furthest, job.extend(first + std::countr_zero(go_on) / 4));
            }
        }
        horizon = furthest;
    }

    /// Moves diagonal k on along equal pairs, and returns its column.
    [[nodiscard]] NEARMATCH_INLINE std::int32_t extend(std::int32_t k) const {
        const std::int32_t j = reached[k];
        const auto most = static_cast<std::size_t>(std::min(n, m + k) - j);
        return reached[k] =
                   j + static_cast<std::int32_t>(common_prefix(pattern + (j - k), text + j, most));
    }
};

} // namespace nearmatch::detail
