#include "cli/input/line_blocks.hpp"

#include <algorithm>
#include <utility>

namespace cli {

line_block normalise_lines(std::string& text, bool alone, bool notes_offsets) {
    if (alone && text.find('\n') == std::string::npos) {
        std::replace(text.begin(), text.end(), '\r', '\n');
    }
    if (!text.empty() && text.back() != '\n') {
        text += '\n';
    }
    line_block lines;
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find("\r\n", at), text.size());
        std::char_traits<char>::move(&text[kept], &text[at], end - at);
        kept += end - at;
        at = end + 1;
        if (notes_offsets && end < text.size()) {
            lines.dropped.add(kept, kept, at);
        }
    }
    text.resize(kept);
    lines.text = text;
    return lines;
}

line_blocks::line_blocks(input& from, std::vector<char>& buffer, std::size_t size, bool keeps_mark)
    : from_(&from), size_(size), buffer_(&buffer), keeps_mark_(keeps_mark) {
    buffer.resize(std::max<std::size_t>(buffer.size(), 1U << 16U));
    look_further();
    if (held_ == from.stored_size()) {
        look_further();
    }
}

void line_blocks::look_further() {
    while (!ended_ && read_more().find('\n') == std::string_view::npos) {
    }
}

std::string_view line_blocks::read_more() {
    if (held_ > buffer_->size() / 2) {
        buffer_->resize(2 * buffer_->size());
    }
    const std::size_t room = buffer_->size() - held_;
    const std::size_t got = from_->read(buffer_->data() + held_, room);
    // A small file is not worth a large buffer.
    if (got == room && buffer_->size() < size_) {
        buffer_->resize(size_);
    }
    ended_ = got == 0;
    held_ += got;
    return start().substr(held_ - got);
}

line_block line_blocks::next(bool notes_offsets) {
    std::char_traits<char>::move(buffer_->data(), buffer_->data() + used_, held_ - used_);
    held_ -= used_;
    passed_ += used_;
    for (std::string_view fresh = start(); !ended_ && fresh.find('\n') == std::string_view::npos;) {
        fresh = read_more();
    }
    used_ = ended_ ? held_ : start().rfind('\n') + 1;
    std::string_view lines = start().substr(0, used_);
    const bool first = std::exchange(first_, false);
    lines.remove_prefix(first && !keeps_mark_ && marked_encoding(lines) == encoding::utf8 ? 3 : 0);
    line_block block{lines};
    if (!lines.ends_with('\n') || lines.find('\r') != std::string_view::npos) {
        block = normalise_lines(normalised_ = lines, first, notes_offsets);
    }
    block.first_byte = passed_ + used_ - lines.size();
    return block;
}

} // namespace cli
