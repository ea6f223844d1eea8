#pragma once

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
};

/// Reads lines that end in LF or CRLF, or in CR where the text has no LF at all.
class line_reader {
public:
    explicit line_reader(std::string_view text);

    /// The next line without its end.
    std::optional<std::string_view> next();
    /// Of the last line that was read, from 1.
    [[nodiscard]] std::size_t number() const { return number_; }

private:
    std::string_view rest_;
    char separator_;
    std::size_t number_ = 0;
};

/// False if a file that begins like this is text whatever follows.
bool may_be_sequences(std::string_view start);

/// The content of a file. A text stays as it is, byte for byte, unless `decode` asks for
/// `decode_text`.
source to_source(const std::string& path, std::string bytes, file_format format, bool decode);

source load(const operand& from, file_format format);

} // namespace cli
