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
        gaps.reserve(8);
        const span<const path::run> runs = steps.runs();
        for (const path::run* next = runs.end(); next-- != runs.begin();) {
            const std::size_t rows = next->kind == step::insertion ? 0 : next->length;
            const std::size_t columns = next->kind == step::deletion ? 0 : next->length;
            if (rows != columns) {
                append({end, rows, columns});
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
            each.begin = opposite(each.end());
        }
        std::reverse(gaps.begin(), gaps.end());
        end = opposite(std::exchange(begin, opposite(end)));
        mirrored_ = !mirrored_;
    }

    /// The list must not be mirrored.
    void write(path& out) const {
        out.expect_suffix(0);
        out.end_at(end);
        for (const placed_gap* next = gaps.end(); next != gaps.begin();) {
            out.prepend(step::pair, out.begin().row - (--next)->end().row);
            out.prepend(step::insertion, next->inserted);
            out.prepend(step::deletion, next->deleted);
        }
        out.prepend(step::pair, out.begin().row - begin.row);
    }

    /// The symbols of the pair that follows a cell.
    [[nodiscard]] code in_pattern(std::size_t row) const {
        return pattern_[mirrored_ ? pattern_.size() - 1 - row : row];
    }
    [[nodiscard]] code in_text(std::size_t column) const {
        return text_[mirrored_ ? text_.size() - 1 - column : column];
    }
    /// These two are in the order of the strings, even if the list is mirrored.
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
