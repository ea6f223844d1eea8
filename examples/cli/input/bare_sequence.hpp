// Tells the lines of one sequence without a header from a list of reads or barcodes.
#pragma once

#include "cli/input/format_guess.hpp"
#include "cli/input/line_reader.hpp"

#include <cstddef>
#include <string_view>

namespace cli {

/// A wrapped sequence has lines of one width, and a shorter one at its end. A list of reads or
/// barcodes has no shorter one, so without that only the usual widths mean a sequence.
/// It reads up to `line_limit`, and `whole` says that no more will follow.
format_guess guess_bare(std::string_view first, line_reader lines, bool whole,
                        std::size_t line_limit);

} // namespace cli
