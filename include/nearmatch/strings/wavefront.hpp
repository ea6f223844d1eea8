// Global alignment of similar strings by diagonal transitions (Ukkonen, 1985; for affine gaps the
// wavefronts of Marco-Sola and others, 2021).
//
// Equal pairs are free, a mismatch costs x, and a gap o + h e. For each cost s and diagonal
// k = j - i, keep the furthest column that an alignment of that cost reaches:
//
//     I(s, k) = max( H(s - o - e, k - 1), I(s - e, k - 1) ) + 1
//     D(s, k) = max( H(s - o - e, k + 1), D(s - e, k + 1) )
//     H(s, k) = max( H(s - x, k) + 1, I(s, k), D(s, k) ), then on along equal pairs
//
// That takes about n + s^2 steps and s^2 space. It gives up once it foresees more than its budget.
#pragma once

#include <nearmatch/core/workspace.hpp>
#include <nearmatch/strings/codes.hpp>
#include <nearmatch/strings/path.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace nearmatch::detail {

/// `open` may be 0; the others are positive.
struct wavefront_costs {
    std::int32_t mismatch;
    std::int32_t open;
    std::int32_t insertion;
    std::int32_t deletion;
};

struct wavefront_result {
    enum class outcome : std::uint8_t { found, beyond_limit, gave_up };
    outcome status;
    /// The least cost, or after giving up a guess at it.
    std::int64_t cost;
};

/// Unless `Affine`, `open` is 0 and only H is kept.
template <bool Affine>
class wavefront {
public:
    /// Both strings are narrow.
    wavefront(code_view pattern, code_view text, wavefront_costs costs, workspace& work)
        : pattern_(pattern.bytes()), text_(text.bytes()), m_(static_cast<int>(pattern.size())),
          n_(static_cast<int>(text.size())), costs_(costs),
          margin_(std::max(costs.mismatch, costs.open + std::max(costs.insertion, costs.deletion)) /
                      std::min(costs.insertion, costs.deletion) +
                  2),
          work_(&work), fronts_(32, work), columns_(1000, work) {}

    /// `budget` counts diagonals, over all costs.
    wavefront_result solve(std::int64_t limit, std::size_t budget, path* out) {
        const int goal = n_ - m_;
        std::size_t next_review = budget / 64;
        for (int s = 0; s <= limit; ++s) {
            compute_front(s);
            if (at(h, s, goal) == n_) {
                if (out != nullptr) {
                    trace(s, *out);
                }
                return {wavefront_result::outcome::found, s};
            }
            if (const std::size_t spent = used_ / arrays; spent > next_review) {
                // Errors come in clusters, so an early forecast is trusted less.
                const double growth = static_cast<double>(m_ + n_) / std::max(furthest(s), 1);
                if (static_cast<double>(spent) * growth > static_cast<double>(budget)) {
                    return {wavefront_result::outcome::gave_up,
                            static_cast<std::int64_t>(s * std::min(growth, 4.0))};
                }
                next_review = std::min(2 * spent, budget);
                work_->report(spent, spent, budget);
            }
        }
        return {wavefront_result::outcome::beyond_limit, 0};
    }

private:
    static constexpr std::size_t arrays = Affine ? 3 : 1;
    static constexpr std::size_t h = 0;
    static constexpr std::size_t inserting = Affine ? 1 : h;
    static constexpr std::size_t deleting = Affine ? 2 : h;
    static constexpr int unreached = std::numeric_limits<int>::min() / 2;

    /// The diagonals [low, high], with `margin_` unreached ones on each side. Later fronts are
    /// wider by less than that, so they read it without a check.
    struct front {
        int low;
        int high;
        std::size_t zero; ///< Where diagonal 0 of H lies in `columns_`.
        std::size_t stride;
    };

    [[nodiscard]] int* row(std::size_t array, int s) const {
        const front& f = fronts_[static_cast<std::size_t>(s)];
        return &columns_[f.zero + array * f.stride];
    }

    [[nodiscard]] const int* source(std::size_t array, int s, const int* blank) const {
        return s < 0 ? blank : row(array, s);
    }

    [[nodiscard]] int at(std::size_t array, int s, int k) const {
        if (s < 0) {
            return unreached;
        }
        const front& f = fronts_[static_cast<std::size_t>(s)];
        return k < f.low || k > f.high ? unreached : row(array, s)[k];
    }

    /// The longest prefixes, together, that cost `s` or a little less.
    [[nodiscard]] int furthest(int s) const {
        int most = 0;
        for (int t = std::max(0, s - costs_.mismatch - costs_.open); t <= s; ++t) {
            const front& f = fronts_[static_cast<std::size_t>(t)];
            for (int k = f.low; k <= f.high; ++k) {
                const int j = row(h, t)[k];
                most = j < 0 ? most : std::max(most, j + (j - k));
            }
        }
        return most;
    }

    void compute_front(int s) {
        const int low = -std::min(m_, std::max(s - costs_.open, 0) / costs_.deletion);
        const int high = std::min(n_, std::max(s - costs_.open, 0) / costs_.insertion);
        const auto stride = static_cast<std::size_t>(high - low + 1 + 2 * margin_);
        const auto index = static_cast<std::size_t>(s);
        fronts_.reserve(index + 1, index);
        columns_.reserve(used_ + arrays * stride, used_);
        fronts_[index] = {low, high, used_ + static_cast<std::size_t>(margin_ - low), stride};
        std::fill_n(&columns_[used_], arrays * stride, unreached);
        used_ += arrays * stride;

        int* const reached = row(h, s);
        // Each diagonal is read before it is written, so a fresh row can stand for a missing one,
        // shifted to undo the offset at which it is read.
        const int* mismatched = source(h, s - costs_.mismatch, reached);
        const int* insertion_opened = source(h, s - costs_.open - costs_.insertion, reached + 1);
        const int* deletion_opened = source(h, s - costs_.open - costs_.deletion, reached - 1);
        const int* insertion_extended = source(inserting, s - costs_.insertion, reached + 1);
        const int* deletion_extended = source(deleting, s - costs_.deletion, reached - 1);
        int* const insertions = row(inserting, s);
        int* const deletions = row(deleting, s);
        const std::uint8_t* const pattern = pattern_;
        const std::uint8_t* const text = text_;
        const int m = m_;
        const int n = n_;
        for (int k = low; k <= high; ++k) {
            int inserted = insertion_opened[k - 1] + 1;
            int deleted = deletion_opened[k + 1];
            if constexpr (Affine) {
                inserted = std::max(inserted, insertion_extended[k - 1] + 1);
                deleted = std::max(deleted, deletion_extended[k + 1]);
                insertions[k] = inserted;
                deletions[k] = deleted;
            }
            int j = s == 0 ? 0 : std::max(std::max(inserted, deleted), mismatched[k] + 1);
            // A step over the edge leads nowhere, and the cell that it left does better than
            // any other way into this diagonal at this cost.
            const int edge = std::min(n, m + k);
            if (j > edge) {
                j = unreached;
            } else if (j >= 0) {
                j += static_cast<int>(
                    common_prefix(pattern + (j - k), text + j, static_cast<std::size_t>(edge - j)));
            }
            reached[k] = j;
        }
    }

    void trace(int s, path& out) const {
        out.end_at({static_cast<std::size_t>(m_), static_cast<std::size_t>(n_)});
        int k = n_ - m_;
        int j = n_;
        while (s > 0) {
            const int mismatched = at(h, s - costs_.mismatch, k) + 1;
            const int inserted =
                Affine ? at(inserting, s, k) : at(h, s - costs_.insertion, k - 1) + 1;
            const int deleted = Affine ? at(deleting, s, k) : at(h, s - costs_.deletion, k + 1);
            const int entered = std::max({mismatched, inserted, deleted});
            out.prepend(step::pair, static_cast<std::size_t>(j - entered));
            j = entered;
            if (entered == mismatched) {
                out.prepend(step::pair);
                s -= costs_.mismatch;
                --j;
                continue;
            }
            const bool deletes = entered == deleted;
            for (bool more = true; more;) {
                out.prepend(deletes ? step::deletion : step::insertion);
                s -= deletes ? costs_.deletion : costs_.insertion;
                k += deletes ? 1 : -1;
                j -= deletes ? 0 : 1;
                more = at(h, s - costs_.open, k) != j;
            }
            s -= costs_.open;
        }
        out.prepend(step::pair, static_cast<std::size_t>(j));
    }

    const std::uint8_t* pattern_;
    const std::uint8_t* text_;
    int m_;
    int n_;
    wavefront_costs costs_;
    int margin_;
    workspace* work_;
    scratch_array<front> fronts_;
    scratch_array<int> columns_;
    std::size_t used_ = 0;
};

} // namespace nearmatch::detail
