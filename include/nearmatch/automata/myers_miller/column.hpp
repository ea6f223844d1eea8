#pragma once

#include <nearmatch/automata/compile/assertions.hpp>
#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/automata/myers_miller/edit_step.hpp>
#include <nearmatch/pricing/price_table.hpp>

namespace nearmatch::detail {

/// Receives a reference to each tag of a column; see `outcome`.
using tag_visitor = callback<void, std::size_t&>;

/// The cheapest alignment in a state. If the column keeps backpointers, the tag is the alignment's
/// last step, and `edit_step::outranks` breaks ties. Otherwise the tag is the one that `start` was
/// given, and the least tag wins a tie.
template <class Number>
struct outcome {
    Number cost = infinity<Number>();
    std::size_t tag = 0;
};

/// A column of the table: for each state, the alignments that lead there with the text so far.
template <class Number>
class column : public metered {
public:
    virtual void clear() = 0;
    virtual void start(state_id state, std::size_t tag) = 0;
    /// Pairs and inserts the text symbol at this offset.
    virtual void read(const typename price_table<Number>::row& prices, std::size_t offset) = 0;
    /// Follows the arcs that take no text symbol. Call it after each `start` and `read`.
    virtual void close(contexts here) = 0;

    /// The best outcome in the final state. Throws `unbounded_error` if there is no cheapest.
    virtual outcome<Number> finished() = 0;
    /// How many states hold an alignment.
    [[nodiscard]] virtual std::size_t live() const = 0;
    virtual void for_each_tag(const tag_visitor& visit) = 0;
};

} // namespace nearmatch::detail
