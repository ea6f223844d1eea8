// The recurrence of gotoh_kernel.hpp for one line and two prices of pairs, on bytes.
//
// Neighbouring cells differ by little, whatever they cost (Suzuki and Kasahara, 2018). Take the
// price of an extension off each step, so that a gap costs only its opening, and measure a cell's
// inputs from H(i-1, j-1): u is H above it, v is H to its left, x is D and y is I. Then
//
//     n = min(sub, x)        u' = z - v        x' = min(x, sub + open) - v      go down,
//     z = min(n, y)          v' = z - u        y' = min(y, n + open) - u        go right.
//
// The cells of an antidiagonal are independent, so each lane takes a row.
#pragma once

#include <nearmatch/simd/native.hpp>

namespace nearmatch::detail {

/// Takes u and x down by `height` rows. What is indexed by column runs backwards, from the first
/// column at index 0, and has a vector's room beyond both ends.
struct suzuki_kasahara_kernel {
    static constexpr std::size_t height = 256;

    const std::uint8_t* pattern;
    const std::uint8_t* text;
    std::int8_t* u;
    std::int8_t* x;
    std::size_t width;
    std::int8_t match;
    std::int8_t mismatch;
    std::int8_t open;
    /// The column to the left is one deletion. This is its v in the first row.
    std::int8_t first_v;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() const {
        using vector = simd::lanes<std::int8_t, Bytes>;
        const suzuki_kasahara_kernel job = *this;
        const vector opening = simd::splat<Bytes>(open);
        const vector unequal = simd::splat<Bytes>(mismatch);
        const vector gain = simd::splat<Bytes>(match) - unequal;
        alignas(Bytes) std::array<std::int8_t, height> vs{};
        alignas(Bytes) std::array<std::int8_t, height> ys{};
        for (std::size_t d = 0; d + 1 < job.width + height; ++d) {
            if (d < height) {
                vs[d] = d == 0 ? job.first_v : 0;
                ys[d] = static_cast<std::int8_t>(vs[d] + job.open);
            }
            const std::size_t first = d < job.width ? 0 : (d - job.width + 1) / Bytes * Bytes;
            for (std::size_t r = first; r < std::min(height, d + 1); r += Bytes) {
                const auto at = static_cast<std::ptrdiff_t>(r - d);
                const vector same =
                    equal(vector::load(job.pattern + r), vector::load(job.text + at));
                const vector sub = unequal + (same & gain);
                const vector above = vector::load(job.u + at);
                const vector deleted = vector::load(job.x + at);
                const vector left = vector::load(&vs[r]);
                const vector inserted = vector::load(&ys[r]);
                const vector n = min(sub, deleted);
                const vector z = min(n, inserted);
                (z - left).store(job.u + at);
                (min(deleted, sub + opening) - left).store(job.x + at);
                (z - above).store(&vs[r]);
                (min(inserted, n + opening) - above).store(&ys[r]);
            }
        }
    }
};

} // namespace nearmatch::detail
