// The best local score of one pattern against one text after another, in signed bytes. Its profile
// is kept by the text's own bytes, so a text needs no codes and no table. Most pairs in a database
// are unrelated and score low; the others are left to farrar.hpp.
//
// The rows are striped across the lanes as in farrar_kernel.hpp. With scores in the place of costs,
// and one affine price for the gaps of both sides:
//
//     N(i) = max( 0, H'(i-1) + score(i), I(i) )               (' marks the column before)
//     I(i) = max( I'(i) - extend, N'(i) - open - extend )
//     D(i) = max( D(i-1) - extend, N(i-1) - open - extend )
//     H(i) = max( N(i), D(i) )
//
// A lane holds its score less 128, so that saturation is the maximum with 0. The deletions that
// enter a lane from those above are applied when the next column reads H.
#pragma once

#include <nearmatch/pricing/price_source.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/simd/native.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

struct byte_profile_kernel {
    static constexpr std::size_t widest = 32;
    /// A higher score may have been cut off.
    static constexpr int highest = 127;

    std::size_t vectors;
    int open;
    int extend;
    /// By byte of the text, the offset of its scores in `values`, or 0 if it has none yet.
    const std::uint32_t* row_of;
    /// It begins with room for H and I, a vector of each in turn.
    std::int8_t* values;
    span<const std::uint8_t> text;
    /// On return, the best score in the first `read` columns.
    int best = 0;
    std::size_t read = 0;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        if constexpr (Bytes == widest) {
            using vector = simd::lanes<std::int8_t, Bytes>;
            using ops = simd::native<Bytes>;
            const byte_profile_kernel job = *this;
            const std::size_t size = job.vectors * Bytes;
            const int per_lane = job.extend * static_cast<int>(job.vectors);
            const vector zero = less<Bytes>(128);
            const vector opening = less<Bytes>(job.open + job.extend);
            const vector extension = less<Bytes>(job.extend);
            const vector to_last = less<Bytes>(per_lane - job.extend);
            std::array<vector, 5> decays;
            NEARMATCH_UNROLL
            for (std::size_t k = 0; k < decays.size(); ++k) {
                decays[k] = less<Bytes>(per_lane << k);
            }
            // Unrelated strings seldom have a deletion that outlasts so many steps of the scan.
            const std::size_t usual = per_lane >= 32   ? 0
                                      : per_lane >= 16 ? 1
                                      : per_lane >= 8  ? 2
                                                       : 3;
            std::fill_n(job.values, 2 * size, std::int8_t{-128});
            vector entering = zero;
            vector last = zero;
            vector most = zero;
            std::size_t j = 0;
            for (; j < job.text.size() && job.row_of[job.text[j]] != 0 &&
                   (j % 32 != 0 || all_at_most(most, less<Bytes>(128 - highest)));
                 ++j) {
                const std::int8_t* const scores = job.values + job.row_of[job.text[j]];
                vector diagonal =
                    simd::shift_in<1>(max(last, ops::add_saturated(entering, to_last)), zero);
                vector deleted = zero;
                for (std::size_t at = 0; at < size; at += Bytes) {
                    std::int8_t* const kept = job.values + 2 * at;
                    const vector inserted = vector::load(kept + Bytes);
                    const vector n =
                        max(ops::add_saturated(diagonal, vector::load(scores + at)), inserted);
                    const vector opened = ops::add_saturated(n, opening);
                    diagonal = max(vector::load(kept), entering);
                    entering = ops::add_saturated(entering, extension);
                    most = max(most, n);
                    last = max(n, deleted);
                    last.store(kept);
                    max(ops::add_saturated(inserted, extension), opened).store(kept + Bytes);
                    deleted = max(ops::add_saturated(deleted, extension), opened);
                }
                entering = spread<0, Bytes>(simd::shift_in<1>(deleted, zero), decays, usual, zero);
            }
            std::array<std::int8_t, Bytes> lanes; // NOLINT(*-member-init)
            most.store(lanes.data());
            best = *std::max_element(lanes.begin(), lanes.end()) + 128;
            read = j;
        }
    }

private:
    /// What takes so much off a score, or all of one up to `highest`.
    template <std::size_t Bytes>
    NEARMATCH_INLINE static simd::lanes<std::int8_t, Bytes> less(int amount) {
        return simd::splat<Bytes>(static_cast<std::int8_t>(-std::min(amount, 128)));
    }

    template <class Vector>
    NEARMATCH_INLINE static bool all_at_most(const Vector& a, const Vector& b) {
        return simd::at_most(a, b) == 0xFFFFFFFF;
    }

    /// Lets the deletions that enter each lane go on through those below it, until none gets
    /// further.
    template <std::size_t Step, std::size_t Bytes, class Vector>
    NEARMATCH_INLINE static Vector spread(const Vector& entering,
                                          const std::array<Vector, 5>& decays, std::size_t usual,
                                          const Vector& zero) {
        if constexpr (Step < 5) {
            const Vector further = simd::native<Bytes>::add_saturated(entering, decays[Step]);
            if (Step < usual || !all_at_most(further, zero)) {
                return spread<Step + 1, Bytes>(
                    max(entering, simd::shift_in<std::size_t{1} << Step>(further, zero)), decays,
                    usual, zero);
            }
        }
        return entering;
    }
};

template <class = lazy>
class byte_profile {
public:
    /// The source prices the pattern's codes, in whole numbers.
    byte_profile(const price_source<double>& source, code_view pattern, std::size_t distinct,
                 workspace& work)
        : source_(&source), pattern_(pattern), vectors_(round_up(pattern.size(), lanes) / lanes),
          by_code_(distinct, &work), values_(0, work, lanes), used_(2 * vectors_ * lanes) {
        const auto constant = [&](gap_side side) {
            const gap_terms& terms = source.terms(side);
            return terms.lines == 1 && !terms.per_symbol
                       ? std::array{source.open(side, 0), source.extend(side, 0, 0)}
                       : std::array{-1.0, -1.0};
        };
        gap_ = constant(gap_side::insertion);
        usable_ = !source.non_negative && !is_finite(source.swap) &&
                  gap_ == constant(gap_side::deletion) && gap_[0] >= 0 && gap_[1] > 0 &&
                  gap_[0] + gap_[1] <= 128;
        values_.reserve(used_);
    }

    /// The best score, unless it needs wider lanes. `code_of(offset)` gives the source's code for
    /// that byte of the text, or nothing if it is not a symbol by itself.
    std::optional<int> score(span<const std::uint8_t> text,
                             const callback<std::optional<code>, std::size_t>& code_of,
                             workspace& work) {
        while (usable_) {
            byte_profile_kernel kernel{vectors_,
                                       static_cast<int>(gap_[0]),
                                       static_cast<int>(gap_[1]),
                                       row_of_.data(),
                                       values_.data(),
                                       text};
            simd::dispatch(lanes, kernel);
            work.report(kernel.read * (vectors_ + 8), 1, 1);
            if (kernel.best > byte_profile_kernel::highest) {
                break;
            }
            if (kernel.read == text.size()) {
                work.note(stage::byte_profile);
                return kernel.best;
            }
            for (std::size_t at = kernel.read; at < text.size(); ++at) {
                if (row_of_[text[at]] == 0) {
                    const std::optional<code> known = code_of(at);
                    if (!known) {
                        return std::nullopt;
                    }
                    add_row(text[at], *known);
                }
            }
        }
        return std::nullopt;
    }

private:
    static constexpr std::size_t lanes = byte_profile_kernel::widest;

    void add_row(std::uint8_t byte, code b) {
        for (code a = 0; a < by_code_.size(); ++a) {
            const double score = -source_->pair(a, b);
            usable_ = usable_ && score <= byte_profile_kernel::highest;
            by_code_[a] = static_cast<std::int8_t>(std::clamp(score, -128.0, 127.0));
        }
        values_.reserve(used_ + vectors_ * lanes, used_);
        std::int8_t* const row = values_.data() + used_;
        std::fill_n(row, vectors_ * lanes, std::int8_t{-128});
        for (std::size_t i = 0; i < pattern_.size(); ++i) {
            row[i % vectors_ * lanes + i / vectors_] = by_code_[pattern_[i]];
        }
        row_of_[byte] = static_cast<std::uint32_t>(std::exchange(used_, used_ + vectors_ * lanes));
    }

    const price_source<double>* source_;
    code_view pattern_;
    std::size_t vectors_;
    /// The price of opening a gap, and of each symbol in it.
    std::array<double, 2> gap_{};
    bool usable_ = false;
    scratch_vector<std::int8_t> by_code_;
    std::array<std::uint32_t, 256> row_of_{};
    scratch_array<std::int8_t> values_;
    std::size_t used_;
};

} // namespace nearmatch::detail
