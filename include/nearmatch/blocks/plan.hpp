// Chooses among the block engines.
#pragma once

#include <nearmatch/blocks/block_matching.hpp>
#include <nearmatch/blocks/one_rule/one_side.hpp>
#include <nearmatch/blocks/run/span_prices.hpp>
#include <nearmatch/blocks/two_rules/branch_and_bound.hpp>
#include <nearmatch/blocks/two_rules/patch_up.hpp>
#include <nearmatch/core/error.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/options.hpp>

#include <algorithm>
#include <string>

namespace nearmatch::detail {

struct block_answer {
    span_matching best;
    double lower;
};

/// Each side's rule alone gives a lower bound, and pairs to make a matching of. For long strings
/// that is all that the budget allows.
inline block_answer match_both_sides(const span_prices& dist, const span_prices& mirror,
                                     const block_options& rules, engine chosen) {
    workspace& work = *dist.work;
    const bool covered = covers(rules.pattern) || covers(rules.text);
    block_answer found{span_matching(work, covered ? infinity<double>() : 0), -infinity<double>()};
    span_matching relaxed = match_one_side(dist, rules.pattern, chosen);
    found.lower = relaxed.cost;
    patch_up(dist, rules, relaxed.pairs, found.best);
    if (found.lower < found.best.cost &&
        (spares_w(mirror, rules.text) || !is_disjoint(rules.pattern))) {
        span_matching other = match_one_side(mirror, rules.text, chosen);
        other.mirror();
        found.lower = std::max(found.lower, other.cost);
        patch_up(dist, rules, other.pairs, found.best);
        other.pairs.append(relaxed.pairs);
        patch_up(dist, rules, other.pairs, found.best);
    }
    if (found.lower < found.best.cost) {
        const span_pair whole{0, dist.m, 0, dist.n};
        patch_up(dist, rules, {&whole, 1}, found.best);
    }
    if (found.lower < found.best.cost && matching_search::affords(dist, rules.budget)) {
        found.lower = matching_search(dist, rules, found.best).run(found.lower);
    }
    return found;
}

/// `mirror` is `dist` with its sides exchanged. Throws if it finds no matching.
inline block_answer match_blocks(const span_prices& dist, const span_prices& mirror,
                                 const block_options& rules) {
    const auto strictness = [](block_kind kind) { return static_cast<int>(kind); };
    if (strictness(rules.pattern) < strictness(rules.text)) {
        block_answer found = match_blocks(mirror, dist, {rules.text, rules.pattern, rules.budget});
        found.best.mirror();
        return found;
    }
    workspace& work = *dist.work;
    const engine chosen = work.settings().engine;
    if (chosen != engine::automatic && chosen != engine::lanes && chosen != engine::sweep &&
        chosen != engine::cubic) {
        workspace::refuse_engine();
    }
    work.release_engine();
    block_answer found{span_matching(work), 0};
    if (dist.m == 0 || dist.n == 0) {
        const bool wanting =
            (dist.m > 0 && covers(rules.pattern)) || (dist.n > 0 && covers(rules.text));
        found.lower = found.best.cost = wanting ? infinity<double>() : 0;
    } else if (rules.text == block_kind::any) {
        found.best = match_one_side(dist, rules.pattern, chosen);
        found.lower = found.best.cost;
    } else {
        found = match_both_sides(dist, mirror, rules, chosen);
    }
    if (!is_finite(found.lower)) {
        throw no_answer_error("there is no answer: a side that must be covered cannot be, since "
                              "the other is empty or pairs of blocks are forbidden");
    }
    if (!is_finite(found.best.cost)) {
        throw limit_error("no valid matching of blocks is found within the budget of " +
                          std::to_string(rules.budget) + " steps");
    }
    return found;
}

} // namespace nearmatch::detail
