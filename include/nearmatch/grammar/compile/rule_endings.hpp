// The cheapest way from each state of a rule network to the end of its rule, by Bellman and Ford's
// rounds. Of equally cheap ways, it keeps the first that it meets.
#pragma once

#include <nearmatch/grammar/compile/rule_network.hpp>

namespace nearmatch::detail {

/// Makes one round, and returns whether it has lowered any of `rest`, the values by state.
/// `over(arc)` is the value of an arc, and is not below `nothing`, that of the empty way.
/// `note(state, arc)` learns the first arc of each better way; it is null for the empty one.
template <class Value, class Over, class Note>
bool shorten_endings(const rule_network& network, scratch_vector<Value>& rest, const Value& nothing,
                     Over over, Note note) {
    bool changed = false;
    const auto offer = [&](std::size_t q, Value way, const rule_arc* first) {
        if (way < rest[q]) {
            rest[q] = std::move(way);
            note(q, first);
            changed = true;
        }
    };
    // Most arcs lead to later states.
    for (std::size_t q = rest.size(); q-- > 0;) {
        if (network.states[q].final) {
            offer(q, nothing, nullptr);
        }
        for (const rule_arc& each : network.states[q].arcs) {
            offer(q, over(each) + rest[each.to], &each);
        }
    }
    return changed;
}

} // namespace nearmatch::detail
