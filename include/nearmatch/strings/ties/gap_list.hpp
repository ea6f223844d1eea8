// An alignment as the list of its gaps, which can be read from either end.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/strings/dp/hamming.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

inline cell_index after_pairs(cell_index cell, std::size_t count) {
    return {cell.row + count, cell.column + count};
}

/// What lies between two pairs: a deletion, an insertion, or both.
struct placed_gap {
    cell_index begin;
    std::size_t deleted = 0;
    std::size_t inserted = 0;
    /// Among the pairs since the gap before, if the path has told them and nothing has moved.
    std::size_t mismatches_before = untold;

    static constexpr std::size_t untold = ~std::size_t{0};

    [[nodiscard]] bool empty() const { return deleted + inserted == 0; }
    [[nodiscard]] cell_index end() const { return {begin.row + deleted, begin.column + inserted}; }
};

/// Pairs fill the room between the gaps, and at least one lies between two of them. After `mirror`,
/// rows and columns count from the ends of the strings.
class gap_list {
public:
    gap_list(const path& steps, code_view pattern, code_view text, free_ends free)
        : gaps(&steps.work()), begin(steps.begin()), end(begin), pattern_(pattern), text_(text),
          ends_(free) {
        const span<const path::run> runs = steps.runs();
        gaps.reserve(runs.size());
        const bool told = !steps.has_pairs();
        std::size_t mismatches = 0;
        for (const path::run* next = runs.end(); next-- != runs.begin();) {
            const std::size_t rows =
                next->length * static_cast<std::size_t>(next->kind != step::insertion);
            const std::size_t columns =
                next->length * static_cast<std::size_t>(next->kind != step::deletion);
            mismatches += next->length * static_cast<std::size_t>(next->kind == step::mismatch);
            if (rows != columns) {
                append(
                    {end, rows, columns, told ? std::exchange(mismatches, 0) : placed_gap::untold});
            }
            end = {end.row + rows, end.column + columns};
        }
    }

    /// The gap becomes a part of the last one if no pair lies between them.
    void append(const placed_gap& next) {
        if (!gaps.empty() && gaps.back().end().row == next.begin.row) {
            gaps.back().deleted += next.deleted;
            gaps.back().inserted += next.inserted;
        } else if (!next.empty()) {
            gaps.push_back(next);
        }
    }

    void mirror() {
        const auto opposite = [&](cell_index cell) -> cell_index {
            return {pattern_.size() - cell.row, text_.size() - cell.column};
        };
        for (placed_gap& each : gaps) {
            each = {opposite(each.end()), each.deleted, each.inserted};
        }
        std::reverse(gaps.begin(), gaps.end());
        end = opposite(std::exchange(begin, opposite(end)));
        mirrored_ = !mirrored_;
    }

    /// The list must not be mirrored. If pairs are told `by_code`, the path gets matches and
    /// mismatches.
    void write(path& out, bool by_code) const {
        const auto prepend_pairs = [&](std::size_t count) {
            for (std::size_t size = 0; by_code && count > 0; count -= size) {
                size = std::min<std::size_t>(count, 64);
                const auto [i, j] = out.begin();
                out.prepend_pairs(
                    equal_elements(pattern_.bytes() + i - size, text_.bytes() + j - size, size),
                    size);
            }
            out.prepend(step::pair, count);
        };
        out.expect_suffix(0);
        out.end_at(end);
        for (const placed_gap* next = gaps.end(); next != gaps.begin();) {
            prepend_pairs(out.begin().row - (--next)->end().row);
            out.prepend(step::insertion, next->inserted);
            out.prepend(step::deletion, next->deleted);
        }
        prepend_pairs(out.begin().row - begin.row);
    }

    [[nodiscard]] bool mirrored() const { return mirrored_; }
    [[nodiscard]] bool narrow() const { return pattern_.narrow() && text_.narrow(); }
    /// The bytes of each string, from the first symbol in the direction in which the list reads.
    [[nodiscard]] const std::uint8_t* pattern_bytes() const {
        return pattern_.bytes() + (mirrored_ ? excess(pattern_.size(), 1) : 0);
    }
    [[nodiscard]] const std::uint8_t* text_bytes() const {
        return text_.bytes() + (mirrored_ ? excess(text_.size(), 1) : 0);
    }

    /// The symbols of the pair that follows a cell.
    [[nodiscard]] code in_pattern(std::size_t row) const {
        return pattern_[mirrored_ ? pattern_.size() - 1 - row : row];
    }
    [[nodiscard]] code in_text(std::size_t column) const {
        return text_[mirrored_ ? text_.size() - 1 - column : column];
    }
    /// `rows` and `columns` are in the order of the strings, even if the list is mirrored.
    [[nodiscard]] code_view rows(std::size_t from, std::size_t count) const {
        return part(pattern_, from, count);
    }
    [[nodiscard]] code_view columns(std::size_t from, std::size_t count) const {
        return part(text_, from, count);
    }

    /// How many of the pairs from a cell on have unequal codes.
    [[nodiscard]] std::size_t mismatches(cell_index from, std::size_t pairs) const {
        const code_view a = rows(from.row, pairs);
        const code_view b = columns(from.column, pairs);
        if (std::uint64_t seen = 0; pairs > 8 && a.narrow() && b.narrow()) {
            return unequal_elements(a.bytes(), b.bytes(), pairs, pairs, seen);
        }
        std::size_t count = 0;
        for (std::size_t k = 0; k < pairs; ++k) {
            count += a[k] == b[k] ? 0U : 1U;
        }
        return count;
    }

    /// How many pairs can follow a cell.
    [[nodiscard]] std::size_t room_after(cell_index cell) const {
        return std::min(pattern_.size() - cell.row, text_.size() - cell.column);
    }

    [[nodiscard]] bool may_end(cell_index cell) const {
        const std::size_t rows_left = pattern_.size() - cell.row;
        const std::size_t columns_left = text_.size() - cell.column;
        return mirrored_ ? ends_.may_begin(rows_left, columns_left)
                         : ends_.may_end(rows_left, columns_left);
    }

    scratch_vector<placed_gap> gaps;
    cell_index begin;
    cell_index end;

private:
    [[nodiscard]] code_view part(code_view all, std::size_t from, std::size_t count) const {
        from = mirrored_ ? all.size() - from - count : from;
        return all.slice(from, from + count);
    }

    code_view pattern_;
    code_view text_;
    free_ends ends_;
    bool mirrored_ = false;
};

} // namespace nearmatch::detail
