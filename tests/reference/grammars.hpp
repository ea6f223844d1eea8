#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace reference {

/// A context-free grammar. The nonterminal 0 is the start.
struct grammar {
    /// A class of characters, or if that is empty a nonterminal.
    struct symbol {
        std::string members;
        std::size_t nonterminal = 0;
    };
    struct rule {
        std::size_t head;
        std::vector<symbol> body;
    };

    std::size_t nonterminals = 1;
    std::vector<rule> rules = {};
};

/// For each nonterminal, what it derives of up to `longest` symbols.
std::vector<std::set<std::string>> members(const grammar& pattern, std::size_t longest);

/// Whether one rule of `head` spells the parts, if nonterminals that derive the empty string may be
/// left out. A terminal part has one member.
bool has_rule(const grammar& pattern, std::size_t head, const std::vector<grammar::symbol>& parts);

} // namespace reference
