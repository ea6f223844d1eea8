// Block edit distance where the blocks of B are free (Lopresti and Tomkins, 1995, section 5).
//
// With W(i, j) the cheapest pair that has A[i, j), and M(j) the best for the first j symbols of A:
//
//     M(j) = min over i < j of M(i) + W(i, j),
//
// and also M(j - 1) if A need not be covered. Where its blocks may overlap, every negative pair is
// taken, since each helps and none is in the way. Their blocks are then free to cover with, and
// M(i) may be any M beyond it. The paper's equation 11 instead misses a negative block that lies
// inside a longer one. W takes O(m^2 n) time for an edit distance, and is held one row at a time.
#pragma once

#include <nearmatch/blocks/block_matching.hpp>
#include <nearmatch/blocks/run/span_prices.hpp>

namespace nearmatch::detail {

template <class = lazy>
span_matching by_cheapest_pairs(const span_prices& dist, block_kind kind) {
    struct best_prefix {
        double cost = infinity<double>();
        span_pair last;
    };
    const std::size_t m = dist.m;
    const bool overlaps = !is_disjoint(kind);
    span_matching found(*dist.work);
    scratch_vector<best_prefix> best(m + 1, dist.work);
    scratch_vector<span_pair> w(dist.work);
    best[0].cost = 0;
    for (std::size_t i = 0; i <= m; ++i) {
        for (std::size_t j = i + 1; overlaps && j <= m; ++j) {
            best[i] = best[j].cost < best[i].cost ? best[j] : best[i];
        }
        if (!covers(kind) && i > 0 && best[i - 1].cost <= best[i].cost) {
            best[i] = best[i - 1];
        }
        dist.work->begin_stage(i, i + 1, m + 1);
        w.assign(m + 1, {});
        dist.cheapest_from(i, w);
        const bool gains = overlaps && std::any_of(w.begin(), w.end(), [](const span_pair& pair) {
                               return pair.cost < 0;
                           });
        for (std::size_t k = 0; gains && k < dist.n; ++k) {
            dist.from_corner(i, k, [&](const span_pair& pair) {
                if (pair.cost < 0) {
                    found.add(pair);
                }
            });
        }
        for (std::size_t j = i + 1; j <= m; ++j) {
            const double cost = best[i].cost + (overlaps ? std::max(w[j].cost, 0.0) : w[j].cost);
            best[j] = cost < best[j].cost ? best_prefix{cost, w[j]} : best[j];
        }
    }
    dist.work->begin_stage(0, 1, 1);
    if (!is_finite(best[m].cost)) {
        return span_matching(*dist.work, infinity<double>());
    }
    for (span_pair last = best[m].last; last.j > 0; last = best[last.i].last) {
        if (!overlaps || last.cost >= 0) {
            found.add(last);
        }
    }
    return found;
}

} // namespace nearmatch::detail
