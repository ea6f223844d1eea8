#pragma once

#include <nearmatch/core/alignment.hpp>

namespace nearmatch {

/// One use of a rule in a derivation. Text symbols that are inserted at its borders lie outside.
struct derivation_node {
    std::size_t rule = 0;          ///< Its place in `derivation::rule_names`.
    std::size_t depth = 0;         ///< 0 for the root.
    std::size_t next = 0;          ///< The first node after those below it.
    std::size_t pattern_begin = 0; ///< The start of what it derives, in the nearest member.
    std::size_t pattern_end = 0;   ///< Its end there.
    std::size_t text_begin = 0;    ///< The start of what that is aligned with, in the whole text.
    std::size_t text_end = 0;      ///< Its end there.

    /// Compares all fields.
    friend bool operator==(const derivation_node&, const derivation_node&) = default;
};

/// A derivation tree. It is flat, so that no depth can overflow the stack. What a node derives
/// outside its children are its own terminals.
struct derivation {
    /// The root, and after each node those below it, from left to right.
    std::vector<derivation_node> nodes;
    /// The names of the grammar's rules.
    std::vector<std::string> rule_names;

    /// The name of the rule of a node.
    [[nodiscard]] const std::string& name(std::size_t node) const {
        return rule_names[nodes[node].rule];
    }

    /// The nodes just below a node, from left to right.
    [[nodiscard]] std::vector<std::size_t> children(std::size_t node) const {
        std::vector<std::size_t> below;
        for (std::size_t child = node + 1; child < nodes[node].next; child = nodes[child].next) {
            below.push_back(child);
        }
        return below;
    }

    /// Compares all fields.
    friend bool operator==(const derivation&, const derivation&) = default;
};

/// A known mistake that a repair has undone. Offsets are as in an `edit`.
struct found_mistake {
    std::string name;              ///< As the grammar calls it.
    double cost = 0;               ///< Its price.
    std::size_t pattern_begin = 0; ///< The start of what it writes, in the nearest member.
    std::size_t pattern_end = 0;   ///< Its end there.
    std::size_t text_begin = 0;    ///< The start of what it reads, in the whole text.
    std::size_t text_end = 0;      ///< Its end there.

    /// Compares all fields.
    friend bool operator==(const found_mistake&, const found_mistake&) = default;
};

/// The result of `align` for a grammar. `pattern_string` is the nearest member, and the pattern's
/// offsets count its elements.
template <class Cost, class PatternString = std::string, class TextString = PatternString>
struct grammar_alignment : alignment<Cost, PatternString, TextString> {
    /// How the grammar derives the member; one of the ways, if there are several.
    derivation tree;
    /// The known mistakes that the repair mends, from left to right. Among the runs, each is an
    /// insertion of what it reads and a deletion of what it writes.
    std::vector<found_mistake> mistakes = {};

    /// Compares all fields.
    friend bool operator==(const grammar_alignment&, const grammar_alignment&) = default;
};

} // namespace nearmatch
