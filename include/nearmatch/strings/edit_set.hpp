#pragma once

#include <nearmatch/pricing/model_kinds.hpp>

namespace nearmatch::detail {

/// The edits that cost 1 each in the engines for unit costs. No others are allowed.
enum class edit_set : std::uint8_t {
    standard, ///< Insertions, deletions and substitutions: the Levenshtein distance.
    indels,   ///< Insertions and deletions.
    swaps,    ///< The standard ones and swaps of neighbours: optimal string alignment.
};

/// The edits that a model allows, if they all have one price.
template <class Costs>
inline constexpr edit_set edits_of =
    with_transpositions<Costs> ? edit_set::swaps : edit_set::standard;

} // namespace nearmatch::detail
