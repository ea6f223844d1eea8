#include "files.hpp"

#include "request.hpp"

#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/unicode.hpp>

#include <zlib.h>

#include <cerrno>
#include <memory>
#include <system_error>

namespace cli {

std::string display_name(const std::string& path) {
    return path == "-" ? "(standard input)" : path;
}

std::string read_file(const std::string& path) {
    const auto system_failure = [&] {
        return failure(display_name(path) + ": " + std::generic_category().message(errno));
    };
    const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(
        path == "-" ? gzdopen(0, "rb") : gzopen(path.c_str(), "rb"), gzclose);
    if (!file) {
        throw system_failure();
    }
    constexpr unsigned block = 1U << 18U;
    std::string bytes;
    for (int got = 1; got > 0;) {
        const std::size_t size = bytes.size();
        bytes.resize(size + block);
        got = gzread(file.get(), &bytes[size], block);
        bytes.resize(size + static_cast<std::size_t>(std::max(got, 0)));
    }
    int status = Z_OK;
    gzerror(file.get(), &status);
    if (status == Z_ERRNO) {
        throw system_failure();
    }
    if (status != Z_OK) {
        throw failure(display_name(path) + ": the gzip data is " +
                      (status == Z_BUF_ERROR ? "cut off" : "damaged") + " after " +
                      std::to_string(bytes.size()) + " bytes of its content");
    }
    return bytes;
}

std::string decode_text(std::string bytes, const std::string& name) {
    if (bytes.starts_with("\xEF\xBB\xBF")) {
        bytes.erase(0, 3);
        return bytes;
    }
    const bool big_endian = bytes.starts_with("\xFE\xFF");
    if (!big_endian && !bytes.starts_with("\xFF\xFE")) {
        return bytes;
    }
    if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4))) {
        throw failure(name + ": the file is UTF-32; save it as UTF-8 or UTF-16");
    }
    if (bytes.size() % 2 != 0) {
        throw failure(name + ": the UTF-16 text is cut off inside its last character");
    }
    std::u16string units;
    for (std::size_t at = 2; at < bytes.size(); at += 2) {
        const unsigned first = static_cast<unsigned char>(bytes[at]);
        const unsigned second = static_cast<unsigned char>(bytes[at + 1]);
        units += static_cast<char16_t>(big_endian ? first << 8U | second : second << 8U | first);
    }
    std::string text;
    for (const char32_t symbol : nearmatch::to_symbols(units)) {
        nearmatch::append_utf8(text, symbol);
    }
    return text;
}

} // namespace cli
