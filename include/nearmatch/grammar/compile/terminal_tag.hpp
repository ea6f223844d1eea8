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

/// The terminal is a marker, which ends a known mistake and reads nothing. Its tag is this times
/// the number of the mistake, from 1.
inline constexpr std::uint32_t marker = 4;

/// A catch-all class has at least this many members: more than the alphabet of names or of base 64,
/// and fewer than printable ASCII without its quotes.
inline constexpr std::uint64_t least_catch_all = 80;

} // namespace nearmatch::detail::terminal_tag
