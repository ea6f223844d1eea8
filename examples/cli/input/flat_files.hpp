// GenBank and EMBL files, and those of proteins in the same layouts: GenPept and UniProt. Of an
// entry, only the name and the residues are read.
#pragma once

#include "cli/input/records.hpp"

#include <cstddef>
#include <string_view>

namespace cli {

/// Whether this line is the first of such a file. `rest` has those that are known to follow.
bool begins_flat_file(std::string_view line, line_reader rest);

/// As `record_parser::parse`. `lines_before` moves on by the lines that are taken.
std::size_t parse_flat_file(std::string_view text, bool last, kept_parts keep,
                            std::size_t& lines_before, source& out);

} // namespace cli
