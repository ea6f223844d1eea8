// Makes a valid matching of pairs that obey the rules on one side only. It is a heuristic.
#pragma once

#include <nearmatch/blocks/block_matching.hpp>
#include <nearmatch/blocks/run/span_prices.hpp>

namespace nearmatch::detail {

/// Cuts the block of A down to its longest part that is not used, and that of B by as much. What
/// is changed loses its cost.
template <class = lazy>
span_pair unused_part(const span_pair& pair, const scratch_vector<bool>& used) {
    span_pair part{pair.i, pair.i, pair.k, pair.l};
    for (std::size_t from = pair.i, at = pair.i; at < pair.j; ++at) {
        from = used[at] ? at + 1 : from;
        if (at + 1 - from > part.j - part.i) {
            part.i = from;
            part.j = at + 1;
        }
    }
    if ((part.i - pair.i) + (pair.j - part.j) < pair.l - pair.k) {
        part.k += part.i - pair.i;
        part.l -= pair.j - part.j;
    }
    return part == pair ? pair : part;
}

/// The pairs with the least cost for their size come first, and keep most.
template <class = lazy>
span_matching without_overlaps(const span_prices& dist, const block_options& rules,
                               span<const span_pair> given) {
    const auto rate = [](const span_pair& pair) {
        return std::pair(pair.cost < 0
                             ? pair.cost
                             : pair.cost / static_cast<double>(pair.j - pair.i + pair.l - pair.k),
                         pair);
    };
    scratch_vector<span_pair> sorted(dist.work);
    sorted.append(given);
    std::sort(sorted.begin(), sorted.end(),
              [&](const span_pair& a, const span_pair& b) { return rate(a) < rate(b); });
    scratch_vector<bool> in_a(dist.m, false, dist.work);
    scratch_vector<bool> in_b(dist.n, false, dist.work);
    span_matching kept(*dist.work);
    for (const span_pair& each : sorted) {
        const span_pair part = unused_part(unused_part(each, in_a).mirrored(), in_b).mirrored();
        if (part.i < part.j && part.k < part.l) {
            kept.add(part);
            std::fill_n(in_a.begin() + static_cast<std::ptrdiff_t>(part.i), part.j - part.i,
                        is_disjoint(rules.pattern));
            std::fill_n(in_b.begin() + static_cast<std::ptrdiff_t>(part.k), part.l - part.k,
                        is_disjoint(rules.text));
        }
    }
    return kept;
}

/// Gives each stretch of A that no block has to a neighbour.
template <class = lazy>
void fill_holes(span<span_pair> pairs, std::size_t m) {
    std::sort(pairs.begin(), pairs.end());
    span_pair* furthest = pairs.data();
    if (furthest->i > 0) {
        *furthest = {0, furthest->j, furthest->k, furthest->l};
    }
    for (std::size_t next = 0; next <= pairs.size(); ++next) {
        if (const std::size_t begin = next < pairs.size() ? pairs[next].i : m;
            furthest->j < begin) {
            *furthest = {furthest->i, begin, furthest->k, furthest->l};
        }
        furthest = next < pairs.size() && pairs[next].j >= furthest->j ? &pairs[next] : furthest;
    }
}

/// Tries ever more of the pairs, and keeps what beats `best`.
template <class = lazy>
void patch_up(const span_prices& dist, const block_options& rules, span<const span_pair> given,
              span_matching& best) {
    const span_matching kept = without_overlaps(dist, rules, given);
    for (std::size_t count = 0; count < kept.pairs.size();) {
        count = std::min(count < 8 ? count + 1 : 4 * count, kept.pairs.size());
        span_matching tried(*dist.work);
        tried.pairs.append(span(kept.pairs).first(count));
        for (const auto& [kind, size] :
             {std::pair(rules.pattern, dist.m), std::pair(rules.text, dist.n)}) {
            if (covers(kind)) {
                fill_holes(tried.pairs, size);
            }
            tried.mirror();
        }
        sort_unique(tried.pairs);
        for (span_pair& each : tried.pairs) {
            each.cost = is_finite(each.cost) ? each.cost : dist.price_of(each);
            tried.cost += each.cost;
        }
        if (tried.cost < best.cost) {
            best = std::move(tried);
        }
    }
}

} // namespace nearmatch::detail
