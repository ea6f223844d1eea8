// Finds the simple models among the tables, so that they reach the engines made for them.
#pragma once

#include <nearmatch/core/number.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/strings/codes.hpp>
#include <nearmatch/strings/cost_table.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>

namespace nearmatch::detail {

/// One price for each kind of step.
struct uniform_prices {
    double match;
    double mismatch;
    double open;
    double insertion;
    double deletion;

    [[nodiscard]] bool is_unit_multiple() const {
        return match == 0 && open == 0 && mismatch > 0 && mismatch == insertion &&
               mismatch == deletion;
    }
};

/// A pair of strings in codes that are equal exactly where the pair is a match. A table has this
/// form if it has two prices and the lower one joins whole classes of symbols, as case folding
/// does, or a nucleotide matrix where the input has no ambiguous code.
class uniform_pair {
public:
    uniform_pair(const gotoh_table& costs, code_view pattern, code_view text, workspace& work)
        : pattern_(pattern), text_(text), recoded_(work) {
        const line_table<double>& in = costs.insertions;
        const line_table<double>& del = costs.deletions;
        if (costs.scale == 0 || in.size() != 1 || del.size() != 1 || in.opens[0] != del.opens[0] ||
            !is_constant(in.extensions) || !is_constant(del.extensions)) {
            return;
        }
        uniform_prices found{costs.pairs.match, costs.pairs.mismatch, in.opens[0], in.extensions[0],
                             del.extensions[0]};
        if (costs.pairs.uniform || recode(costs.pairs, found, work)) {
            prices_ = found;
        }
    }

    [[nodiscard]] const std::optional<uniform_prices>& prices() const { return prices_; }
    [[nodiscard]] code_view pattern() const { return pattern_; }
    [[nodiscard]] code_view text() const { return text_; }

private:
    static bool is_constant(const scratch_vector<double>& values) {
        return !values.empty() && is_finite(values[0]) &&
               std::all_of(values.begin(), values.end(), [&](double v) { return v == values[0]; });
    }

    bool recode(const pair_table<double>& pairs, uniform_prices& found, workspace& work) {
        if (pairs.entries.empty()) {
            return false;
        }
        found.match = pairs.least;
        found.mismatch = *std::max_element(pairs.entries.begin(), pairs.entries.end());
        // A class is named after its first row. Columns that match no row share one more.
        const auto rows = static_cast<code>(pairs.rows);
        scratch_vector<code> row_class(rows, &work);
        scratch_vector<code> column_class(pairs.columns, rows, &work);
        for (code a = 0; a < rows; ++a) {
            row_class[a] = a;
            for (code b = 0; b < pairs.columns; ++b) {
                if (pairs(a, b) == found.match) {
                    row_class[a] = column_class[b] = std::min(column_class[b], a);
                }
            }
        }
        for (code a = 0; a < rows; ++a) {
            for (code b = 0; b < pairs.columns; ++b) {
                if (pairs(a, b) !=
                    (row_class[a] == column_class[b] ? found.match : found.mismatch)) {
                    return false;
                }
            }
        }
        const std::size_t m = pattern_.size();
        recoded_.reserve_more(m + text_.size());
        for (std::size_t i = 0; i < m; ++i) {
            recoded_.push_back(row_class[pattern_[i]]);
        }
        for (std::size_t j = 0; j < text_.size(); ++j) {
            recoded_.push_back(column_class[text_[j]]);
        }
        pattern_ = recoded_.view().slice(0, m);
        text_ = recoded_.view().slice(m, m + text_.size());
        return true;
    }

    code_view pattern_;
    code_view text_;
    code_string recoded_;
    std::optional<uniform_prices> prices_;
};

} // namespace nearmatch::detail
