// The prices of the steps at given places of a pair, for left_alignment.hpp.
#pragma once

#include <nearmatch/pricing/cost_table.hpp>
#include <nearmatch/pricing/plain_prices.hpp>

namespace nearmatch::detail {

/// `plain_prices` in the form of a table.
class plain_steps {
public:
    using number = std::int64_t;

    explicit plain_steps(const plain_prices& prices) : prices_(prices) {}

    static number never() { return std::int64_t{1} << 62U; }
    /// Sums that differ by no more are a tie.
    static number tolerance() { return 0; }
    static bool non_negative() { return true; }
    /// Whether only the number of unequal codes tells the places of a gap apart.
    static bool counts_mismatches() { return true; }
    static constexpr bool swaps() { return false; }
    static number swap(code /*a*/, code /*b*/, code /*x*/, code /*y*/) { return never(); }

    /// Under a model that `counts_mismatches`: how many more mismatches cost as much as is `saved`
    /// on gaps, given the number of pairs that are added. The result may be negative, and is
    /// rounded towards 0.
    [[nodiscard]] std::int64_t spare_mismatches(number saved, std::size_t /*pairs*/) const {
        return prices_.mismatch == 1 ? saved : saved / prices_.mismatch;
    }

    [[nodiscard]] number pair(code a, code b) const { return a == b ? 0 : prices_.mismatch; }
    [[nodiscard]] number gaps(code_view deleted, code_view inserted) const {
        return prices_.deletion * std::ssize(deleted) + prices_.insertion * std::ssize(inserted);
    }

private:
    plain_prices prices_;
};

template <class Table>
class table_steps {
public:
    using number = typename Table::number;

    explicit table_steps(const Table& costs)
        : costs_(&costs), insertions_vary_(varies(costs.insertions)),
          deletions_vary_(varies(costs.deletions)) {}

    static number never() { return infinity<number>(); }
    [[nodiscard]] number tolerance() const {
        if constexpr (std::floating_point<number>) {
            return costs_->scale > 0 ? 0 : costs_->largest * static_cast<number>(1e-12);
        } else {
            return {};
        }
    }
    [[nodiscard]] bool non_negative() const {
        return costs_->monotone() && !(costs_->pairs.least < number{});
    }
    [[nodiscard]] bool counts_mismatches() const {
        return std::same_as<number, double> && costs_->pairs.uniform && pair(0, 0) < pair(0, 1) &&
               !swaps();
    }
    [[nodiscard]] bool swaps() const { return costs_->pairs.swaps(); }
    /// The price of turning the pattern's a and b into the text's x and y by a swap.
    [[nodiscard]] number swap(code a, code b, code x, code y) const {
        return costs_->pairs.equal(a, y) && costs_->pairs.equal(b, x) ? costs_->pairs.swap
                                                                      : never();
    }
    [[nodiscard]] std::int64_t spare_mismatches([[maybe_unused]] const number& saved,
                                                [[maybe_unused]] std::size_t pairs) const {
        if constexpr (std::same_as<number, double>) {
            const double spare =
                (saved - pair(0, 0) * static_cast<double>(pairs)) / (pair(0, 1) - pair(0, 0)) +
                1e-6;
            return !is_finite(-saved)
                       ? -(std::int64_t{1} << 31U)
                       : static_cast<std::int64_t>(std::clamp(spare, -0x1p31, 0x1p31));
        } else {
            return 0;
        }
    }

    [[nodiscard]] number pair(code a, code b) const { return costs_->pairs(a, b); }
    [[nodiscard]] number gaps(code_view deleted, code_view inserted) const {
        return (deleted.empty() ? number{} : gap(costs_->deletions, deleted, deletions_vary_)) +
               (inserted.empty() ? number{} : gap(costs_->insertions, inserted, insertions_vary_));
    }

private:
    /// Whether the symbols of a gap matter, and not only their number.
    static bool varies(const line_table<number>& gaps) {
        for (std::size_t k = gaps.size(); k < gaps.extensions.size(); ++k) {
            const number& price = gaps.extensions[k];
            const number& before = gaps.extensions[k - gaps.size()];
            if (price < before || before < price) {
                return true;
            }
        }
        return false;
    }
    static bool varies(const length_table<number>& /*gaps*/) { return false; }

    static number gap(const line_table<number>& gaps, code_view symbols, bool vary) {
        number least = never();
        for (std::size_t line = 0; line < gaps.size(); ++line) {
            number sum = gaps.opens[line];
            for (std::size_t k = 0; vary && k < symbols.size(); ++k) {
                sum = sum + gaps.extend(symbols[k])[line];
            }
            // An integer class need not multiply.
            number doubled = gaps.extend(symbols[0])[line];
            for (std::size_t left = vary ? 0 : symbols.size(); left > 0; left /= 2) {
                sum = left % 2 == 0 ? sum : sum + doubled;
                doubled = doubled + doubled;
            }
            least = std::min(least, sum);
        }
        return least;
    }
    static number gap(const length_table<number>& gaps, code_view symbols, bool /*vary*/) {
        return gaps.by_length[symbols.size()];
    }

    const Table* costs_;
    bool insertions_vary_;
    bool deletions_vary_;
};

} // namespace nearmatch::detail
