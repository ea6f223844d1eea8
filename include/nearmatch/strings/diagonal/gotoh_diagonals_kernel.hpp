// Gotoh's recurrence on 128 diagonals, an anti-diagonal i + j at a time (Wozniak, 1997), with a
// byte for each cost. An anti-diagonal meets every other diagonal, so it has 64 cells, and they do
// not depend on each other. With one line of gaps, the state fits the registers of AVX2.
#pragma once

#include <nearmatch/pricing/reduced_prices.hpp>
#include <nearmatch/simd/native.hpp>

namespace nearmatch::detail {

inline constexpr std::size_t antidiagonal_cells = 64;

/// Each round is an odd anti-diagonal, whose cell l lies on diagonal 2 l + 1 of the band, and then
/// an even one, whose cell l lies on diagonal 2 l.
template <std::size_t Lines>
struct gotoh_diagonals_kernel {
    static constexpr std::size_t widest = 32;
    static constexpr std::size_t cells = antidiagonal_cells;

    reduced_prices prices;
    /// The ceiling stands for all higher costs too. One more edit on top of it must not overflow a
    /// byte.
    std::uint8_t ceiling;
    /// The symbols of the first odd anti-diagonal. The pattern runs backwards, and beside each
    /// of its symbols lies the price of a mismatch.
    const std::uint8_t* pattern;
    const std::uint8_t* mismatch;
    const std::uint8_t* text;
    /// H of the two anti-diagonals before the first. Each round is kept `stride` bytes after the
    /// last, which may be 0.
    std::uint8_t* kept;
    std::size_t stride;
    /// The rounds to do, and after a stop the number, from 0, of the last that was done.
    std::size_t rounds;
    /// The kernel stops once all costs pass `most`, or pass `lead` plus `pace` / 256 for each
    /// round.
    std::size_t most;
    std::size_t lead;
    std::size_t pace;
    /// After a stop, a cost below that of every alignment in the band.
    std::size_t passed = 0;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        const gotoh_diagonals_kernel job = *this;
        state<Bytes> lanes(job);
        std::uint8_t* to = job.kept;
        for (std::size_t round = 0; round < job.rounds; ++round) {
            to += job.stride;
            lanes.template step<true>(job, round, to);
            lanes.template step<false>(job, round, to + cells);
            if (round % 16 == 15) {
                auto least = min(lanes.costs[0][0], lanes.costs[1][0]);
                NEARMATCH_UNROLL
                for (std::size_t v = 1; v < cells / Bytes; ++v) {
                    least = min(least, min(lanes.costs[0][v], lanes.costs[1][v]));
                }
                passed = std::min(job.most, job.lead + job.pace * round / 256);
                if (at_most(least, simd::splat<Bytes>(static_cast<std::uint8_t>(passed))) == 0) {
                    rounds = round;
                    return;
                }
            }
        }
    }

private:
    template <std::size_t Bytes>
    struct state {
        using vector = simd::bytes<Bytes>;
        static constexpr std::size_t count = cells / Bytes;
        using row = std::array<vector, count>;

        struct line_lanes {
            vector open;
            vector insertion;
            vector deletion;
            /// I and D of the cells that follow those of the last anti-diagonal.
            row inserted;
            row deleted;
        };

        NEARMATCH_INLINE explicit state(const gotoh_diagonals_kernel& job)
            : beyond(simd::splat<Bytes>(job.ceiling)) {
            NEARMATCH_UNROLL
            for (std::size_t k = 0; k < Lines; ++k) {
                line_lanes& line = lines[k];
                line.open = simd::splat<Bytes>(static_cast<std::uint8_t>(job.prices.lines[k].open));
                line.insertion =
                    simd::splat<Bytes>(static_cast<std::uint8_t>(job.prices.lines[k].insertion));
                line.deletion =
                    simd::splat<Bytes>(static_cast<std::uint8_t>(job.prices.lines[k].deletion));
                NEARMATCH_UNROLL
                for (std::size_t v = 0; v < count; ++v) {
                    costs[1][v] = vector::load(job.kept + v * Bytes);
                    costs[0][v] = vector::load(job.kept + cells + v * Bytes);
                    line.inserted[v] = costs[0][v] + line.open + line.insertion;
                    line.deleted[v] = costs[0][v] + line.open + line.deletion;
                }
            }
        }

        template <bool Odd>
        NEARMATCH_INLINE void step(const gotoh_diagonals_kernel& job, std::size_t round,
                                   std::uint8_t* to) {
            const std::size_t back = round + (Odd ? 0 : 1);
            // A deletion moves down a diagonal, and an insertion up; in every other step that is
            // another lane.
            NEARMATCH_UNROLL
            for (line_lanes& line : lines) {
                NEARMATCH_UNROLL
                for (std::size_t v = 0; v < count; ++v) {
                    if constexpr (Odd) {
                        line.deleted[v] =
                            simd::slide<1>(line.deleted[v],
                                           v + 1 < count ? line.deleted[(v + 1) % count] : beyond);
                    } else {
                        const std::size_t w = count - 1 - v;
                        line.inserted[w] = simd::slide<Bytes - 1>(
                            w > 0 ? line.inserted[(w + count - 1) % count] : beyond,
                            line.inserted[w]);
                    }
                }
            }
            NEARMATCH_UNROLL
            for (std::size_t v = 0; v < count; ++v) {
                const std::size_t at = v * Bytes;
                const vector same = equal(vector::load(job.pattern - back + at),
                                          vector::load(job.text + round + at));
                vector h =
                    min(costs[Odd][v] + (~same & vector::load(job.mismatch - back + at)), beyond);
                NEARMATCH_UNROLL
                for (const line_lanes& line : lines) {
                    h = Odd ? min(min(h, line.inserted[v]), line.deleted[v])
                            : min(min(h, line.deleted[v]), line.inserted[v]);
                }
                costs[Odd][v] = h;
                h.store(to + at);
                NEARMATCH_UNROLL
                for (line_lanes& line : lines) {
                    const vector opened = h + line.open;
                    line.inserted[v] = min(line.inserted[v], opened) + line.insertion;
                    line.deleted[v] = min(line.deleted[v], opened) + line.deletion;
                }
            }
        }

        vector beyond;
        /// H of the last even anti-diagonal and the last odd one.
        std::array<row, 2> costs;
        std::array<line_lanes, Lines> lines;
    };
};

} // namespace nearmatch::detail
