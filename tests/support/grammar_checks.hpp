// Sends a grammar through every engine and instruction set, and holds the answers to the members.
#pragma once

#include "reference/grammars.hpp"
#include "reference/regular.hpp"
#include "support/checks.hpp"
#include "support/grammar_subject.hpp"

#include <cstddef>
#include <optional>
#include <set>
#include <string>

namespace support {

/// Two letters and a symbol that is none.
inline constexpr std::string_view grammar_letters = "ab ";

struct grammar_case {
    /// Its members of up to `longest` symbols are listed.
    grammar_case(reference::grammar given, std::size_t longest);

    reference::grammar rules;
    nearmatch::grammar pattern;
    std::set<std::string> members;
    std::string name;
};

/// It may be ambiguous or empty, and have any recursion, cycles and useless rules.
reference::grammar random_grammar(generator& random);
/// With its recursion on the left or on the right.
reference::grammar linear_grammar(const reference::machine& machine, bool left);
/// A member of about this size, if one is found, with some edits.
std::string near_member(const reference::grammar& rules, std::size_t size, std::size_t spacing,
                        generator& random);

/// The answers must be members at their stated costs, and no listed member may be nearer. Only a
/// cost that is `known` can be minus infinity.
void check_pair(const grammar_subject& model, const grammar_case& tried, std::string text,
                nearmatch::mode kind, std::optional<double> known, engine_counts& served);

/// The same for a list of repairs. Returns whether one could be made.
bool check_repairs(const grammar_subject& model, const grammar_case& tried, std::string text,
                   std::size_t count);

/// Holds the searches to the distances of all substrings.
void check_search(const grammar_subject& model, const grammar_case& tried, std::string text,
                  const nearmatch::options& how, double bound, engine_counts& served);

} // namespace support
