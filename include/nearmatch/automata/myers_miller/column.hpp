#pragma once

#include <nearmatch/automata/compile/assertions.hpp>
#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/automata/myers_miller/edit_step.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/pricing/price_table.hpp>

#include <cstddef>
#include <functional>

namespace nearmatch::detail {

/// Calls back with a reference to each of some tags.
using tag_visitor = std::function<void(std::size_t&)>;

/// The cheapest alignment in a state. If the column keeps backpointers, the tag is the alignment's
/// last step, and `edit_step::outranks` breaks ties. Otherwise the tag is the one that `start` was
/// given, and the least tag wins a tie.
template <class Number>
struct outcome {
    Number cost = infinity<Number>();
    std::size_t tag = 0;
};

/// For each state of an automaton, the alignments that lead there with the text so far.
template <class Number>
class column {
public:
    column() = default;
    column(const column&) = delete;
    column& operator=(const column&) = delete;
    virtual ~column() = default;

    virtual void clear() = 0;
    /// Begins an alignment in this state.
    virtual void start(state_id state, std::size_t tag) = 0;
    /// Pairs and inserts the text symbol at this offset.
    virtual void read(const typename price_table<Number>::row& prices, std::size_t offset) = 0;
    /// Follows the arcs that take no text symbol. Due after `start` and `read`.
    virtual void close(contexts here) = 0;

    /// In the final state. Throws `unbounded_error` if there are ever cheaper alignments.
    virtual outcome<Number> finished() = 0;
    /// How many states hold an alignment.
    [[nodiscard]] virtual std::size_t live() const = 0;
    virtual void for_each_tag(const tag_visitor& visit) = 0;
};

} // namespace nearmatch::detail
