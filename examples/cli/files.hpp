#pragma once

#include <string>

namespace cli {

/// All bytes of a file, or of standard input for "-", unzipped if they are gzipped.
std::string read_file(const std::string& path);

/// The name of a path in messages and output.
std::string display_name(const std::string& path);

/// Drops a byte-order mark, and turns UTF-16 that has one into UTF-8. Other bytes stay as they are.
std::string decode_text(std::string bytes, const std::string& name);

} // namespace cli
