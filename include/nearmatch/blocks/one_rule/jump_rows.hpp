// The rows of the jump recurrence, in the form of strings/dp/sweep.hpp:
//
//     M(i, j) = min( H(i-1, j-1), entry + lead[j-1] ) + sub(i, j)
//
// So H holds only alignments that have a pair. Each row tells where its H is least.
#pragma once

#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/band/gotoh_kernel.hpp>
#include <nearmatch/strings/dp/sweep.hpp>

namespace nearmatch::detail {

/// A cost with a row or a column.
using placed_cost = tagged<double, std::size_t>;

template <class Table>
struct jump_task {
    const Table* costs;
    code_view text;
    span<const double> lead;
    std::size_t rows;
    /// The factor that makes every price whole, if the lanes are used.
    double scale;
};

/// Scalar rows, which serve any table.
template <class Table>
class track_rows {
public:
    track_rows(const jump_task<Table>& task, workspace& work)
        : task_(task), h_(task.text.size() + 1, &work),
          insertions_(task.costs->insertions, 1, task.text.size(), work),
          deletions_(task.costs->deletions, h_.size(), task.rows, work) {}

    placed_cost advance(code symbol, double entry) {
        ++i_;
        insertions_.clear(0);
        placed_cost least;
        cell diagonal;
        for (std::size_t j = 1; j < h_.size(); ++j) {
            const cell pair = std::min(diagonal, cell{entry + task_.lead[j - 1]}) +
                              task_.costs->pairs(symbol, task_.text[j - 1]);
            const cell n = std::min(pair, deletions_.close(j, i_, symbol));
            deletions_.open(j, i_, pair);
            diagonal = h_[j];
            h_[j] = std::min(n, insertions_.close(0, j, task_.text[j - 1]));
            insertions_.open(0, j, n);
            least = std::min(least, {h_[j].cost, j});
        }
        return least;
    }

private:
    using cell = tagged<double, no_tracer::tag>;

    jump_task<Table> task_;
    std::size_t i_ = 0;
    scratch_vector<cell> h_;
    gap_tracks<decltype(Table::insertions), cell> insertions_;
    gap_tracks<decltype(Table::deletions), cell> deletions_;
};

/// Computes one row on vector lanes.
struct jump_kernel {
    gotoh_row<std::int32_t> row;
    const std::int32_t* lead;
    std::int32_t entry;
    first_minimum least;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        using vector = simd::lanes<std::int32_t, Bytes>;
        const vector entered = simd::splat<Bytes>(entry);
        std::int32_t* const h = row.h;
        const std::int32_t* const leads = lead;
        for (std::size_t j = 0, end = row.end; j < end; j += vector::count) {
            min(vector::load(h + j), vector::load(leads + j) + entered).store(h + j);
        }
        row.run<Bytes>();
        least.run<Bytes>();
    }
};

/// Rows on lanes, for lines whose sums fit, if no insertion is negative or forbidden for a symbol.
template <std::same_as<gotoh_table> Table>
class lane_rows {
public:
    lane_rows(const jump_task<Table>& task, workspace& work)
        : task_(task), work_(&work), width_(round_up(task.text.size() + 1, gotoh_block)),
          deletion_lines_(task.costs->deletions.size()),
          cells_((2 + deletion_lines_ + task.costs->insertions.size()) * width_, never, &work),
          lines_(&work), profiles_(&work) {
        std::transform(task.lead.begin(), task.lead.end(), &cells_[width_],
                       [&](double value) { return whole(value); });
        const auto add_line = [&](double open) {
            return lines_
                .emplace_back(gotoh_line<std::int32_t>{
                    whole(open), 0, &cells_[(2 + lines_.size()) * width_], never})
                .column;
        };
        std::for_each(task.costs->deletions.opens.begin(), task.costs->deletions.opens.end(),
                      add_line);
        const line_table<double>& insertions = task.costs->insertions;
        for (std::size_t k = 0; k < insertions.size(); ++k) {
            std::int32_t* const sums = add_line(insertions.opens[k]);
            sums[0] = 0;
            for (std::size_t j = 1; j < width_; ++j) {
                sums[j] =
                    sums[j - 1] +
                    (j <= task.text.size() ? whole(insertions.extend(task.text[j - 1])[k]) : 0);
            }
        }
    }

    placed_cost advance(code symbol, double entry) {
        for (std::size_t k = 0; k < lines_.size(); ++k) {
            lines_[k].extend =
                k < deletion_lines_ ? whole(task_.costs->deletions.extend(symbol)[k]) : 0;
            lines_[k].carry = never;
        }
        jump_kernel kernel{{cells_.data(), profile(symbol), lines_.data(),
                            lines_.data() + deletion_lines_, deletion_lines_,
                            lines_.size() - deletion_lines_, never, never, never, 0, width_},
                           &cells_[width_],
                           whole(entry),
                           {cells_.data(), 1, task_.text.size() + 1}};
        simd::dispatch(simd::vector_bytes(work_->settings()), kernel);
        const std::int32_t least = cells_[kernel.least.found];
        return least < never / 2 ? placed_cost{least / task_.scale, kernel.least.found}
                                 : placed_cost{};
    }

private:
    static constexpr std::int32_t never = gotoh_infinity<std::int32_t>;

    [[nodiscard]] std::int32_t whole(double value) const {
        return is_finite(value) ? static_cast<std::int32_t>(value * task_.scale) : never;
    }

    /// The symbol's prices along the text. They are kept while they fit in 64 MiB.
    const std::int32_t* profile(code symbol) {
        if (const auto* known = profiles_.find(symbol)) {
            return known->data();
        }
        if (profiles_.size() * width_ >
            std::min(work_->settings().memory_limit / 16, std::size_t{1} << 24U)) {
            profiles_.clear();
        }
        scratch_vector<std::int32_t>& prices = profiles_.add(symbol, {width_, work_}).value;
        for (std::size_t j = 0; j < task_.text.size(); ++j) {
            prices[j + 1] = whole(task_.costs->pairs(symbol, task_.text[j]));
        }
        return prices.data();
    }

    jump_task<Table> task_;
    workspace* work_;
    std::size_t width_;
    std::size_t deletion_lines_;
    /// H, the lead, and a row for each line.
    scratch_vector<std::int32_t> cells_;
    scratch_vector<gotoh_line<std::int32_t>> lines_;
    hash_map<code, scratch_vector<std::int32_t>> profiles_;
};

} // namespace nearmatch::detail
