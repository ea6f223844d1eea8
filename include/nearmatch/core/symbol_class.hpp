#pragma once

#include <nearmatch/core/symbol_set.hpp>

namespace nearmatch::detail {

/// What one step of a pattern can read.
struct symbol_class {
    /// The set is never empty.
    symbol_set members;
    /// The member that a nearest string takes where any would do.
    char32_t typical;
    /// The offset at which the class first stands in the pattern's source.
    std::size_t offset;
    /// What else a grammar knows of it; see grammar/compile/terminal_tag.hpp.
    std::uint32_t tag = 0;
};

} // namespace nearmatch::detail
