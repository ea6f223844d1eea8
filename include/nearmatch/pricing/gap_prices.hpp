// The gaps of one side, for a pattern whose gaps have no greatest length.
//
// An alignment that is being built has a status on each side: 0 outside a gap, and inside one the
// number of its line, or under a gap function its length. Lines are paid symbol by symbol. A
// function is owed until the gap ends.
#pragma once

#include <nearmatch/core/workspace.hpp>
#include <nearmatch/cost/shape.hpp>
#include <nearmatch/pricing/price_source.hpp>

namespace nearmatch::detail {

/// Gaps are probed up to this length where nothing bounds them.
inline constexpr std::size_t endless_gap = std::size_t{1} << 30U;

template <class Number>
class gap_prices {
public:
    /// Serves gaps of up to `longest` symbols. The source must outlive this object.
    gap_prices(const price_source<Number>& source, gap_side side, std::size_t longest,
               workspace& work)
        : opens(&work), function(source.terms(side).by_length),
          per_symbol(source.terms(side).per_symbol), source_(&source), side_(side), lines_(&work),
          by_length_(1, &work), longest_(longest) {
        for (std::size_t line = 0; line < source.terms(side).lines; ++line) {
            if (const Number open = source.open(side, line); is_finite(open)) {
                opens.push_back(open);
                lines_.push_back(line);
            }
        }
        if (function) {
            probe();
        }
    }

    /// The opening price of each line that can be opened.
    scratch_vector<Number> opens;
    /// The gaps are priced by a concave function of their length, and there are no lines.
    bool function;
    bool per_symbol;
    /// The function never falls.
    bool growing = true;

    /// Whether a gap is just the sum of its symbols, so that the status can stay 0.
    [[nodiscard]] bool linear() const {
        return !function && (opens.empty() || (opens.size() == 1 && !(opens[0] < Number{}) &&
                                               !(Number{} < opens[0])));
    }

    /// What a symbol adds to a gap on this line; nothing under a function.
    [[nodiscard]] Number extend(char32_t symbol, std::size_t line) const {
        return function ? Number{} : source_->extend(side_, lines_[line], symbol);
    }

    /// What a gap with this status has yet to pay.
    Number owed(std::size_t status) {
        if (!function) {
            return {};
        }
        return status < by_length_.size() ? by_length_[status] : tabulate(status);
    }

    /// The most that the future of status `a` can cost beyond the same future of status `b`.
    Number worst_excess(std::size_t a, std::size_t b) {
        if (a == b) {
            return {};
        }
        if (!function) {
            return a == 0              ? std::max(opens[b - 1], Number{})
                   : opens.size() == 1 ? std::max(Number{} - opens[0], Number{})
                                       : infinity<Number>();
        }
        // As both gaps grow, the longer one gains on the shorter: that is concavity.
        if (a > b) {
            return std::max(owed(a) - owed(b), owed(a + 1) - owed(b + 1));
        }
        return growing ? std::max(owed(a) - owed(b), Number{}) : infinity<Number>();
    }

private:
    [[nodiscard]] Number price(std::size_t length) const {
        Number found = source_->gap(side_, length);
        if (!is_finite(found)) {
            throw cost_error("the gap function is declared concave but forbids the length " +
                             std::to_string(length));
        }
        return found;
    }

    /// Sets `growing`. A concave function that falls anywhere falls from there on, so the doubling
    /// lengths show it.
    void probe() {
        if (source_->terms(side_).declared.shape != gap_shape::concave) {
            throw cost_error(
                "a regular expression, an automaton or a grammar needs gaps that are lines or "
                "concave; other gap functions serve strings only");
        }
        for (std::size_t h = 1; h < longest_ && growing; h = std::min(2 * h, longest_)) {
            growing = !(price(std::min(2 * h, longest_)) < price(h)) &&
                      (2 * h < longest_ || !(price(longest_) < price(longest_ - 1)));
        }
    }

    Number tabulate(std::size_t length) {
        // The function need not be defined beyond the longest gap; no alignment gets there.
        length =
            longest_ < endless_gap ? std::min(length, std::max<std::size_t>(longest_, 1)) : length;
        constexpr std::size_t most_kept = std::size_t{1} << 16U;
        if (length >= most_kept) {
            return price(length);
        }
        while (by_length_.size() <= length) {
            const std::size_t h = by_length_.size();
            by_length_.push_back(price(h));
            if (h >= 3) {
                check_shape<Number>(by_length_, gap_shape::concave, source_->epsilon, h - 1);
            }
        }
        return by_length_[length];
    }

    const price_source<Number>* source_;
    gap_side side_;
    /// The policy's number for each of `opens`.
    scratch_vector<std::size_t> lines_;
    scratch_vector<Number> by_length_;
    std::size_t longest_;
};

} // namespace nearmatch::detail
