// Finds the simple models among the tables, so that they reach the engines made for them.
#pragma once

#include <nearmatch/pricing/cost_table.hpp>

namespace nearmatch::detail {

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
class match_classes {
public:
    template <class = lazy>
    match_classes(const pair_table<double>& pairs, code_view pattern, code_view text,
                  workspace& work)
        : pattern_(pattern), text_(text), recoded_(work), match_(pairs.match),
          mismatch_(pairs.mismatch), found_(pairs.uniform || recode(pairs, work)) {}

    /// Whether the table has that form. If not, the rest means nothing.
    [[nodiscard]] bool found() const { return found_; }
    [[nodiscard]] double match() const { return match_; }
    [[nodiscard]] double mismatch() const { return mismatch_; }
    [[nodiscard]] code_view pattern() const { return pattern_; }
    [[nodiscard]] code_view text() const { return text_; }

private:
    template <class = lazy>
    bool recode(const pair_table<double>& pairs, workspace& work) {
        if (pairs.entries.empty()) {
            return false;
        }
        match_ = pairs.least;
        const double dearest = *std::max_element(pairs.entries.begin(), pairs.entries.end());
        // Where all pairs match, no price is needed for the others.
        mismatch_ = dearest > match_ ? dearest : infinity<double>();
        // A class is named after its first row. Columns that match no row share one more.
        const auto rows = static_cast<code>(pairs.rows);
        scratch_vector<code> row_class(rows, &work);
        scratch_vector<code> column_class(pairs.columns, rows, &work);
        for (code a = 0; a < rows; ++a) {
            row_class[a] = a;
            for (code b = 0; b < pairs.columns; ++b) {
                if (pairs(a, b) == match_) {
                    row_class[a] = column_class[b] = std::min(column_class[b], a);
                }
            }
        }
        for (code a = 0; a < rows; ++a) {
            for (code b = 0; b < pairs.columns; ++b) {
                if (pairs(a, b) != (row_class[a] == column_class[b] ? match_ : mismatch_)) {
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
    double match_;
    double mismatch_;
    bool found_;
};

/// The prices of a table whose gaps are one line each, the same for all symbols, with one opening
/// price and exact sums. Those of pairs are left for `match_classes` to find.
inline std::optional<uniform_prices> uniform_gaps(const gotoh_table& costs) {
    const auto constant = [](const line_table<double>& gaps) {
        const auto& prices = gaps.extensions;
        return gaps.size() == 1 && !prices.empty() && is_finite(prices[0]) &&
               std::adjacent_find(prices.begin(), prices.end(), std::not_equal_to{}) ==
                   prices.end();
    };
    if (costs.scale == 0 || !constant(costs.insertions) || !constant(costs.deletions) ||
        costs.insertions.opens[0] != costs.deletions.opens[0]) {
        return std::nullopt;
    }
    return uniform_prices{0, 0, costs.insertions.opens[0], costs.insertions.extensions[0],
                          costs.deletions.extensions[0]};
}

} // namespace nearmatch::detail
