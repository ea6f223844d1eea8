#pragma once

#include "line_reader.hpp"
#include "request.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

struct record {
    std::string name;
    std::string text;
};

/// An operand's content: the records of a sequence file, or one text.
struct source {
    std::string name;
    bool is_sequence_file = false;
    std::vector<record> records;
    /// What the user should know of how it was read.
    std::vector<std::string> doubts = {};
};

/// The content of a file. A text stays as it is, byte for byte, unless `decode` asks for
/// `decode_text`.
source to_source(const std::string& path, std::string bytes, file_format format, bool decode);

/// Says the source's doubts. With `limited`, it stops reading once a text has more symbols than a
/// call takes.
source load(const operand& from, const request& asked, bool limited = false);

} // namespace cli
