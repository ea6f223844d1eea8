#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch {

/// An occurrence that `search` found. Offsets are 0-based, half-open and count elements.
template <class Cost>
struct match {
    std::size_t begin = 0; ///< The start of the occurrence.
    std::size_t end = 0;   ///< Its end.
    Cost cost{};           ///< Its distance from the pattern.

    /// Compares all fields.
    friend bool operator==(const match&, const match&) = default;
};

/// A place that `search_ends` found.
template <class Cost>
struct match_end {
    std::size_t end = 0; ///< An offset in the text, from 1.
    Cost cost{};         ///< The least cost of a substring that ends there, the empty one included.

    /// Compares all fields.
    friend bool operator==(const match_end&, const match_end&) = default;
};

/// An entry of a list that `nearest` found.
template <class Cost>
struct neighbour {
    std::size_t index = 0; ///< Its place in the list, from 0.
    Cost cost{};           ///< Its distance from the pattern.

    /// Compares all fields.
    friend bool operator==(const neighbour&, const neighbour&) = default;
};

} // namespace nearmatch
