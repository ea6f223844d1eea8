#pragma once

#include "cli/input/encodings.hpp"
#include "cli/input/line_reader.hpp"
#include "cli/input/reading.hpp"

namespace cli {

struct record {
    std::string name;
    std::string text;
    /// These two are set only if `kept_parts` asks for them.
    std::string qualities = {};
    std::string as_read = {};
    /// What followed the text in its file, if that is a line end that has been taken off.
    std::string_view line_end = {};
};

/// An operand's content: the records of a sequence file, or one text.
struct source {
    std::string name;
    bool is_sequence_file = false;
    std::vector<record> records;
    /// What the user should know of how it was read.
    std::vector<std::string> doubts = {};
    encoding saved_as = encoding::unmarked;
    /// The records are the lines of a text.
    bool has_lines = false;
};

/// Whether the first records are proteins, and none of them is plainly DNA or RNA.
bool holds_proteins(std::span<const record> records);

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

/// Whether this line is the first of GenBank or EMBL. `rest` has those that are known to follow.
bool begins_flat_file(std::string_view line, line_reader rest);

/// As `record_parser::parse`, for those formats. `lines_before` moves on by the lines that are
/// taken.
std::size_t parse_flat_file(std::string_view text, bool last, kept_parts keep,
                            std::size_t& lines_before, source& out);

/// The content of a file.
source to_source(const std::string& path, std::string bytes, const reading& how);

} // namespace cli
