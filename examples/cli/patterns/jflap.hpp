// Automata, pushdown automata and grammars as JFLAP saves them.
#pragma once

#include <nearmatch/languages.hpp>

#include <variant>

namespace cli {

using machine = std::variant<nearmatch::automaton, nearmatch::pushdown_automaton,
                             std::vector<nearmatch::production>>;

bool looks_like_jflap(std::string_view source);

/// Without `accept`, a pushdown automaton accepts by final state if it has one. A fault throws
/// `failure`, with the file's name and line.
machine read_jflap(const std::string& source, const std::string& name,
                   std::optional<nearmatch::acceptance> accept);

} // namespace cli
