#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/options.hpp>

namespace nearmatch::detail {

/// The engines that the options leave to choose from. Only the files named plan.hpp read it.
struct engine_choice {
    engine forced = engine::automatic;
    stage_set skipped = {};

    static engine_choice of(const options& settings) { return {settings.engine, settings.skipped}; }

    [[nodiscard]] bool automatic() const { return forced == engine::automatic; }
    [[nodiscard]] bool forces(engine e) const { return forced == e; }
    [[nodiscard]] bool allows(engine e) const { return automatic() || forces(e); }
    /// Whether the automatic choice may take this stage.
    [[nodiscard]] bool tries(stage s) const { return automatic() && !skipped.contains(s); }
    /// The same, or else whether the engine that the stage belongs to is forced.
    [[nodiscard]] bool allows(engine e, stage s) const { return tries(s) || forces(e); }

    bool operator==(const engine_choice&) const = default;
};

/// Ends a call whose plan has no engine left, which happens only if one is forced.
[[noreturn]] NEARMATCH_NOINLINE inline void refuse_engine() {
    throw argument_error("the forced engine cannot serve this call's costs, mode or sizes");
}

} // namespace nearmatch::detail
