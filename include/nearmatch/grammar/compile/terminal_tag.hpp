// What the engines must know of a terminal besides its members. Terminals whose tags differ are
// never merged, so each form of a grammar keeps it.
#pragma once

#include <nearmatch/core/symbol_class.hpp>

namespace nearmatch::detail::terminal_tag {

/// The class is the inside of a string or a comment, or the like. See `tie::caught`.
inline constexpr std::uint32_t catch_all = 1;

/// A known mistake reads the symbol. It must be in the text, costs nothing, and is not in the
/// member.
inline constexpr std::uint32_t misread = 2;

/// The marker stands for a condition, and not for a mistake.
inline constexpr std::uint32_t condition = 4;

/// The terminal is a marker, which reads nothing: it ends a known mistake, or is a condition. Its
/// tag has this times the number of that, from 1.
inline constexpr std::uint32_t marker = 8;

/// The place of a marker's mistake or condition in its `rule_network`.
constexpr std::uint32_t number_in(std::uint32_t tag) {
    return tag / marker - 1;
}

/// A catch-all class has at least this many members: more than the alphabet of names or of base 64,
/// and fewer than printable ASCII without its quotes.
inline constexpr std::uint64_t least_catch_all = 80;

} // namespace nearmatch::detail::terminal_tag
