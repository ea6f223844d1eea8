// One row of Gotoh's recurrence over K lines, in the form of sweep.hpp. X_k is the least cost of
// being in a deletion on line k, opened and ready to take the next pattern symbol.
//
//     M(j)   = H'(j-1) + sub(j)                    (' marks the row above)
//     D_k(j) = X'_k(j) + extend_k
//     X_k(j) = min( D_k(j), M(j) + open_k )
//     N(j)   = min( M(j), D_k(j) )
//     H(j)   = min( N(j), min over j' < j of N(j') + open_k + R_k(j) - R_k(j') )
//
// R_k is the running sum of the insertion prices along the text. That makes the last minimum a
// prefix minimum of N - R_k, which a vector finds in log2(lanes) steps. Real costs would lose
// precision in R_k, so they take the scalar form.
#pragma once

#include <nearmatch/simd/native.hpp>

namespace nearmatch::detail {

/// What stands for a forbidden edit. Finite integer sums stay within an eighth of it.
template <class Value>
inline constexpr Value gotoh_infinity = std::numeric_limits<Value>::infinity();
template <>
inline constexpr std::int32_t gotoh_infinity<std::int32_t> = 1 << 29;

/// Columns come in blocks of the widest vector.
inline constexpr std::size_t gotoh_block = 16;

template <class Value>
struct gotoh_line {
    Value open;
    Value extend;  ///< Deletions: the price of this row's symbol.
    Value* column; ///< Deletions: X_k. Insertions: R_k, or for real costs the prices themselves.
    Value carry;   ///< Insertions: the running minimum where the last call stopped.
};

/// Computes the columns [begin, end), whole blocks, in place.
template <class Value>
struct gotoh_row {
    Value* h;
    const Value* substitutions;
    gotoh_line<Value>* deletions;
    gotoh_line<Value>* insertions;
    std::size_t deletion_lines;
    std::size_t insertion_lines;
    /// Caps on M in column 0 and in the others: 0 where an alignment may begin, else infinity.
    Value first_start;
    Value other_starts;
    /// H'(begin - 1) on entry, H'(end - 1) on return.
    Value diagonal;
    std::size_t begin;
    std::size_t end;

    void run_scalar() {
        for (std::size_t j = begin; j < end; ++j) {
            const Value m =
                std::min(diagonal + substitutions[j], j == 0 ? first_start : other_starts);
            Value n = m;
            for (std::size_t k = 0; k < deletion_lines; ++k) {
                const Value d = deletions[k].column[j] + deletions[k].extend;
                deletions[k].column[j] = std::min(d, m + deletions[k].open);
                n = std::min(n, d);
            }
            diagonal = h[j];
            Value best = n;
            for (std::size_t k = 0; k < insertion_lines; ++k) {
                const Value inserted = insertions[k].carry + insertions[k].column[j];
                insertions[k].carry = std::min(inserted, n + insertions[k].open);
                best = std::min(best, inserted);
            }
            h[j] = best;
        }
    }

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        if (deletion_lines == 1 && insertion_lines == 1) {
            run_lines<Bytes, true>();
        } else {
            run_lines<Bytes, false>();
        }
    }

private:
    /// A line in registers.
    template <std::size_t Bytes>
    struct line_lanes {
        NEARMATCH_INLINE explicit line_lanes(const gotoh_line<Value>& line)
            : open(simd::splat<Bytes>(line.open)), extend(simd::splat<Bytes>(line.extend)),
              carry(simd::splat<Bytes>(line.carry)), column(line.column) {}

        simd::lanes<Value, Bytes> open;
        simd::lanes<Value, Bytes> extend;
        simd::lanes<Value, Bytes> carry;
        Value* column;

        using vector = simd::lanes<Value, Bytes>;

        [[nodiscard]] NEARMATCH_INLINE vector deletion(std::size_t j, const vector& m) const {
            const vector d = vector::load(column + j) + extend;
            min(d, m + open).store(column + j);
            return d;
        }

        NEARMATCH_INLINE vector insertion(std::size_t j, const vector& n) {
            const vector ramp = vector::load(column + j);
            const vector least = min(prefix_minimum<1>(n - ramp), carry);
            const vector before = simd::window<vector::count - 1>(carry, least);
            carry = splat_last(least);
            return before + ramp + open;
        }

        /// Lanes take the last lane of the lower half of their group of `2 * Step`.
        template <std::size_t Step>
        static constexpr std::size_t lower_half(std::size_t lane, std::size_t /*count*/) {
            return (lane & Step) != 0 ? lane / Step * Step - 1 : lane;
        }

        template <std::size_t Step>
        NEARMATCH_INLINE static vector prefix_minimum(const vector& x) {
            if constexpr (Step == vector::count) {
                return x;
            } else {
                return prefix_minimum<2 * Step>(min(x, simd::shuffle<lower_half<Step>>(x, x)));
            }
        }
    };

    template <std::size_t Bytes, bool OneLine>
    NEARMATCH_INLINE void run_lines() {
        using vector = simd::lanes<Value, Bytes>;
        const gotoh_row row = *this;
        const vector starts = simd::splat<Bytes>(other_starts);
        vector start =
            begin == 0 ? simd::window<vector::count - 1>(simd::splat<Bytes>(first_start), starts)
                       : starts;
        vector above = simd::splat<Bytes>(diagonal);
        const line_lanes<Bytes> only_deletion(OneLine ? deletions[0] : gotoh_line<Value>{});
        line_lanes<Bytes> only_insertion(OneLine ? insertions[0] : gotoh_line<Value>{});
        diagonal = h[end - 1];
        for (std::size_t j = row.begin; j < row.end; j += vector::count) {
            const vector left = above;
            above = vector::load(row.h + j);
            const vector m = min(simd::window<vector::count - 1>(left, above) +
                                     vector::load(row.substitutions + j),
                                 start);
            start = starts;
            if constexpr (OneLine) {
                const vector n = min(m, only_deletion.deletion(j, m));
                min(n, only_insertion.insertion(j, n)).store(row.h + j);
            } else {
                vector n = m;
                for (std::size_t k = 0; k < row.deletion_lines; ++k) {
                    n = min(n, line_lanes<Bytes>(row.deletions[k]).deletion(j, m));
                }
                vector best = n;
                for (std::size_t k = 0; k < row.insertion_lines; ++k) {
                    line_lanes<Bytes> line(row.insertions[k]);
                    best = min(best, line.insertion(j, n));
                    row.insertions[k].carry = line.carry.raw[0];
                }
                best.store(row.h + j);
            }
        }
        if constexpr (OneLine) {
            insertions[0].carry = only_insertion.carry.raw[0];
        }
    }
};

/// Finds the first least of the integers [begin, end).
struct first_minimum {
    const std::int32_t* values;
    std::size_t begin;
    std::size_t end;
    std::size_t found = 0;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        using vector = simd::lanes<std::int32_t, Bytes>;
        if (end - begin < vector::count) {
            found =
                static_cast<std::size_t>(std::min_element(values + begin, values + end) - values);
            return;
        }
        const std::size_t last = end - vector::count;
        vector least = vector::load(values + last);
        for (std::size_t j = begin; j < last; j += vector::count) {
            least = min(least, vector::load(values + j));
        }
        std::int32_t wanted = least.raw[0];
        for (std::size_t lane = 1; lane < vector::count; ++lane) {
            wanted = std::min<std::int32_t>(wanted, +least.raw[lane]);
        }
        for (std::size_t j = begin;; j = std::min(j + vector::count, last)) {
            const std::uint64_t hits =
                at_most(vector::load(values + j), simd::splat<Bytes>(wanted));
            if (hits != 0) {
                found = j + static_cast<std::size_t>(std::countr_zero(hits)) / sizeof(wanted);
                return;
            }
        }
    }
};

} // namespace nearmatch::detail
