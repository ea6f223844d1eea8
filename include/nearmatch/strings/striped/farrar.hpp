// Fills the whole table with farrar_kernel.hpp, in every mode: the engine for short pairs, and for
// those that are too unlike for a band.
//
// For an alignment it keeps the costs alone. The step into a cell is a pair if that gives its cost,
// and else the shortest gap that does. A large table is kept one block of columns at a time, and
// each block is filled again from the state before it.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/pricing/uniform.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/striped/farrar_kernel.hpp>

namespace nearmatch::detail {

/// The range of the sums that the kernel forms, in units of 1 / scale.
struct farrar_range {
    farrar_range(const gotoh_table& costs, const constant_gaps& gaps, std::size_t m, std::size_t n,
                 free_ends ends) {
        const auto dearest = [](const std::array<constant_line, 2>& lines, double length) {
            return std::max(lines[0].open + lines[0].extend * length,
                            lines[1].open + lines[1].extend * length);
        };
        const auto rows = static_cast<double>(m + simd::widest_vector);
        // Dearer than the two gaps that can replace it, a pair is never used.
        dearest_pair = costs.scale * (dearest(gaps.insertion, 1) + dearest(gaps.deletion, 1)) + 1;
        never = 2 * dearest_pair +
                costs.scale *
                    ((ends.interior ? 0 : cheapest_gap(gaps.deletion, rows)) +
                     (ends.text_begin ? 0 : cheapest_gap(gaps.insertion, static_cast<double>(n))));
        magnitude = std::max(
            never + dearest_pair + costs.scale * dearest(gaps.deletion, rows / 2 + 1),
            -costs.scale * std::min(costs.pairs.least, 0.0) * static_cast<double>(std::min(m, n)));
    }

    [[nodiscard]] bool narrow() const { return magnitude <= 32767; }

    double dearest_pair;
    double never;
    double magnitude;
};

/// The columns that are kept at a time for an alignment.
inline std::size_t farrar_block(std::size_t m, std::size_t n) {
    constexpr std::size_t cells_in_cache = std::size_t{1} << 21U;
    const std::size_t root = std::size_t{2} << std::bit_width(n) / 2;
    return std::min({n, std::size_t{16384}, std::max(m * n <= cells_in_cache ? n : 0, root)});
}

template <class Value>
class farrar {
public:
    /// Neither string is empty, both are narrow, and the range fits a `Value`.
    farrar(const gotoh_table& costs, const constant_gaps& gaps, const farrar_range& range,
           code_view pattern, code_view text, free_ends ends, workspace& work)
        : text_(text), m_(pattern.size()), ends_(ends), lines_(gaps.lines), scale_(costs.scale),
          work_(&work), vector_bytes_(simd::vector_bytes(work.settings())),
          lanes_(vector_bytes_ / sizeof(Value)), vectors_(round_up(m_, lanes_) / lanes_),
          size_(vectors_ * lanes_), kept_size_(size_ + lines_ * lanes_),
          never_(static_cast<Value>(range.never)), places_(m_, work),
          profile_(0, work, simd::widest_vector), values_(0, work, simd::widest_vector),
          checkpoints_(0, work) {
        for (std::size_t k = 0; k < 2; ++k) {
            insertion_[k] = {whole(gaps.insertion[k].open), whole(gaps.insertion[k].extend)};
            deletion_[k] = {whole(gaps.deletion[k].open), whole(gaps.deletion[k].extend)};
        }
        for (std::size_t i = 0, lane = 0; i < m_; ++lane) {
            for (std::size_t vector = 0; vector < vectors_ && i < m_; ++vector) {
                places_[i++] = {static_cast<std::uint32_t>(vector),
                                static_cast<std::uint32_t>(lane)};
            }
        }
        fill_profile(costs.pairs, pattern, range.dearest_pair);
    }

    /// The least cost. If that is within the limit, `out` gets the alignment.
    template <path_or_null Out>
    double solve(double limit, [[maybe_unused]] Out out) {
        const std::size_t n = text_.size();
        start(traces<Out> ? farrar_block(m_, n) : std::min<std::size_t>(n, 1024), traces<Out>);
        // Of several ends with one cost, the first column counts.
        std::int64_t cost = ends_.any_end ? 0 : ends_.may_end(0, n) ? at(m_, 0) : never_;
        std::size_t end = 0;
        for (std::size_t first = 0; first < n; first += block_) {
            if (traces<Out> && block_ < n) {
                copy_state(&checkpoints_[first / block_ * state_size()], true);
            }
            const std::size_t count = fill_block(first);
            for (std::size_t k = 0; k < (ends_.any_end    ? lanes_
                                         : ends_.text_end ? count
                                                          : 0);
                 ++k) {
                const Value found = ends_.any_end ? least_[k] : bottom_[k];
                const std::size_t j =
                    first + (ends_.any_end ? static_cast<std::size_t>(least_[lanes_ + k]) : k + 1);
                if (found < cost || (found == cost && j < end)) {
                    cost = found;
                    end = j;
                }
            }
            work_->report(count * (vectors_ + 8), first, n);
        }
        for (std::size_t i = ends_.pattern_end ? 0 : m_; i <= m_ && !ends_.any_end; ++i) {
            if (at(i, n) < cost) {
                cost = at(i, n);
                end = n;
            }
        }
        if constexpr (traces<Out>) {
            if (static_cast<double>(cost) / scale_ <= limit) {
                trace(first_with(cost, end), *out);
            }
        }
        return static_cast<double>(cost) / scale_;
    }

    /// Calls `visit(j, cost)` for each column from 1 in which an alignment within the limit can
    /// end.
    template <class Visit>
    void each_end(double limit, Visit visit) {
        const std::size_t n = text_.size();
        const bool any_row = ends_.may_end(1, 1);
        start(std::min<std::size_t>(n, 256), false);
        const scratch_array<Value> lanes(any_row ? block_ * lanes_ : 0, *work_);
        column_least_ = lanes.data();
        for (std::size_t first = 0; first < n; first += block_) {
            const std::size_t count = fill_block(first);
            // Most blocks of a local search have no such cell.
            const bool none =
                any_row && *std::min_element(least_, least_ + lanes_) > limit * scale_;
            for (std::size_t k = 0; k < count && !none; ++k) {
                std::int64_t cost =
                    any_row ? *std::min_element(&lanes[k * lanes_], &lanes[k * lanes_] + lanes_)
                            : bottom_[k];
                for (std::size_t i = 0; i < m_ && ends_.pattern_end && first + k + 1 == n; ++i) {
                    cost = std::min(cost, at(i, n));
                }
                if (static_cast<double>(cost) <= limit * scale_) {
                    visit(first + k + 1, cost);
                }
            }
            work_->report(count * (vectors_ + 8), first, n);
        }
    }

    /// The same with the two strings exchanged: for each row from 1 in which one can end. That must
    /// be in the last column, or with `text_end` anywhere in the last row.
    template <class Visit>
    void each_end_by_row(double limit, Visit visit) {
        const std::size_t n = text_.size();
        start(n, false);
        fill_block(0);
        const std::int64_t in_last_row =
            ends_.text_end ? *std::min_element(bottom_, bottom_ + n) : never_;
        for (std::size_t i = 1; i <= m_; ++i) {
            if (const std::int64_t cost = std::min(at(i, n), i == m_ ? in_last_row : never_);
                static_cast<double>(cost) <= limit * scale_) {
                visit(i, cost);
            }
        }
        work_->report(n * (vectors_ + 8), 1, 1);
    }

private:
    struct place {
        std::uint32_t vector;
        std::uint32_t lane;
    };

    [[nodiscard]] Value whole(double price) const { return static_cast<Value>(price * scale_); }
    [[nodiscard]] std::size_t offset(std::size_t i) const {
        return places_[i].vector * lanes_ + places_[i].lane;
    }
    [[nodiscard]] std::size_t state_size() const { return kept_size_ + lines_ * size_; }

    static std::int64_t gap(const std::array<farrar_line<Value>, 2>& lines, std::size_t length) {
        const auto h = static_cast<std::int64_t>(length);
        return h == 0 ? 0
                      : std::min(lines[0].open + h * lines[0].extend,
                                 lines[1].open + h * lines[1].extend);
    }

    /// Lays out the prices of each text symbol against the pattern. Rows beyond it never pair.
    void fill_profile(const pair_table<double>& pairs, code_view pattern, double dearest) {
        const auto price = [&](double value) {
            return static_cast<Value>(std::min(value * scale_, dearest));
        };
        // Under two prices, the symbols that the pattern lacks share the first row of prices.
        constexpr std::uint32_t unused = 0;
        std::size_t size = size_;
        const code_view own = pairs.uniform ? pattern : text_;
        for (std::size_t k = 0; k < own.size(); ++k) {
            std::uint32_t& row = profile_of_[own.bytes()[k]];
            row =
                row == unused ? static_cast<std::uint32_t>(std::exchange(size, size + size_)) : row;
        }
        profile_.reserve(size);
        Value* const profile = profile_.data();
        if (pairs.uniform) {
            std::fill_n(profile, size_, price(infinity<double>()));
            for (std::size_t i = 0; i < m_; ++i) {
                profile[offset(i)] = price(pairs.mismatch);
            }
            for (std::size_t at = size_; at < size; at += size_) {
                std::copy_n(profile, size_, profile + at);
            }
            for (std::size_t i = 0; i < m_; ++i) {
                profile[profile_of_[pattern.bytes()[i]] + offset(i)] = price(pairs.match);
            }
            return;
        }
        // The first row holds the pattern's codes, in the order of the lanes.
        std::fill_n(profile, size_, 256);
        for (std::size_t i = 0; i < m_; ++i) {
            profile[offset(i)] = pattern.bytes()[i];
        }
        std::array<Value, 257> prices{};
        prices.back() = price(infinity<double>());
        for (code b = 0; b < std::min(pairs.columns, profile_of_.size()); ++b) {
            if (profile_of_[b] != unused) {
                const double* const kept = pairs.entries.empty() ? nullptr : &pairs.entries[b];
                for (code a = 0; a < std::min(pairs.rows, prices.size() - 1); ++a) {
                    prices[a] = price(kept != nullptr ? kept[a * pairs.columns] : pairs(a, b));
                }
                Value* const row = profile + profile_of_[b];
                for (std::size_t at = 0; at < size_; at += 2) {
                    row[at] = prices[static_cast<std::size_t>(profile[at])];
                    row[at + 1] = prices[static_cast<std::size_t>(profile[at + 1])];
                }
            }
        }
    }

    /// Makes room for blocks of so many columns, and fills column 0.
    void start(std::size_t block, bool keeps) {
        block_ = block;
        stride_ = keeps ? kept_size_ : 0;
        values_.reserve(state_size() + 2 * lanes_ + block * (stride_ + 2) + 1);
        checkpoints_.reserve(keeps && block < text_.size()
                                 ? round_up(text_.size(), block) / block * state_size()
                                 : 0);
        inserted_ = values_.data();
        least_ = inserted_ + lines_ * size_;
        columns_ = least_ + 2 * lanes_;
        bottom_ = columns_ + kept_size_ + block * stride_;
        top_ = bottom_ + block;
        std::fill(inserted_, columns_ + kept_size_, never_);
        for (std::size_t lane = 0, i = 1; lane < lanes_; ++lane) {
            for (std::size_t vector = 0; vector < vectors_; ++vector, ++i) {
                columns_[vector * lanes_ + lane] =
                    static_cast<Value>(ends_.pattern_begin ? 0 : gap(deletion_, i));
            }
        }
    }

    /// Saves the last column and I, or restores them as those before a block.
    void copy_state(Value* saved, bool saves) {
        if (saves) {
            std::copy_n(inserted_, lines_ * size_,
                        std::copy_n(columns_ + filled_ * stride_, kept_size_, saved));
        } else {
            std::copy_n(saved, kept_size_, columns_);
            std::copy_n(saved + kept_size_, lines_ * size_, inserted_);
            filled_ = 0;
        }
    }

    /// Fills the columns after `first`, which must be the last so far. Returns how many.
    std::size_t fill_block(std::size_t first) {
        if (filled_ * stride_ > 0) {
            std::copy_n(columns_ + filled_ * stride_, kept_size_, columns_);
        }
        first_ = first;
        filled_ = std::min(block_, text_.size() - first);
        for (std::size_t j = 0; j <= filled_; ++j) {
            top_[j] = static_cast<Value>(ends_.text_begin ? 0 : gap(insertion_, first + j));
        }
        lines_ == 1 ? run_kernel<1>() : run_kernel<2>();
        return filled_;
    }

    template <std::size_t Lines>
    void run_kernel() {
        farrar_kernel<Value, Lines> kernel{vectors_,
                                           insertion_,
                                           deletion_,
                                           never_,
                                           ends_.interior ? Value{0} : never_,
                                           profile_of_.data(),
                                           profile_.data(),
                                           text_.bytes() + first_,
                                           filled_,
                                           top_,
                                           columns_,
                                           stride_,
                                           inserted_,
                                           bottom_,
                                           places_[m_ - 1].vector,
                                           places_[m_ - 1].lane,
                                           least_,
                                           column_least_};
        simd::dispatch(vector_bytes_, kernel);
    }

    /// Makes column j and the one before it readable.
    void load(std::size_t j) {
        const std::size_t first = excess(j, 1) / block_ * block_;
        if (first != first_) {
            copy_state(&checkpoints_[first / block_ * state_size()], false);
            fill_block(first);
        }
    }

    /// H(i, j), in a column that is readable.
    [[nodiscard]] std::int64_t at(std::size_t i, std::size_t j) const {
        if (i == 0) {
            return ends_.text_begin ? 0 : gap(insertion_, j);
        }
        const auto [vector, lane] = places_[i - 1];
        const Value* const column = columns_ + (j - first_) * stride_ + lane;
        const std::int64_t rows = vector;
        return std::min<std::int64_t>(
            column[vector * lanes_],
            std::min(column[size_] + rows * deletion_[0].extend,
                     column[kept_size_ - lanes_] + rows * deletion_[1].extend));
    }

    /// Finds the shortest gap that leads to the cell, or on a tie the deletion. It goes on to
    /// earlier blocks only once no deletion can be the one.
    void step_over_gap(std::int64_t cost, path& out) {
        const auto [i, j] = out.begin();
        for (std::size_t h = 1; h <= i || h <= j - first_; ++h) {
            if (h <= i && at(i - h, j) + gap(deletion_, h) == cost) {
                return out.prepend(step::deletion, h);
            }
            if (h <= j - first_ && at(i, j - h) + gap(insertion_, h) == cost) {
                return out.prepend(step::insertion, h);
            }
        }
        std::size_t from = first_;
        do {
            load(from--);
        } while (at(i, from) + gap(insertion_, j - from) != cost);
        out.prepend(step::insertion, j - from);
    }

    /// The first cell of column j that has the cost, and in which an alignment may end.
    cell_index first_with(std::int64_t cost, std::size_t j) {
        load(j);
        std::size_t i = ends_.may_end(1, text_.size() - j) ? 0 : m_;
        while (at(i, j) != cost) {
            ++i;
        }
        return {i, j};
    }

    void trace(cell_index end, path& out) {
        for (out.end_at(end);;) {
            auto [i, j] = out.begin();
            load(j);
            std::int64_t cost = at(i, j);
            if (cost == 0 && ends_.may_begin(i, j)) {
                return;
            }
            if (i == 0 || j == 0) {
                return out.prepend(i == 0 ? step::insertion : step::deletion, i + j);
            }
            std::size_t pairs = 0;
            for (; i > 0 && j > first_ && (cost != 0 || !ends_.interior); --i, --j, ++pairs) {
                const std::int64_t before = at(i - 1, j - 1);
                if (before + profile_[profile_of_[text_.bytes()[j - 1]] + offset(i - 1)] != cost) {
                    break;
                }
                cost = before;
            }
            pairs > 0 ? out.prepend(step::pair, pairs) : step_over_gap(cost, out);
        }
    }

    code_view text_;
    std::size_t m_;
    free_ends ends_;
    std::size_t lines_;
    double scale_;
    workspace* work_;
    std::size_t vector_bytes_;
    std::size_t lanes_;
    std::size_t vectors_;
    /// The values in a column, without and with the deletions that enter its lanes.
    std::size_t size_;
    std::size_t kept_size_;
    Value never_;
    std::array<farrar_line<Value>, 2> insertion_{};
    std::array<farrar_line<Value>, 2> deletion_{};
    scratch_array<place> places_;
    std::array<std::uint32_t, 256> profile_of_{};
    scratch_array<Value> profile_;
    /// The arrays of the kernel lie in `values_`.
    scratch_array<Value> values_;
    Value* inserted_ = nullptr;
    Value* least_ = nullptr;
    Value* column_least_ = nullptr;
    Value* columns_ = nullptr;
    Value* bottom_ = nullptr;
    Value* top_ = nullptr;
    scratch_array<Value> checkpoints_;
    std::size_t block_ = 0;
    std::size_t stride_ = 0;
    /// The readable columns are `first_` and the `filled_` after it.
    std::size_t first_ = 0;
    std::size_t filled_ = 0;
};

} // namespace nearmatch::detail
