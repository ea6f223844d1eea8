#include "cli/input/encodings.hpp"
#include "cli/text/normaliser.hpp"

#include "cli/text/byte_counts.hpp"

#include <utf8proc.h>

namespace cli {

encoding marked_encoding(std::string_view bytes) {
    return bytes.starts_with("\xEF\xBB\xBF") ? encoding::utf8
           : bytes.starts_with("\xFF\xFE")   ? encoding::utf16_little_endian
           : bytes.starts_with("\xFE\xFF")   ? encoding::utf16_big_endian
                                             : encoding::unmarked;
}

std::string decode_text(std::string bytes, const std::string& name) {
    const encoding marked = marked_encoding(bytes);
    if (marked <= encoding::utf8) {
        bytes.erase(0, marked == encoding::utf8 ? 3 : 0);
        return bytes;
    }
    if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4))) {
        throw unread_format(name + ": the file is UTF-32; save it as UTF-8 or UTF-16");
    }
    if (bytes.size() % 2 != 0) {
        throw unread_format(name + ": the UTF-16 text is cut off inside its last character");
    }
    const bool big_endian = marked == encoding::utf16_big_endian;
    std::u16string units;
    for (std::size_t at = 2; at < bytes.size(); at += 2) {
        const unsigned first = static_cast<unsigned char>(bytes[at]);
        const unsigned second = static_cast<unsigned char>(bytes[at + 1]);
        units += static_cast<char16_t>(big_endian ? first << 8U | second : second << 8U | first);
    }
    return to_utf8(nm::to_symbols(units));
}

std::string encode_text(std::string_view text, encoding wanted, bool begins) {
    std::string marked = begins && wanted != encoding::unmarked ? "\xEF\xBB\xBF" : "";
    marked += text;
    if (wanted <= encoding::utf8) {
        return marked;
    }
    std::string bytes;
    const auto add = [&](char32_t unit) {
        const unsigned first = wanted == encoding::utf16_big_endian ? 8 : 0;
        bytes += {static_cast<char>(unit >> first), static_cast<char>(unit >> (8 - first))};
    };
    for (const char32_t symbol : nm::to_symbols(marked)) {
        if (symbol > 0xFFFF) {
            add(0xD7C0 + (symbol >> 10U));
        }
        add(symbol > 0xFFFF ? 0xDC00 + (symbol & 0x3FFU) : symbol);
    }
    return bytes;
}

std::optional<std::size_t> first_invalid_byte(std::string_view text, std::size_t most) {
    const auto* const bytes =
        static_cast<const utf8proc_uint8_t*>(static_cast<const void*>(text.data()));
    for (std::size_t at = 0; at < text.size() && most > 0;) {
        at = skip_ascii(text, at);
        for (const std::size_t stop = std::min(at + 256, text.size()); at < stop && most > 0;) {
            utf8proc_int32_t value = 0;
            const utf8proc_ssize_t width =
                bytes[at] < 0x80
                    ? 1
                    : utf8proc_iterate(bytes + at, std::ssize(text.substr(at)), &value);
            if (width < 0) {
                return at;
            }
            at += static_cast<std::size_t>(width);
            most -= width > 1 ? 1 : 0;
        }
    }
    return std::nullopt;
}

std::string not_utf8(const std::string& place, char byte) {
    return place + ": the byte " + nm::escape_controls(std::string(1, byte)) +
           " is not UTF-8; convert the text from its encoding, as with `iconv -f WINDOWS-1252 -t "
           "UTF-8`, or give --bytes";
}

void check_utf8(const std::string& name, std::string_view text, bool refuses) {
    const auto say = [&](const std::string& fault) {
        refuses ? throw failure(fault) : hint(fault);
    };
    if (text.size() >= 4 && (text[0] == 0) != (text[1] == 0) && (text[0] == 0) == (text[2] == 0) &&
        (text[1] == 0) == (text[3] == 0)) {
        say(name + ": every other byte is NUL, as in UTF-16 without a byte-order mark; convert the "
                   "text to UTF-8 with `iconv`, or give --bytes");
    } else if (const auto at = first_invalid_byte(text)) {
        const auto line = std::count(text.data(), text.data() + *at, '\n') + 1;
        say(not_utf8(name + ", line " + std::to_string(line), text[*at]));
    }
}

} // namespace cli
