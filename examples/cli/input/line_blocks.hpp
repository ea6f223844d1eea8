#pragma once

#include "cli/input/files.hpp"
#include "cli/text/offset_map.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

/// Lines of a file that each end in LF, and where they lie in it.
struct line_block {
    [[nodiscard]] std::size_t file_offset(std::size_t offset) const {
        return first_byte + dropped.original(offset);
    }

    std::string_view text;
    std::size_t first_byte = 0;
    /// The CR of each CRLF, if offsets were asked for.
    offset_map dropped = {};
};

/// Calls `visit(line)` for lines that each end in LF.
template <class Visit>
void for_each_line(std::string_view lines, Visit visit) {
    for (std::size_t end = 0; !lines.empty(); lines.remove_prefix(end + 1)) {
        end = lines.find('\n');
        visit(lines.substr(0, end));
    }
}

/// Makes every line end in LF alone. They may end in CRLF, or if `alone` and there is no LF, in CR.
/// Only with `notes_offsets` does the result know what was dropped, which takes time for each line.
line_block normalise_lines(std::string& text, bool alone, bool notes_offsets);

/// Reads a file in blocks of whole lines, as they arrive.
class line_blocks {
public:
    /// Blocks grow to about `size`. One buffer may serve file after file.
    line_blocks(input& from, std::vector<char>& buffer, std::size_t size, bool keeps_mark);

    /// The start of the file, up to the end of its first line or further.
    [[nodiscard]] std::string_view start() const { return {buffer_->data(), held_}; }

    /// The whole lines of `start`, or at the end of the file all of it.
    [[nodiscard]] std::string_view first_lines() const {
        return ended_ ? start() : start().substr(0, start().rfind('\n') + 1);
    }
    [[nodiscard]] bool ended() const { return ended_; }
    /// Adds at least one line to `start`, unless the file ends.
    void look_further();

    /// The lines are good until the next call. There are none at the end of the file.
    line_block next(bool notes_offsets);

private:
    /// Returns what is new.
    std::string_view read_more();

    input* from_;
    std::size_t size_;
    std::vector<char>* buffer_;
    std::size_t held_ = 0;
    /// So many of the bytes held have been handed out.
    std::size_t used_ = 0;
    /// The bytes of the file that have gone before those held.
    std::size_t passed_ = 0;
    /// Whether a byte-order mark is a part of the first line.
    bool keeps_mark_;
    bool first_ = true;
    bool ended_ = false;
    std::string normalised_;
};

} // namespace cli
