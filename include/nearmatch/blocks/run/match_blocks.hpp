// Runs the plan for blocks. Nothing here knows the caller's symbols or policies.
#pragma once

#include <nearmatch/blocks/block_matching.hpp>
#include <nearmatch/blocks/one_rule/one_side.hpp>
#include <nearmatch/blocks/plan.hpp>
#include <nearmatch/blocks/run/span_prices.hpp>
#include <nearmatch/blocks/run/table_prices.hpp>
#include <nearmatch/blocks/two_rules/branch_and_bound.hpp>
#include <nearmatch/blocks/two_rules/patch_up.hpp>

namespace nearmatch::detail {

struct block_answer {
    span_matching best;
    double lower;
};

/// The cheapest matching if only the blocks of A have a rule.
template <class = lazy>
span_matching match_one_side(const span_prices& dist, block_kind kind) {
    const side_plan plan = plan_side(dist, kind);
    if (plan.no_blocks) {
        return span_matching(*dist.work);
    }
    if (auto found = dist.by_jumps(covers(kind), plan.jumps)) {
        return std::move(*found);
    }
    if (!plan.cheapest_pairs) {
        refuse_engine();
    }
    return by_cheapest_pairs(dist, kind);
}

/// Each side's rule alone gives a lower bound, and pairs to make a matching of. For long strings
/// that is all that the budget allows.
template <class = lazy>
block_answer match_both_sides(const span_prices& dist, const span_prices& mirror,
                              const block_options& rules) {
    workspace& work = *dist.work;
    const bool covered = covers(rules.pattern) || covers(rules.text);
    block_answer found{span_matching(work, covered ? infinity<double>() : 0), -infinity<double>()};
    span_matching relaxed = match_one_side(dist, rules.pattern);
    found.lower = relaxed.cost;
    patch_up(dist, rules, relaxed.pairs, found.best);
    if (found.lower < found.best.cost &&
        (jumps_suffice(mirror, rules.text) || !is_disjoint(rules.pattern))) {
        span_matching other = match_one_side(mirror, rules.text);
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
    if (found.lower < found.best.cost && branch_and_bound<>::affords(dist, rules.budget)) {
        found.lower = branch_and_bound<>(dist, rules, found.best).run(found.lower);
    }
    return found;
}

/// `mirror` is `dist` with its sides exchanged. Throws if it finds no matching.
template <class = lazy>
block_answer match_blocks(const span_prices& dist, const span_prices& mirror,
                          const block_options& rules) {
    const auto strictness = [](block_kind kind) { return static_cast<int>(kind); };
    if (strictness(rules.pattern) < strictness(rules.text)) {
        block_answer found = match_blocks(mirror, dist, {rules.text, rules.pattern, rules.budget});
        found.best.mirror();
        return found;
    }
    workspace& work = *dist.work;
    check_block_engine(work.settings());
    block_answer found{span_matching(work), 0};
    if (dist.m == 0 || dist.n == 0) {
        const bool wanting =
            (dist.m > 0 && covers(rules.pattern)) || (dist.n > 0 && covers(rules.text));
        found.lower = found.best.cost = wanting ? infinity<double>() : 0;
    } else if (rules.text == block_kind::any) {
        found.best = match_one_side(dist, rules.pattern);
        found.lower = found.best.cost;
    } else {
        found = match_both_sides(dist, mirror, rules);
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

/// Runs `match_blocks` where a pair costs a charge plus its edit distance under a table.
template <class Table>
block_answer match_by_table(const Table& table, const coded_pair& pair, double charge,
                            const block_options& rules) {
    const auto other = mirrored(table, *pair.work);
    return match_blocks(table_prices(table, pair.pattern, pair.text, charge, *pair.work),
                        table_prices(other, pair.text, pair.pattern, charge, *pair.work), rules);
}

} // namespace nearmatch::detail
