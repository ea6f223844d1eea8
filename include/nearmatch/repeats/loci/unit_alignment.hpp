// Aligns a text, from one place outwards, with any number of copies of a unit.
//
// Row r of the table stands after r symbols of the text, and column c after c symbols of the
// copies. The scores are those of Tandem Repeats Finder (Benson, 1999):
//
//     S(r, c) = max( S(r-1, c-1) + (2 if equal, else -7),  S(r-1, c) - 7,  S(r, c-1) - 7 )
//
// A cell is dropped once it lies `drop` below the best so far (Zhang and others, 2000), so a row
// has some drop / 5 cells. The alignment ends in the best cell.
#pragma once

#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

template <class = lazy>
class unit_alignment {
public:
    static constexpr std::int64_t reward = 2;
    static constexpr std::int64_t penalty = 7;
    static constexpr code nothing = ~code{0};

    unit_alignment(code_view text, workspace& work)
        : votes(&work), text_(text), work_(&work), above_(&work), row_(&work), rows_(&work),
          steps_(&work) {}

    /// Aligns both ways from the place `anchor`, at which the unit begins. If it is `copied` from
    /// there, that copy is not aligned, and has no votes.
    void grow(span<const code> unit, std::size_t anchor, std::int64_t drop, bool copied = false) {
        const std::size_t known = matches = columns = unit_symbols = copied ? unit.size() : 0;
        score = reward * static_cast<std::int64_t>(known);
        votes.clear();
        const cell_index left = extend(unit, anchor, drop, true);
        begin = anchor - left.row;
        phase = (unit.size() - left.column % unit.size()) % unit.size();
        end = anchor + known + extend(unit, anchor + known, drop, false).row;
    }

    std::size_t begin = 0;
    std::size_t end = 0;
    /// The place in the unit that `begin` has.
    std::size_t phase = 0;
    std::int64_t score = 0;
    std::size_t matches = 0;
    std::size_t columns = 0;
    std::size_t unit_symbols = 0;
    /// For each column: its slot in the high half, and the text's code or `nothing` in the low one.
    /// Place p of the unit is the slot 2p + 1, and what is inserted before it the slot 2p.
    scratch_vector<std::uint64_t> votes;

private:
    static constexpr std::int64_t dropped = std::numeric_limits<std::int64_t>::min() / 2;

    /// The step into column c of a row is `steps_[first_step + c - low]`.
    struct kept_row {
        std::size_t low;
        std::size_t first_step;
    };

    cell_index extend(span<const code> unit, std::size_t anchor, std::int64_t drop,
                      bool leftwards) {
        const std::size_t period = unit.size();
        const auto in_text = [&](std::size_t row) {
            return text_[leftwards ? anchor - row : anchor + row - 1];
        };
        const auto in_unit = [&](std::size_t passed) {
            return leftwards ? period - 1 - passed : passed;
        };
        std::int64_t best = 0;
        cell_index last;
        rows_.assign(1, {0, 0});
        steps_.clear();
        above_.clear();
        for (std::int64_t each = 0; each >= -drop; each -= penalty) {
            above_.push_back(each);
            steps_.push_back(step::deletion);
        }
        // `above_` holds the columns from `low` on.
        std::size_t low = 0;
        for (std::size_t row = 1;
             row <= (leftwards ? anchor : text_.size() - anchor) && !above_.empty(); ++row) {
            rows_.push_back({low, steps_.size()});
            row_.clear();
            const code symbol = in_text(row);
            std::size_t passed = (low + period - 1) % period;
            for (std::int64_t cell = dropped;
                 row_.size() <= above_.size() || cell - penalty >= best - drop;
                 passed = passed + 1 == period ? 0 : passed + 1) {
                const std::size_t k = row_.size();
                const std::int64_t paired = (k - 1 < above_.size() ? above_[k - 1] : dropped) +
                                            (unit[in_unit(passed)] == symbol ? reward : -penalty);
                const std::int64_t inserted = (k < above_.size() ? above_[k] : dropped) - penalty;
                cell = row_.push_back(std::max({paired, inserted, cell - penalty}));
                steps_.push_back(cell == paired     ? step::pair
                                 : cell == inserted ? step::insertion
                                                    : step::deletion);
                if (cell > best) {
                    best = cell;
                    last = {row, low + k};
                }
            }
            low += keep_live(best - drop);
            work_->report(4 * above_.size(), row, text_.size());
        }
        score += best;
        unit_symbols += last.column;
        count_votes(unit, last, leftwards, in_text, in_unit);
        return last;
    }

    /// Traces the alignment back from its last cell.
    template <class InText, class InUnit>
    void count_votes(span<const code> unit, cell_index last, bool leftwards, InText in_text,
                     InUnit in_unit) {
        const std::size_t period = unit.size();
        for (auto [row, column] = last; row + column > 0; ++columns) {
            const step kind = steps_[rows_[row].first_step + column - rows_[row].low];
            const std::size_t place = in_unit((column + period - 1) % period);
            const std::uint64_t slot =
                kind == step::insertion ? 2 * (leftwards ? place : column % period) : 2 * place + 1;
            votes.push_back(slot << 32U | (kind == step::deletion ? nothing : in_text(row)));
            matches += kind == step::pair && unit[place] == in_text(row) ? 1U : 0U;
            row -= kind == step::deletion ? 0 : 1;
            column -= kind == step::insertion ? 0 : 1;
        }
    }

    /// Makes the row the one above, without the cells at its ends that are below `least`. Returns
    /// how many have gone from its start.
    std::size_t keep_live(std::int64_t least) {
        while (!row_.empty() && row_.back() < least) {
            row_.pop_back();
        }
        const auto dead = static_cast<std::size_t>(
            std::find_if(row_.begin(), row_.end(),
                         [&](std::int64_t cell) { return cell >= least; }) -
            row_.begin());
        row_.drop_front(dead);
        above_.swap(row_);
        return dead;
    }

    code_view text_;
    workspace* work_;
    scratch_vector<std::int64_t> above_;
    scratch_vector<std::int64_t> row_;
    scratch_vector<kept_row> rows_;
    scratch_vector<step> steps_;
};

} // namespace nearmatch::detail
