// Global alignment of similar strings by diagonal transitions (Ukkonen, 1985; for affine gaps the
// wavefronts of Marco-Sola and others, 2021).
//
// Equal pairs are free, a mismatch costs x, and a gap o + h e, on the cheaper of up to two lines.
// For each cost s and diagonal k = j - i, keep the furthest column that an alignment of that cost
// reaches:
//
//     I(s, k) = max( H(s - o - e, k - 1), I(s - e, k - 1) ) + 1
//     D(s, k) = max( H(s - o - e, k + 1), D(s - e, k + 1) )
//     H(s, k) = max( H(s - x, k) + 1, I(s, k), D(s, k) ), then on along equal pairs
//
// That takes about n + s^2 steps. Every H is kept for the traceback, but only the last e of I and
// D. It gives up once it foresees more than its budget.
#pragma once

#include <nearmatch/pricing/reduced_prices.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/wavefront/wavefront_kernel.hpp>

namespace nearmatch::detail {

/// The last `extend` fronts of I or of D. A gap that grows moves on by one diagonal and `extend`
/// in cost, so it keeps its place if the rows are shifted by s / extend.
class gap_fronts {
public:
    gap_fronts(std::int32_t extend, std::int32_t direction, workspace& work)
        : extend_(extend), direction_(direction), values_(0, work) {}

    /// The row for cost s, by diagonal, with room for `width` diagonals on either side of 0.
    std::int32_t* row(std::int32_t s, std::int32_t width) {
        if (const std::int32_t needed = width + s / extend_; needed > half_) {
            widen(2 * needed);
        }
        return values_.data() + std::ptrdiff_t{s % extend_ * 2 + 1} * half_ -
               std::ptrdiff_t{direction_} * (s / extend_);
    }

private:
    void widen(std::int32_t half) {
        const auto rows = static_cast<std::size_t>(extend_);
        const auto before = 2 * static_cast<std::size_t>(half_);
        const auto after = 2 * static_cast<std::size_t>(half);
        const std::size_t rim = (after - before) / 2;
        values_.reserve(rows * after, rows * before);
        for (std::size_t r = rows; r-- > 0;) {
            std::int32_t* to = &values_[r * after];
            std::copy_backward(values_.data() + r * before, values_.data() + (r + 1) * before,
                               to + rim + before);
            std::fill_n(to, rim, unreached);
            std::fill_n(to + rim + before, rim, unreached);
        }
        half_ = half;
    }

    std::int32_t extend_;
    std::int32_t direction_;
    std::int32_t half_ = 0;
    scratch_array<std::int32_t> values_;
};

/// Decides when to give up, by a forecast from the progress so far.
class wavefront_budget {
public:
    /// `most` and `patience` count diagonals, summed over all costs. No forecast is made before
    /// `patience` of them.
    wavefront_budget(std::size_t most, std::size_t patience)
        : most_(most), next_review_(std::max(most / 64, std::min(most / 4, patience))) {}

    [[nodiscard]] bool due(std::size_t spent) const { return spent > next_review_; }

    /// A guess at the whole cost if it is time to give up. `growth` is the symbols of both strings
    /// over those that `cost` has paid for.
    NEARMATCH_NOINLINE std::optional<std::int64_t> review(std::size_t spent, std::int32_t cost,
                                                          double growth, workspace& work) {
        // The whole would take growth^2 times as much. Errors come in clusters, so an early
        // forecast is trusted less.
        if (static_cast<double>(spent) * growth > static_cast<double>(most_)) {
            return static_cast<std::int64_t>(cost * std::min(growth, 4.0));
        }
        next_review_ = std::min(2 * spent, most_);
        work.report(spent, spent, most_);
        return std::nullopt;
    }

private:
    std::size_t most_;
    std::size_t next_review_;
};

/// If `Lines` is 0, the gap cost is one line whose `open` is 0, and only H is kept.
template <std::size_t Lines>
class wavefront {
    using kernel = wavefront_kernel<Lines>;
    using index = std::int32_t;
    static constexpr std::size_t lines = std::max<std::size_t>(Lines, 1);

public:
    /// The diagonals [low, high] of H, with `margin_` unreached ones on each side. The fronts that
    /// read it are wider by less than that, so they need no check.
    struct front {
        index low;
        index high;
        index* columns;
    };

    /// Both strings must be narrow: their codes are bytes.
    wavefront(code_view pattern, code_view text, reduced_prices costs, workspace& work)
        : pattern_(pattern), text_(text), m_(static_cast<index>(pattern.size())),
          n_(static_cast<index>(text.size())), costs_(costs), dearest_(costs.dearest()),
          work_(&work), vector_bytes_(simd::vector_bytes(work.settings())), fronts_(32, work),
          memory_(3000, &work) {
        index least_extension = costs.lines[0].insertion;
        for (std::size_t k = 0; k < lines; ++k) {
            const auto [open, insertion, deletion] = costs.lines[k];

            least_extension = std::min(least_extension, std::min(insertion, deletion));
            if constexpr (Lines > 0) {
                gaps_[2 * k].emplace(insertion, 1, work);
                gaps_[2 * k + 1].emplace(deletion, -1, work);
            }
        }
        margin_ = dearest_ / least_extension + 2;
        job_.pattern = readable(pattern_, short_strings_.data());
        job_.text = readable(text_, &short_strings_[4]);
        job_.m = m_;
        job_.n = n_;
    }

    template <path_or_null Out>
    attempt solve(std::int64_t limit, wavefront_budget budget, Out out) {
        while (cost_ < limit) {
            advance();
            if (at(cost_, n_ - m_) == n_) {
                if constexpr (traces<Out>) {
                    trace(cost_, *out);
                }
                return {attempt::outcome::found, cost_};
            }
            if (budget.due(spent_)) {
                const double growth = static_cast<double>(m_ + n_) / std::max(furthest(), 1);
                if (const auto guess = budget.review(spent_, cost_, growth, *work_)) {
                    return {attempt::outcome::gave_up, *guess};
                }
            }
        }
        return {attempt::outcome::beyond_limit, 0};
    }

    NEARMATCH_NOINLINE void advance() {
        add_front(++cost_, job_);
        if (cost_ == 0) {
            job_.reached[0] = 0;
            job_.horizon = job_.extend(0);
        } else {
            simd::dispatch(vector_bytes_, job_);
        }
    }

    /// The cost of the last front, and -1 before the first.
    [[nodiscard]] index cost() const { return cost_; }
    [[nodiscard]] std::size_t spent() const { return spent_; }
    /// The column that no front has passed.
    [[nodiscard]] index horizon() const { return job_.horizon; }

    [[nodiscard]] const front& front_at(index s) const {
        return fronts_[static_cast<std::size_t>(s)];
    }

    [[nodiscard]] index at(index s, index k) const {
        return s < 0 || k < front_at(s).low || k > front_at(s).high ? unreached
                                                                    : front_at(s).columns[k];
    }

    /// The most symbols, of both strings together, that one of the last few fronts has aligned.
    [[nodiscard]] NEARMATCH_NOINLINE index furthest() const {
        index most = 0;
        for (index t =
                 std::max(0, cost_ - costs_.mismatch -
                                 std::min(costs_.lines[0].open, costs_.lines[lines - 1].open));
             t <= cost_; ++t) {
            for (index k = front_at(t).low; k <= front_at(t).high; ++k) {
                const index j = front_at(t).columns[k];
                most = j < 0 ? most : std::max(most, j + (j - k));
            }
        }
        return most;
    }

private:
    static const std::uint8_t* readable(code_view symbols, std::uint8_t* four_bytes) {
        if (symbols.size() >= 4) {
            return symbols.bytes();
        }
        std::copy_n(symbols.bytes(), symbols.size(), four_bytes);
        return four_bytes;
    }

    /// Makes room for the front of cost s, and points the kernel at it.
    void add_front(index s, kernel& job) {
        job.low = job.high = 0;
        for (std::size_t k = 0; k < lines; ++k) {
            const auto [open, insertion, deletion] = costs_.lines[k];
            job.low = std::min(job.low, -std::min(m_, (s - open) / deletion));
            job.high = std::max(job.high, std::min(n_, (s - open) / insertion));
        }
        const index right_margin = margin_ + kernel::overshoot;
        const index width = job.high - job.low + 1;
        const auto size =
            static_cast<std::size_t>(margin_) + static_cast<std::size_t>(width + right_margin);
        auto* const block =
            static_cast<index*>(memory_.allocate(size * sizeof(index), alignof(index)));
        job.reached = block + margin_ - job.low;
        fronts_.reserve(static_cast<std::size_t>(s) + 1, static_cast<std::size_t>(s));
        fronts_[static_cast<std::size_t>(s)] = {job.low, job.high, job.reached};
        spent_ += size;

        // Each diagonal is read before it is written, so the new row can stand for one of a cost
        // below 0, shifted to undo the offset at which it is read.
        const auto source = [&](index cost, index offset) {
            return cost > s ? job.reached - offset : front_at(s - cost).columns;
        };
        if (s <= dearest_) {
            std::fill_n(block, size, unreached);
        } else {
            std::fill_n(block, margin_, unreached);
            std::fill_n(block + margin_ + width, right_margin, unreached);
        }
        job.mismatched = source(costs_.mismatch, 0);
        for (std::size_t k = 0; k < lines; ++k) {
            const auto [open, insertion, deletion] = costs_.lines[k];
            job.lines[k].insertion_opened = source(open + insertion, -1);
            job.lines[k].deletion_opened = source(open + deletion, 1);
            if constexpr (Lines > 0) {
                const index reach = std::max(-job.low, job.high) + kernel::overshoot + 1;
                job.lines[k].insertions = gaps_[2 * k]->row(s, reach);
                job.lines[k].deletions = gaps_[2 * k + 1]->row(s, reach);
            }
        }
    }

    /// The edit before a run of equal pairs is any that lands within the run. Of those it prefers a
    /// mismatch, then the shortest gap, then a deletion.
    void trace(index s, path& out) const {
        out.end_at({pattern_.size(), text_.size()});
        while (s > 0) {
            const auto [i, j] = out.begin();
            const auto column = static_cast<index>(j);
            const index k = column - static_cast<index>(i);
            const auto lands = [&, row = i, end = j](index entered, step kind, index length,
                                                     index price) {
                const auto pairs = static_cast<std::size_t>(column - entered);
                if (entered < 0 || common_prefix(pattern_.bytes() + row - pairs,
                                                 text_.bytes() + end - pairs, pairs) < pairs) {
                    return false;
                }
                out.prepend(step::match, pairs);
                out.prepend(kind, static_cast<std::size_t>(length));
                s -= price;
                return true;
            };
            bool found = lands(at(s - costs_.mismatch, k) + 1, step::mismatch, 1, costs_.mismatch);
            for (index h = 1; !found; ++h) {
                for (std::size_t line = 0; line < lines && !found; ++line) {
                    const auto [open, insertion, deletion] = costs_.lines[line];
                    const index deleted = open + h * deletion;
                    const index inserted = open + h * insertion;
                    found = lands(at(s - deleted, k + h), step::deletion, h, deleted) ||
                            lands(at(s - inserted, k - h) + h, step::insertion, h, inserted);
                }
            }
        }
        out.prepend(step::match, out.begin().column);
    }

    code_view pattern_;
    code_view text_;
    index m_;
    index n_;
    reduced_prices costs_;
    index dearest_;
    index margin_ = 0;
    workspace* work_;
    std::size_t vector_bytes_;
    scratch_array<front> fronts_;
    std::pmr::monotonic_buffer_resource memory_;
    /// I and D of each line.
    std::array<slot<gap_fronts>, 2 * Lines> gaps_;
    std::array<std::uint8_t, 8> short_strings_{};
    kernel job_{};
    index cost_ = -1;
    std::size_t spent_ = 0;
};

} // namespace nearmatch::detail
