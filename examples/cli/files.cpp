#include "files.hpp"

#include "request.hpp"

#include <nearmatch/strings.hpp>

#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <new>
#include <system_error>
#include <utility>

namespace cli {

std::string display_name(const std::string& path) {
    return path == "-" ? "(standard input)" : path;
}

class input::unzipper {
public:
    unzipper() {
        if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) {
            throw std::bad_alloc();
        }
    }
    unzipper(const unzipper&) = delete;
    unzipper& operator=(const unzipper&) = delete;
    ~unzipper() { inflateEnd(&stream); }

    z_stream stream{};
    /// Between two members of the file.
    bool at_rest = false;
    std::size_t delivered = 0;
};

input::input(const std::string& path)
    : name_(display_name(path)),
      descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY)) {
    if (descriptor_ < 0) {
        throw failure(name_ + ": " + std::generic_category().message(errno));
    }
}

input::~input() {
    close(descriptor_);
}

std::size_t input::read_raw(char* to, std::size_t size) {
    for (;;) {
        if (const ssize_t got = ::read(descriptor_, to, size); got >= 0) {
            return static_cast<std::size_t>(got);
        }
        if (errno != EINTR) {
            throw failure(name_ + ": " + std::generic_category().message(errno));
        }
    }
}

bool input::buffer(std::size_t size) {
    while (ahead_.size() - taken_ < size) {
        constexpr std::size_t block = 1U << 16U;
        ahead_.erase(0, std::exchange(taken_, 0));
        const std::size_t held = ahead_.size();
        ahead_.resize(held + block);
        ahead_.resize(held + read_raw(&ahead_[held], block));
        if (ahead_.size() == held) {
            return false;
        }
    }
    return true;
}

bool input::sees_gzip() {
    return buffer(1) && ahead_[taken_] == '\x1F' && buffer(2) && ahead_[taken_ + 1] == '\x8B';
}

std::size_t input::read(char* to, std::size_t size) {
    if (!std::exchange(begun_, true) && sees_gzip()) {
        unzipper_ = std::make_unique<unzipper>();
    }
    if (unzipper_) {
        return unzip(to, size);
    }
    if (ahead_.empty()) {
        return read_raw(to, size);
    }
    const std::size_t count = ahead_.copy(to, size);
    ahead_.erase(0, count);
    return count;
}

std::size_t input::unzip(char* to, std::size_t size) {
    z_stream& stream = unzipper_->stream;
    const auto room = static_cast<uInt>(std::min<std::size_t>(size, 1U << 30U));
    stream.next_out = static_cast<Bytef*>(static_cast<void*>(to));
    stream.avail_out = room;
    while (stream.avail_out > 0) {
        // As with gzip, whatever follows the last member is no content.
        if (unzipper_->at_rest && (!sees_gzip() || inflateReset(&stream) != Z_OK)) {
            break;
        }
        buffer(1);
        stream.next_in = static_cast<Bytef*>(static_cast<void*>(ahead_.data() + taken_));
        stream.avail_in = static_cast<uInt>(ahead_.size() - taken_);
        const int status = inflate(&stream, Z_NO_FLUSH);
        taken_ = ahead_.size() - stream.avail_in;
        unzipper_->at_rest = status == Z_STREAM_END;
        if (status != Z_OK && status != Z_STREAM_END) {
            throw failure(name_ + ": the gzip data is " +
                          (status == Z_BUF_ERROR ? "cut off" : "damaged") + " after " +
                          std::to_string(unzipper_->delivered + room - stream.avail_out) +
                          " bytes of its content");
        }
    }
    unzipper_->delivered += room - stream.avail_out;
    return room - stream.avail_out;
}

void input::read_rest(std::string& bytes) {
    constexpr std::size_t block = 1U << 18U;
    for (std::size_t got = 1; got > 0;) {
        const std::size_t size = bytes.size();
        bytes.resize(size + block);
        got = read(&bytes[size], block);
        bytes.resize(size + got);
    }
}

std::string read_file(const std::string& path) {
    std::string bytes;
    input(path).read_rest(bytes);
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
