// The width of indentation, and the blocks that it opens and closes, as Python has them.
#pragma once

#include <nearmatch/grammar/input/shared_stacks.hpp>

namespace nearmatch::detail {

/// The column that a tab leads to from this one.
constexpr std::size_t next_tab_stop(std::size_t column) {
    return column + 8 - column % 8;
}

/// How many columns the start of a line takes.
constexpr std::size_t columns_of(std::u32string_view symbols) {
    std::size_t width = 0;
    for (const char32_t symbol : symbols) {
        width = symbol == U'\t' ? next_tab_stop(width) : width + 1;
    }
    return width;
}

/// What a line does to the blocks. One that falls between two blocks both closes and opens.
struct block_change {
    std::size_t closed = 0;
    bool opens = false;
};

/// Takes the stack `open`, of the widths of the open blocks, on to a line of this width. The empty
/// stack has the width 0.
template <class = lazy>
block_change indent_to(std::size_t width, shared_stacks<>& stacks, std::uint32_t& open) {
    block_change made;
    for (; width < stacks.top(open); open = stacks.below(open)) {
        ++made.closed;
    }
    made.opens = width > stacks.top(open);
    open = made.opens ? stacks.push(open, static_cast<std::uint32_t>(width)) : open;
    return made;
}

} // namespace nearmatch::detail
