#pragma once

#include "cli/arguments/request.hpp"

#include <nearmatch/blocks.hpp>

#include <functional>
#include <string_view>

namespace cli {

using block_trace = nearmatch::block_matching<number>;

/// Takes the spellings of a pattern and a text, and leaves the strings of the alignments empty.
using block_matcher = std::function<block_trace(std::string_view, std::string_view)>;

block_matcher block_matcher_for(const request& asked, bool sequences);

} // namespace cli
