#pragma once

#include "cli/input/byte_stream.hpp"
#include "cli/input/encodings.hpp"

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace cli {

/// The content of a file, or of standard input for "-", decompressed if need be.
class input {
public:
    explicit input(const std::string& path);

    /// Up to `size` bytes, without waiting for a pipe to fill; 0 at the end.
    std::size_t read(char* to, std::size_t size) { return content_->read(to, size); }
    /// Appends the next bytes, and returns false at the end.
    bool read_more(std::string& bytes);

    /// The size of a regular file as it is stored, or else 0.
    [[nodiscard]] std::size_t stored_size() const { return stored_size_; }
    /// Whether it is a regular file to which standard output goes.
    [[nodiscard]] bool is_output() const { return is_output_; }

private:
    std::size_t stored_size_ = 0;
    bool is_output_ = false;
    std::unique_ptr<byte_stream> content_;
    std::vector<char> block_;
};

std::string read_file(const std::string& path);

/// The name of a path in messages and output.
std::string display_name(const std::string& path);

} // namespace cli
