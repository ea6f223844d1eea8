// What `repair` prints without --json.
#pragma once

#include "matcher.hpp"
#include "records.hpp"
#include "request.hpp"

#include <cstddef>

namespace cli {

/// A text is taken byte for byte, so all of one in UTF-16 would count as wrong.
void refuse_utf16(const source& texts);

/// The alternative of this rank, from 0, for a record. Its offsets are those that users count.
void print_repair(const request& asked, const source& texts, std::size_t record,
                  const repaired& result, std::size_t rank);

} // namespace cli
