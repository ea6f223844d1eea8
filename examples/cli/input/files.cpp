#include "cli/input/files.hpp"

#include "cli/output/messages.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace cli {

std::string display_name(const std::string& path) {
    return path == "-" ? "(standard input)" : path;
}

namespace {

bool is_standard_output(const struct stat& file) {
    static const std::optional<struct stat> output = [] {
        struct stat status {};
        return fstat(STDOUT_FILENO, &status) == 0 ? std::optional(status) : std::nullopt;
    }();
    return output && output->st_dev == file.st_dev && output->st_ino == file.st_ino;
}

class descriptor_stream final : public byte_stream {
public:
    explicit descriptor_stream(const std::string& path)
        : name_(display_name(path)),
          descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY)) {
        if (descriptor_ < 0) {
            throw failure(name_ + ": " + std::generic_category().message(errno));
        }
        if (struct stat status{}; fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
            size_ = static_cast<std::size_t>(status.st_size);
            is_output_ = is_standard_output(status);
        }
    }
    descriptor_stream(const descriptor_stream&) = delete;
    descriptor_stream& operator=(const descriptor_stream&) = delete;
    ~descriptor_stream() override { close(descriptor_); }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool is_output() const { return is_output_; }

    std::size_t read(char* to, std::size_t size) override {
        // A terminal would wait again after its end.
        while (!ended_) {
            if (const ssize_t got = ::read(descriptor_, to, size); got >= 0) {
                // A small file needs no second call to show its end.
                ended_ = got == 0 || (static_cast<std::size_t>(got) == size_ && size_ < size);
                return static_cast<std::size_t>(got);
            }
            if (errno != EINTR) {
                throw failure(name_ + ": " + std::generic_category().message(errno));
            }
        }
        return 0;
    }

private:
    std::string name_;
    int descriptor_;
    std::size_t size_ = 0;
    bool is_output_ = false;
    bool ended_ = false;
};

} // namespace

input::input(const std::string& path) {
    auto file = std::make_unique<descriptor_stream>(path);
    stored_size_ = file->size();
    is_output_ = file->is_output();
    content_ = decompressed(std::move(file), display_name(path));
}

bool input::read_more(std::string& bytes) {
    block_.resize(1U << 18U);
    const std::size_t got = read(block_.data(), block_.size());
    bytes.append(block_.data(), got);
    return got > 0;
}

std::string read_file(const std::string& path) {
    std::string bytes;
    for (input file(path); file.read_more(bytes);) {
    }
    return bytes;
}

} // namespace cli
