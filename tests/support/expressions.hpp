// Regular expressions for tests: each as its source, and as a machine that is built without the
// library's parser.
#pragma once

#include "reference/regular.hpp"
#include "support/generate.hpp"

#include <nearmatch/regex.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace support {

struct expression {
    std::string source;
    reference::machine machine;
};

/// Every expression of this many nodes over a, b, the empty string, |, *, + and ?.
std::vector<expression> all_expressions(std::size_t nodes);

struct expression_kinds {
    std::string_view letters = "abc";
    bool assertions = true;
    /// `.` and `[^a]`, for which the machine has "abcz \n".
    bool wide_classes = false;
};

expression random_expression(generator& random, std::size_t leaves, const expression_kinds& kinds);

/// Any states and arcs at all.
reference::machine random_machine(generator& random, std::size_t states, std::string_view letters);

/// It is inline because the tests of plain lanes have a library namespace of their own.
inline nearmatch::automaton to_automaton(const reference::machine& machine) {
    nearmatch::automaton_builder builder;
    while (builder.add_state() + 1 < machine.states) {
    }
    for (const reference::machine::arc& each : machine.arcs) {
        each.members.empty() ? builder.add_epsilon(each.from, each.to)
                             : builder.add_transition(
                                   each.from, each.to,
                                   nearmatch::symbol_set::of(nearmatch::to_symbols(each.members)));
    }
    return builder.set_final(1).build();
}

/// A member, unless assertions or dead ends are in the way.
std::string random_walk(const reference::machine& machine, generator& random);

} // namespace support
