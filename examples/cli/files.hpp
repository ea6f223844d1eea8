#pragma once

#include <cstddef>
#include <memory>
#include <string>

namespace cli {

/// The bytes of a file, or of standard input for "-", unzipped if they are gzipped.
class input {
public:
    explicit input(const std::string& path);
    input(const input&) = delete;
    input& operator=(const input&) = delete;
    ~input();

    /// Up to `size` bytes, without waiting for a pipe to fill; 0 at the end.
    std::size_t read(char* to, std::size_t size);
    void read_rest(std::string& bytes);

private:
    class unzipper;

    std::size_t read_raw(char* to, std::size_t size);
    /// Returns whether so many bytes are left.
    bool buffer(std::size_t size);
    bool sees_gzip();
    std::size_t unzip(char* to, std::size_t size);

    std::string name_;
    int descriptor_;
    std::string ahead_;
    std::size_t taken_ = 0;
    bool begun_ = false;
    std::unique_ptr<unzipper> unzipper_;
};

std::string read_file(const std::string& path);

/// The name of a path in messages and output.
std::string display_name(const std::string& path);

/// Drops a byte-order mark, and turns UTF-16 that has one into UTF-8. Other bytes stay as they are.
std::string decode_text(std::string bytes, const std::string& name);

} // namespace cli
