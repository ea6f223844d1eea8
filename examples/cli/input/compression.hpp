#pragma once

#include "cli/input/byte_stream.hpp"

#include <memory>
#include <string>

namespace cli {

/// The content of a stream, whose first bytes tell whether it is compressed. `name` is for
/// messages.
std::unique_ptr<byte_stream> decompressed(std::unique_ptr<byte_stream> bytes,
                                          const std::string& name);

} // namespace cli
