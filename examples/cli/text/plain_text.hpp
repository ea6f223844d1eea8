// Passes quickly over text that needs no normalising.
#pragma once

#include <cstddef>
#include <string_view>

namespace cli::plain_text {

inline constexpr std::size_t block = 64;

/// Where the blocks from `at` on end that are ASCII. With `usual_too`, they may also hold the usual
/// symbols of Latin, Cyrillic and Chinese text, which are composed and combine with nothing before
/// them. The last symbol may reach beyond its block.
std::size_t end(std::string_view text, std::size_t at, bool usual_too);

} // namespace cli::plain_text
