#pragma once

#include "files.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

/// Makes every line end in LF alone. They may end in CRLF, or if `alone` and there is no LF, in CR.
void normalise_lines(std::string& text, bool alone);

/// Reads a file in blocks of whole lines, as they arrive.
class line_blocks {
public:
    line_blocks(input& from, std::size_t size);

    /// The start of the file, up to the end of its first line or further.
    [[nodiscard]] std::string_view start() const { return {buffer_.data(), held_}; }

    /// The whole lines of `start`, or at the end of the file all of it.
    [[nodiscard]] std::string_view first_lines() const {
        return ended_ ? start() : start().substr(0, start().rfind('\n') + 1);
    }
    [[nodiscard]] bool ended() const { return ended_; }
    /// Adds at least one line to `start`, unless the file ends.
    void look_further();

    /// Lines that each end in LF, good until the next call; none at the end of the file.
    std::string_view next();

private:
    /// Returns what is new.
    std::string_view read_more();

    input* from_;
    std::size_t size_;
    std::vector<char> buffer_;
    std::size_t held_ = 0;
    /// So many of the bytes held have been handed out.
    std::size_t used_ = 0;
    bool first_ = true;
    bool ended_ = false;
    std::string normalised_;
};

} // namespace cli
