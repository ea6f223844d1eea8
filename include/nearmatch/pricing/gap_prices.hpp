// The gaps of one side, for a pattern whose gaps have no greatest length.
//
// An alignment that is being built has a status on each side: 0 outside a gap, and inside one the
// number of its line, or under a gap function its length. Lines are paid symbol by symbol. A
// function is owed until the gap ends.
#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/workspace.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>

namespace nearmatch::detail {

/// Gaps are probed up to this length where nothing bounds them.
inline constexpr std::size_t endless_gap = std::size_t{1} << 30U;

template <class Number>
class gap_prices {
public:
    explicit gap_prices(workspace& work) : opens(&work), by_length_(1, &work) {}

    /// Of the lines that can be opened.
    scratch_vector<Number> opens;
    /// Or else a concave function, and what checks it at three lengths in a row.
    std::function<Number(std::size_t)> function;
    std::function<void(std::span<const Number>, std::size_t first)> check;
    /// The function never falls.
    bool growing = true;

    /// Whether a gap is just the sum of its symbols, so that the status can stay 0.
    [[nodiscard]] bool linear() const {
        return !function && (opens.empty() || (opens.size() == 1 && !(opens[0] < Number{}) &&
                                               !(Number{} < opens[0])));
    }

    /// What a gap with this status has yet to pay.
    Number owed(std::size_t status) {
        if (!function) {
            return {};
        }
        return status < by_length_.size() ? by_length_[status] : tabulate(status);
    }

    /// The most that the future of status `a` can cost beyond the same future of status `b`.
    Number handicap(std::size_t a, std::size_t b) {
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

    /// Sets `growing` for gaps of up to `longest` symbols. A concave function that falls anywhere
    /// falls from there on, so the doubling lengths show it.
    void probe(std::size_t longest) {
        for (std::size_t h = 1; h < longest && growing; h = std::min(2 * h, longest)) {
            growing = !(function(std::min(2 * h, longest)) < function(h)) &&
                      (2 * h < longest || !(function(longest) < function(longest - 1)));
        }
        longest_ = longest;
    }

    /// A price per symbol that no gap within the limit costs less than; 0 for lines.
    Number least_slope(const Number& limit) requires std::floating_point<Number> {
        constexpr std::size_t far = 4096;
        Number slope = function ? infinity<Number>() : 0;
        for (std::size_t h = 1; function && h <= longest_ && owed(h) <= limit && slope > 0; ++h) {
            slope = h < far ? std::min(slope, owed(h) / static_cast<Number>(h)) : 0;
        }
        return slope;
    }

private:
    Number tabulate(std::size_t length) {
        // The function need not be defined beyond the longest gap; no alignment gets there.
        length =
            longest_ < endless_gap ? std::min(length, std::max<std::size_t>(longest_, 1)) : length;
        constexpr std::size_t most_kept = std::size_t{1} << 16U;
        if (length >= most_kept) {
            return function(length);
        }
        while (by_length_.size() <= length) {
            const std::size_t h = by_length_.size();
            by_length_.push_back(function(h));
            if (h >= 3) {
                check(by_length_, h - 1);
            }
        }
        return by_length_[length];
    }

    scratch_vector<Number> by_length_;
    std::size_t longest_ = 0;
};

} // namespace nearmatch::detail
