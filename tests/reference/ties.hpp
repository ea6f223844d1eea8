#pragma once

#include "reference/costs.hpp"

#include <optional>
#include <string>

namespace reference {

/// An alignment: where it begins, and a letter for each column. As in a CIGAR, M is a pair, I uses
/// up a symbol of the pattern, and D one of the text.
struct columns {
    std::size_t pattern_begin;
    std::size_t text_begin;
    std::string kinds;
};

/// An alignment of the same cost that the rules for ties prefer, if there is one: with a gap
/// further to its side, or with pairs in place of the outermost gap at a free end.
std::optional<columns> preferred_tie(std::string_view pattern, std::string_view text,
                                     const costs& model, mode kind, const columns& found,
                                     bool right);

} // namespace reference
