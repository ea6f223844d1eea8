#pragma once

#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/core/backpointers.hpp>

namespace nearmatch::detail {

/// A step of an alignment with an automaton: a pair, a deletion, or the border of a group. The text
/// symbols that no pair takes are the insertions.
struct edit_step {
    std::size_t before = 0;
    /// The arc that the step takes; null for an insertion, and for the start of an alignment.
    const arc* taken = nullptr;
    /// Where the text symbol of a pair stands.
    std::size_t offset = 0;
    /// The member of the arc's class that is paired or deleted.
    char32_t member = 0;
    bool deleted = false;

    /// Among equally cheap steps the lowest rank wins. A pair comes before a deletion over the same
    /// arc, and an insertion last.
    [[nodiscard]] std::uint32_t rank() const {
        return taken == nullptr ? 0xFFFFFFFF : 2 * taken->rank + (deleted ? 1 : 0);
    }

    /// Whether it replaces an equally cheap step of this rank. An equal rank means the same arc
    /// after a better past; that wins too, unless the arc closes a loop, which would never end.
    [[nodiscard]] bool outranks(std::uint32_t other) const {
        return rank() < other || (rank() == other && taken != nullptr && taken->from < taken->to);
    }
};

using edit_steps = backpointers<edit_step>;

/// Returns the number of the step. One that no alignment shows, such as an epsilon move, is not
/// kept, and has the number of the step before it.
inline std::size_t record(edit_steps& steps, const edit_step& next) {
    const bool shows =
        next.taken != nullptr && (consumes(next.taken->kind) || next.taken->kind == move::open ||
                                  next.taken->kind == move::close);
    return shows ? steps.add(next) : next.before;
}

} // namespace nearmatch::detail
