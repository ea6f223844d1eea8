// Picks the engine for the blocks of one side. Where both sides have a rule, each side alone gives
// a lower bound, and two_rules/ searches on from there.
#pragma once

#include <nearmatch/blocks/block_matching.hpp>
#include <nearmatch/blocks/run/span_prices.hpp>
#include <nearmatch/core/engine_choice.hpp>

namespace nearmatch::detail {

/// The engines are tried in this order.
struct side_plan {
    /// No pair of blocks is needed, and none lowers the cost.
    bool no_blocks = false;
    /// The jump recurrence, if the prices have it.
    jump_rows_use jumps;
    /// Lopresti and Tomkins's table W of the cheapest pair for each block.
    bool cheapest_pairs = false;
};

/// Whether the jump recurrence can serve this rule, given that `dist` has it.
inline bool jumps_suffice(const span_prices& dist, block_kind kind) {
    return is_disjoint(kind) || (covers(kind) ? dist.may_trim : dist.non_negative);
}

/// Throws `argument_error` if an engine is forced that blocks do not have.
inline void check_block_engine(const options& settings) {
    const engine_choice choice{settings.engine};
    if (!choice.allows(engine::lanes) && !choice.forces(engine::sweep) &&
        !choice.forces(engine::cubic)) {
        refuse_engine();
    }
}

inline side_plan plan_side(const span_prices& dist, block_kind kind) {
    const engine_choice choice{dist.work->settings().engine};
    const bool jumps = jumps_suffice(dist, kind);
    return {choice.automatic() && !covers(kind) && dist.non_negative,
            {jumps && choice.allows(engine::lanes), jumps && choice.allows(engine::sweep)},
            choice.allows(engine::cubic)};
}

} // namespace nearmatch::detail
