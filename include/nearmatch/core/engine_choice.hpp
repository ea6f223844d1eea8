#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/options.hpp>

namespace nearmatch::detail {

/// The engines that `options::engine` leaves to choose from. Only the plan.hpp of each kind of
/// pattern reads it.
struct engine_choice {
    engine forced = engine::automatic;

    [[nodiscard]] bool automatic() const { return forced == engine::automatic; }
    [[nodiscard]] bool forces(engine e) const { return forced == e; }
    [[nodiscard]] bool allows(engine e) const { return automatic() || forces(e); }
};

/// Ends a call whose plan has no engine left, which happens only if one is forced.
[[noreturn]] NEARMATCH_NOINLINE inline void refuse_engine() {
    throw argument_error("the forced engine cannot serve this call's costs, mode or sizes");
}

} // namespace nearmatch::detail
