// Finds the simple models among the tables, so that they reach the engines made for them.
#pragma once

#include <nearmatch/pricing/cost_table.hpp>

namespace nearmatch::detail {

struct constant_line {
    double open;
    double extend;
};

inline double cheapest_gap(const std::array<constant_line, 2>& lines, double length) {
    return std::min(lines[0].open + lines[0].extend * length,
                    lines[1].open + lines[1].extend * length);
}

/// Gaps of one or two lines whose prices are the same for all symbols, and never negative. A side
/// with one line has it twice.
struct constant_gaps {
    std::size_t lines;
    std::array<constant_line, 2> insertion;
    std::array<constant_line, 2> deletion;

    /// Whether each line has one opening price for both sides.
    [[nodiscard]] bool open_alike() const {
        return insertion[0].open == deletion[0].open && insertion[1].open == deletion[1].open;
    }
    [[nodiscard]] bool linear() const {
        return lines == 1 && insertion[0].open == 0 && deletion[0].open == 0;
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

    /// Drops the pairs that match at both ends.
    common_ends trim() { return trim_common_ends(pattern_, text_); }

private:
    template <class = lazy>
    bool recode(const pair_table<double>& pairs, workspace& work) {
        if (pairs.entries.empty()) {
            return false;
        }
        match_ = pairs.least;
        // Where all pairs match, no price is needed for the others.
        mismatch_ = infinity<double>();
        bool two = false;
        for (const double price : pairs.entries) {
            if (price != match_) {
                if (two && price != mismatch_) {
                    return false;
                }
                two = true;
                mismatch_ = price;
            }
        }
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

/// Nothing unless the table's gaps have that form, and its sums are exact.
inline std::optional<constant_gaps> constant_gaps_of(const gotoh_table& costs) {
    const auto take = [](const line_table<double>& gaps, std::array<constant_line, 2>& to) {
        const std::size_t lines = gaps.size();
        const auto& prices = gaps.extensions;
        if (lines == 0 || lines > 2 || prices.empty()) {
            return false;
        }
        to = {{{gaps.opens[0], prices[0]}, {gaps.opens[lines - 1], prices[lines - 1]}}};
        return std::equal(prices.begin() + lines, prices.end(), prices.begin()) &&
               is_finite(to[0].extend + to[1].extend) &&
               std::min(std::min(to[0].open, to[1].open), std::min(to[0].extend, to[1].extend)) >=
                   0;
    };
    constant_gaps found{std::max(costs.insertions.size(), costs.deletions.size()), {}, {}};
    return costs.scale > 0 && take(costs.insertions, found.insertion) &&
                   take(costs.deletions, found.deletion)
               ? std::optional(found)
               : std::nullopt;
}

} // namespace nearmatch::detail
