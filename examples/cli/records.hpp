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
    /// These two are set only if `kept_parts` asks for them.
    std::string qualities = {};
    std::string as_read = {};
};

struct kept_parts {
    bool qualities = false;
    bool as_read = false;
};

/// An operand's content: the records of a sequence file, or one text.
struct source {
    std::string name;
    bool is_sequence_file = false;
    std::vector<record> records;
    /// What the user should know of how it was read.
    std::vector<std::string> doubts = {};
};

/// Parses a sequence file, in any number of parts.
class record_parser {
public:
    record_parser(file_format format, kept_parts keep) : format_(format), keep_(keep) {}

    /// Appends the records that are known to be whole, or if this is the `last` part all of them.
    /// Returns how many bytes they take; the next part begins with the rest.
    std::size_t parse(std::string_view text, bool last, source& out);

private:
    file_format format_;
    kept_parts keep_;
    std::size_t lines_ = 0;
    bool doubted_ = false;
};

/// The content of a file. A text stays as it is, byte for byte, unless `decode` asks for
/// `decode_text`.
source to_source(const std::string& path, std::string bytes, file_format format, bool decode,
                 kept_parts keep = {});

} // namespace cli
