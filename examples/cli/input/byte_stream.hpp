#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

namespace cli {

/// A file, a pipe, or the content of one that is compressed.
class byte_stream {
public:
    byte_stream() = default;
    byte_stream(const byte_stream&) = delete;
    byte_stream& operator=(const byte_stream&) = delete;
    virtual ~byte_stream() = default;

    /// Up to `size` bytes, without waiting for a pipe to fill; 0 at the end.
    virtual std::size_t read(char* to, std::size_t size) = 0;
};

/// A stream whose next bytes can be seen before they are read.
class peeking_stream final : public byte_stream {
public:
    explicit peeking_stream(std::unique_ptr<byte_stream> from) : from_(std::move(from)) {}

    /// What has arrived and is not yet taken.
    [[nodiscard]] std::string_view ahead() const {
        return std::string_view(buffer_).substr(taken_);
    }
    void take(std::size_t size) { taken_ += size; }

    /// Waits for more. Returns false at the end.
    bool fetch() {
        std::array<char, 1U << 16U>
            block; // NOLINT(*-member-init): clearing it takes as long as a small file
        buffer_.erase(0, std::exchange(taken_, 0));
        const std::size_t got = from_->read(block.data(), block.size());
        buffer_.append(block.data(), got);
        return got > 0;
    }

    /// It waits only while what has arrived could still be this.
    bool sees(std::string_view start) {
        if (taken_ < buffer_.size() && buffer_[taken_] != start[0]) {
            return false;
        }
        while (ahead().size() < start.size() && start.starts_with(ahead()) && fetch()) {
        }
        return ahead().starts_with(start);
    }

    std::size_t read(char* to, std::size_t size) override {
        const std::size_t count = ahead().copy(to, size);
        take(count);
        return count > 0 ? count : from_->read(to, size);
    }

private:
    std::unique_ptr<byte_stream> from_;
    std::string buffer_;
    std::size_t taken_ = 0;
};

/// The content of a stream, whose first bytes tell whether it is compressed. `name` is for
/// messages.
std::unique_ptr<byte_stream> decompressed(std::unique_ptr<byte_stream> bytes,
                                          const std::string& name);

} // namespace cli
