// A lower bound on the gaps of one side, as every filter takes it: one opening price, and a price
// for each symbol. It holds for the gaps within a budget.
#pragma once

#include <nearmatch/core/workspace.hpp>
#include <nearmatch/pricing/price_source.hpp>

namespace nearmatch::detail {

template <class = lazy>
class gap_floor {
public:
    /// No gap that opens above `reach` is of interest. The source must outlive this object.
    gap_floor(const price_source<double>& source, gap_side side, double reach, workspace& work)
        : source_(&source), side_(side), reach_(std::max(reach, 0.0)), lines_(&work) {
        for (std::size_t number = 0; number < source.terms(side).lines; ++number) {
            if (const double opening = source.open(side, number); is_finite(opening)) {
                lines_.push_back({number, opening});
            }
        }
    }

    [[nodiscard]] double open() const {
        double least = by_length() ? 0 : infinity<double>();
        for (const line& each : lines_) {
            least = std::min(least, std::max(each.open, 0.0));
        }
        return least;
    }

    /// Whether the bound is the true price of every gap within reach.
    [[nodiscard]] bool exact() const {
        std::size_t within = 0;
        for (const line& each : lines_) {
            within += each.open < 0 ? 2 : each.open <= reach_ ? 1 : 0;
        }
        return !by_length() && within <= 1;
    }

    /// What a symbol adds at least, besides the `slope`. `extend(k)` is its price on the k-th line
    /// that can be opened. A negative opening may fall on one symbol.
    [[nodiscard]] double least(const callback<double, std::size_t>& extend) const {
        double least = by_length() ? 0 : infinity<double>();
        for (std::size_t k = 0; k < lines_.size(); ++k) {
            if (const double price = extend(k); lines_[k].open <= reach_ || price < 0) {
                least = std::min(least, price + std::min(lines_[k].open, 0.0));
            }
        }
        return least;
    }

    /// The source's number for that line.
    [[nodiscard]] std::size_t line_number(std::size_t k) const { return lines_[k].number; }

    /// `least` for a symbol of the source.
    [[nodiscard]] double least_for(char32_t symbol) const {
        return least(
            [&](std::size_t k) { return source_->extend(side_, lines_[k].number, symbol); });
    }

    struct function_floor {
        /// No gap within the budget costs less than this for each symbol.
        double slope = 0;
        /// The slope holds for gaps of up to so many symbols.
        std::size_t holds_up_to = ~std::size_t{0};
    };

    /// The part of the bound that a gap function gives, which is 0 for lines. The function is asked
    /// for no more than `longest` symbols. With `rises`, it is known never to fall.
    [[nodiscard]] function_floor slope(double budget, std::size_t longest, bool rises) const {
        if (!by_length()) {
            return {};
        }
        const cost_properties& declared = source_->terms(side_).declared;
        // A concave function that stays above 0 never falls.
        rises = rises || (declared.non_negative && declared.shape == gap_shape::concave);
        function_floor found{infinity<double>()};
        auto before = infinity<double>();
        for (std::size_t length = 1; length <= longest; ++length) {
            const double price = source_->gap(side_, length);
            if (price <= budget) {
                found.slope = std::min(found.slope, price / static_cast<double>(length));
            } else if (is_finite(price) &&
                       (rises || (declared.shape == gap_shape::convex && price > before))) {
                return found;
            }
            if (rises && length == longest_probed) {
                return {std::min(found.slope, 0.0)};
            }
            before = price;
        }
        return {found.slope, longest};
    }

private:
    /// A gap that is this long and still within the budget counts as free.
    static constexpr std::size_t longest_probed = 4096;

    struct line {
        std::size_t number;
        double open;
    };

    [[nodiscard]] bool by_length() const { return source_->terms(side_).by_length; }

    const price_source<double>* source_;
    gap_side side_;
    double reach_;
    scratch_vector<line> lines_;
};

} // namespace nearmatch::detail
