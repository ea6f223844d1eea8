// Turns the bytes of a text file into UTF-8, and back. Only a byte-order mark tells an encoding;
// none is guessed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace cli {

enum class encoding : std::uint8_t { unmarked, utf8, utf16_little_endian, utf16_big_endian };

encoding marked_encoding(std::string_view bytes);

/// Drops a byte-order mark, and turns UTF-16 that has one into UTF-8. Other bytes stay as they are.
/// Throws `unread_format` if they are not what their mark says.
std::string decode_text(std::string bytes, const std::string& name);

/// UTF-8 in this encoding, with the byte-order mark if it `begins` a file.
std::string encode_text(std::string_view text, encoding wanted, bool begins);

/// The offset of the first byte that is not UTF-8. It gives up after `most` valid symbols beyond
/// ASCII.
std::optional<std::size_t> first_invalid_byte(std::string_view text,
                                              std::size_t most = std::string_view::npos);

/// Says that the text at this place is not UTF-8, and how to convert it.
std::string not_utf8(const std::string& place, char byte);

/// Says the same, with the line, of a text that is not UTF-8 throughout: in a note, or if it
/// `refuses` in a `failure`.
void check_utf8(const std::string& name, std::string_view text, bool refuses = false);

} // namespace cli
