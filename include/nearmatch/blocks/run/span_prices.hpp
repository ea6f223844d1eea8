// The function dist of Lopresti and Tomkins, as the block engines see it. Offsets count symbols.
#pragma once

#include <nearmatch/core/number.hpp>
#include <nearmatch/core/workspace.hpp>

namespace nearmatch::detail {

/// A[i, j) with B[k, l).
struct span_pair {
    std::size_t i = 0;
    std::size_t j = 0;
    std::size_t k = 0;
    std::size_t l = 0;
    double cost = infinity<double>();

    [[nodiscard]] span_pair mirrored() const { return {k, l, i, j, cost}; }

    friend bool operator==(const span_pair& a, const span_pair& b) { return !(a < b) && !(b < a); }
    friend bool operator<(const span_pair& a, const span_pair& b) {
        return a.i != b.i ? a.i < b.i : a.j != b.j ? a.j < b.j : a.k != b.k ? a.k < b.k : a.l < b.l;
    }
};

/// A set of pairs of blocks. An infinite cost means that no valid matching is known.
struct span_matching {
    explicit span_matching(workspace& work, double start = 0) : cost(start), pairs(&work) {}

    void add(const span_pair& pair) {
        cost += pair.cost;
        pairs.push_back(pair);
    }

    void mirror() {
        for (span_pair& each : pairs) {
            each = each.mirrored();
        }
    }

    double cost;
    scratch_vector<span_pair> pairs;
};

/// The block engines add in a `double`.
[[noreturn]] inline void refuse_block_sums() {
    throw overflow_error("sums of these costs of blocks could overflow: a whole price times the "
                         "length must be below 2^50");
}

inline double checked_block_price(double value, std::size_t symbols, bool whole) {
    if (is_finite(value) && 8 * std::abs(value) * static_cast<double>(symbols + 2) >=
                                (whole ? exact_in_double : 1e280)) {
        refuse_block_sums();
    }
    return value;
}

/// The forms of the jump recurrence that may run: rows in vector lanes, or plain ones.
struct jump_rows_use {
    bool lanes = false;
    bool plain = false;
};

/// A subclass needs only `price_of`. It overrides the other functions where it can be faster.
class span_prices : public interface_base {
public:
    using visitor = callback<void, const span_pair&>;

    span_prices(std::size_t rows, std::size_t columns, workspace& space)
        : m(rows), n(columns), work(&space) {}

    [[nodiscard]] virtual double price_of(const span_pair& pair) const = 0;

    /// Visits each pair that begins at i and k, unless it is forbidden.
    virtual void from_corner(std::size_t i, std::size_t k, const visitor& visit) const {
        for (span_pair pair{i, i + 1, k}; pair.j <= m; ++pair.j) {
            for (pair.l = k + 1; pair.l <= n; ++pair.l) {
                pair.cost = price_of(pair);
                if (is_finite(pair.cost)) {
                    visit(pair);
                }
            }
            work->report(16 * n, i, m);
        }
    }

    /// Row i of the paper's W: lowers `row[j]` to the cheapest pair with A[i, j).
    virtual void cheapest_from(std::size_t i, span<span_pair> row) const {
        for (std::size_t k = 0; k < n; ++k) {
            from_corner(i, k, [&](const span_pair& pair) {
                row[pair.j] = pair.cost < row[pair.j].cost ? pair : row[pair.j];
            });
        }
    }

    /// The best for disjoint blocks of A and any of B, if the jump recurrence can find it.
    [[nodiscard]] virtual std::optional<span_matching> by_jumps(bool /*covered*/,
                                                                jump_rows_use /*rows*/) const {
        return std::nullopt;
    }

    std::size_t m;
    std::size_t n;
    workspace* work;
    /// True if no pair of blocks can cost less than 0.
    bool non_negative = false;
    /// True if a pair never gets dearer when its block of A is cut shorter, and its block of B
    /// chosen anew. Then some cheapest cover is a partition.
    bool may_trim = false;
};

class function_prices final : public span_prices {
public:
    function_prices(std::size_t rows, std::size_t columns,
                    std::function<double(const span_pair&)> function, workspace& space)
        : span_prices(rows, columns, space), function_(std::move(function)) {}

    [[nodiscard]] double price_of(const span_pair& pair) const override { return function_(pair); }

private:
    std::function<double(const span_pair&)> function_;
};

} // namespace nearmatch::detail
