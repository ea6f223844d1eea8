// Gotoh's recurrence over whole columns, with the rows striped across the lanes (Farrar, 2007).
//
// With S vectors to a column, lane l holds the rows from l S to (l + 1) S - 1, so a vector depends
// only on the one before it. For each line of gaps:
//
//     I(i) = min( I'(i), H'(i) + open ) + extend              (' marks the column before)
//     N(i) = min( H'(i-1) + sub(i), I(i) )
//     D(i) = min( D(i-1), N(i-1) + open ) + extend
//     H(i) = min( N(i), D(i) )
//
// A column is first filled as if no deletion entered a lane from the one above. A prefix minimum
// over the lanes then finds those that do (Daily, 2015). They are kept beside the column, and
// applied when it is read (Snytsar, 2019). So the time does not depend on the strings.
#pragma once

#include <nearmatch/simd/native.hpp>

namespace nearmatch::detail {

template <class Value>
struct farrar_line {
    Value open;
    Value extend;
};

/// A kept column is its S vectors, and then for each line the deletions that enter the lanes. No
/// sum may overflow: the lanes do not saturate.
template <class Value, std::size_t Lines>
struct farrar_kernel {
    std::size_t vectors;
    std::array<farrar_line<Value>, 2> insertion;
    std::array<farrar_line<Value>, 2> deletion;
    /// A value above every cost. `cap` is 0 if an alignment may begin in any cell, and else the
    /// same.
    Value never;
    Value cap;
    /// By code, the offset of a text symbol's prices in `profile`.
    const std::uint32_t* profile_of;
    const Value* profile;

    const std::uint8_t* text;
    std::size_t columns;
    /// Row 0, from the column before the first.
    const Value* top;
    /// The column before the first. Each of the others is kept `stride` values after the last,
    /// which may be 0.
    Value* column;
    std::size_t stride;
    /// I, with the lines of a vector side by side; updated in place.
    Value* inserted;
    /// Receives the cost in the last row, for each column. That is lane `last_lane` of vector
    /// `last_vector`.
    Value* bottom;
    std::size_t last_vector;
    std::size_t last_lane;
    /// Receives two vectors: the least cost in each lane, and the first column, from 1, that has
    /// it.
    Value* least;
    /// If not null, it receives for each column a vector of the least costs in its lanes.
    Value* column_least;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() const {
        using vector = simd::lanes<Value, Bytes>;
        constexpr std::size_t count = vector::count;
        const farrar_kernel job = *this;
        const std::size_t size = job.vectors * count;
        const vector beyond = simd::splat<Bytes>(job.never);
        const vector ceiling = simd::splat<Bytes>(job.cap);
        std::array<line_lanes<Bytes>, Lines> lines;
        NEARMATCH_UNROLL
        for (std::size_t k = 0; k < Lines; ++k) {
            lines[k] = {simd::splat<Bytes>(job.insertion[k].open),
                        simd::splat<Bytes>(job.insertion[k].extend),
                        simd::splat<Bytes>(job.deletion[k].open),
                        simd::splat<Bytes>(job.deletion[k].extend),
                        vector::load(job.column + size + k * count),
                        beyond};
        }
        vector best = beyond;
        vector best_at = beyond;
        Value* before = job.column;
        for (std::size_t j = 0; j < job.columns; ++j) {
            Value* const now = before + job.stride;
            const Value* const prices = job.profile + job.profile_of[job.text[j]];
            vector diagonal = vector::load(before + size - count);
            NEARMATCH_UNROLL
            for (std::size_t k = 0; k < Lines; ++k) {
                diagonal = min(diagonal, lines[k].entering +
                                             simd::splat<Bytes>(job.deleting(k, job.vectors - 1)));
                lines[k].deleted = beyond;
            }
            diagonal = simd::shift_in<1>(diagonal, simd::splat<Bytes>(job.top[j]));
            vector here = beyond;
            for (std::size_t at = 0; at < size; at += count) {
                vector left = vector::load(before + at);
                vector n = min(diagonal + vector::load(prices + at), ceiling);
                NEARMATCH_UNROLL
                for (std::size_t k = 0; k < Lines; ++k) {
                    left = min(left, lines[k].entering);
                    lines[k].entering = lines[k].entering + lines[k].deletion_extend;
                }
                NEARMATCH_UNROLL
                for (std::size_t k = 0; k < Lines; ++k) {
                    Value* const kept = job.inserted + Lines * at + k * count;
                    const vector i = min(vector::load(kept), left + lines[k].insertion_open) +
                                     lines[k].insertion_extend;
                    i.store(kept);
                    n = min(n, i);
                }
                vector h = n;
                NEARMATCH_UNROLL
                for (std::size_t k = 0; k < Lines; ++k) {
                    h = min(h, lines[k].deleted);
                    lines[k].deleted = min(lines[k].deleted, n + lines[k].deletion_open) +
                                       lines[k].deletion_extend;
                }
                h.store(now + at);
                here = min(here, n);
                diagonal = left;
            }
            best_at = select(equal(min(best, here), best), best_at,
                             simd::splat<Bytes>(static_cast<Value>(j + 1)));
            best = min(best, here);
            if (job.column_least != nullptr) {
                here.store(job.column_least + j * count);
            }

            Value last = now[job.last_vector * count + job.last_lane];
            NEARMATCH_UNROLL
            for (std::size_t k = 0; k < Lines; ++k) {
                const auto from_top = static_cast<Value>(job.top[j + 1] + job.deletion[k].open +
                                                         job.deletion[k].extend);
                lines[k].entering = job.prefix_minimum<1>(
                    simd::shift_in<1>(lines[k].deleted, simd::splat<Bytes>(from_top)), k, beyond);
                lines[k].entering.store(now + size + k * count);
                last = std::min(last, static_cast<Value>(now[size + k * count + job.last_lane] +
                                                         job.deleting(k, job.last_vector)));
            }
            job.bottom[j] = last;
            before = now;
        }
        best.store(job.least);
        best_at.store(job.least + count);
    }

private:
    template <std::size_t Bytes>
    struct line_lanes {
        using vector = simd::lanes<Value, Bytes>;

        vector insertion_open;
        vector insertion_extend;
        vector deletion_open;
        vector deletion_extend;
        /// The deletion from the lane above, in the column before; and D within the lane.
        vector entering;
        vector deleted;
    };

    [[nodiscard]] NEARMATCH_INLINE Value deleting(std::size_t line, std::size_t rows) const {
        return static_cast<Value>(deletion[line].extend * static_cast<Value>(rows));
    }

    /// Lets the deletions that enter each lane go on through those below it.
    template <std::size_t Step, std::size_t Bytes>
    [[nodiscard]] NEARMATCH_INLINE simd::lanes<Value, Bytes>
    prefix_minimum(const simd::lanes<Value, Bytes>& x, std::size_t line,
                   const simd::lanes<Value, Bytes>& beyond) const {
        if constexpr (Step * sizeof(Value) == Bytes) {
            return x;
        } else {
            const auto further = x + simd::splat<Bytes>(deleting(line, Step * vectors));
            return prefix_minimum<2 * Step>(min(x, simd::shift_in<Step>(further, beyond)), line,
                                            beyond);
        }
    }
};

} // namespace nearmatch::detail
