// The dots of Figure 2 of Lopresti and Tomkins, in O(mn) steps of a byte.
//
// C(i, j) counts the equal symbols of the windows that end at i and j. Along a diagonal it gains
// the pair that enters and loses the one that leaves. For long sequences a cell of the grid stands
// for a square of such pairs, and keeps their greatest count.
#pragma once

#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/simd/native.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// Computes one row of the plot. `counts` has moved with the diagonals, and each array has room for
/// a last whole vector.
struct dot_kernel {
    std::uint8_t* counts;
    std::uint8_t* greatest;
    /// The text's symbols that enter and leave each column's window, and the pattern's.
    const std::uint8_t* entering;
    const std::uint8_t* leaving;
    std::uint8_t enters;
    std::uint8_t leaves;
    std::size_t size;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        using vector = simd::bytes<Bytes>;
        const dot_kernel row = *this;
        const vector in = simd::splat<Bytes>(enters);
        const vector out = simd::splat<Bytes>(leaves);
        for (std::size_t j = 0; j < row.size; j += Bytes) {
            const vector count = vector::load(row.counts + j) -
                                 equal(vector::load(row.entering + j), in) +
                                 equal(vector::load(row.leaving + j), out);
            count.store(row.counts + j);
            max(count, vector::load(row.greatest + j)).store(row.greatest + j);
        }
    }
};

/// Returns the grid, row by row. A window's dot is at its middle. Both sequences hold a window.
template <class = lazy>
std::vector<std::uint8_t> dot_grid(code_view a, code_view b, std::size_t window, std::size_t cell,
                                   workspace& work) {
    const std::size_t rows = a.size() - window + 1;
    const std::size_t columns = b.size() - window + 1;
    const std::size_t width = round_up(b.size(), cell) / cell;
    work.require(static_cast<double>(width) *
                 std::ceil(static_cast<double>(a.size()) / static_cast<double>(cell)));
    std::vector<std::uint8_t> grid(width * (round_up(a.size(), cell) / cell));
    scratch_vector<std::uint8_t> counts(rows + columns + simd::widest_vector, &work);
    scratch_vector<std::uint8_t> greatest(columns + simd::widest_vector, &work);
    scratch_vector<std::uint8_t> bytes(b.size() + simd::widest_vector, &work);
    const bool narrow = a.narrow() && b.narrow();
    std::copy_n(b.bytes(), narrow ? b.size() : 0, bytes.begin());
    for (std::size_t i = 0; i < rows; ++i) {
        std::uint8_t* const row = &counts[rows - 1 - i];
        for (std::size_t j = 0; j < (i == 0 ? columns : 1); ++j) {
            for (std::size_t k = 0; k < window; ++k) {
                row[j] = static_cast<std::uint8_t>(row[j] + (a[i + k] == b[j + k] ? 1 : 0));
            }
            greatest[j] = std::max(greatest[j], row[j]);
        }
        if (i > 0 && narrow) {
            dot_kernel kernel{row + 1,
                              &greatest[1],
                              &bytes[window],
                              bytes.data(),
                              a.bytes()[i + window - 1],
                              a.bytes()[i - 1],
                              columns - 1};
            simd::dispatch(simd::vector_bytes(work.settings()), kernel);
        }
        for (std::size_t j = 1; i > 0 && !narrow && j < columns; ++j) {
            row[j] = static_cast<std::uint8_t>(row[j] +
                                               (a[i + window - 1] == b[j + window - 1] ? 1 : 0) -
                                               (a[i - 1] == b[j - 1] ? 1 : 0));
            greatest[j] = std::max(greatest[j], row[j]);
        }
        const std::size_t middle = i + window / 2;
        for (std::size_t j = 0; (i + 1 == rows || (middle + 1) % cell == 0) && j < columns; ++j) {
            std::uint8_t& kept = grid[middle / cell * width + (j + window / 2) / cell];
            kept = std::max(kept, std::exchange(greatest[j], 0));
        }
        work.report(columns / 8 + window, i, rows);
    }
    return grid;
}

/// The fewest matches in a window that chance gives to hardly any cell; more than the window if
/// there is no such number. Two symbols are equal with the probability q.
inline std::size_t matches_above_noise(std::size_t window, std::size_t cell, double q) {
    const auto w = static_cast<double>(window);
    double tail = 0;
    double binomial = 1;
    for (std::size_t matches = window; matches > 0; --matches) {
        const auto k = static_cast<double>(matches);
        tail += binomial * std::pow(q, k) * std::pow(1 - q, w - k);
        if (tail * static_cast<double>(cell) * static_cast<double>(cell) > 0.002) {
            return matches + 1;
        }
        binomial *= k / (w - k + 1);
    }
    return 1;
}

template <class = lazy>
double chance_of_a_match(code_view a, code_view b, workspace& work) {
    scratch_vector<double> shares(std::max(a.code_limit(), b.code_limit()), &work);
    for (std::size_t i = 0; i < a.size(); ++i) {
        shares[a[i]] += 1 / static_cast<double>(a.size());
    }
    double chance = 0;
    for (std::size_t j = 0; j < b.size(); ++j) {
        chance += shares[b[j]] / static_cast<double>(b.size());
    }
    return std::min(chance, 1.0);
}

} // namespace nearmatch::detail
