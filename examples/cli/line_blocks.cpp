#include "line_blocks.hpp"

#include <algorithm>
#include <utility>

namespace cli {

void normalise_lines(std::string& text, bool alone) {
    if (alone && text.find('\n') == std::string::npos) {
        std::replace(text.begin(), text.end(), '\r', '\n');
    }
    if (!text.empty() && text.back() != '\n') {
        text += '\n';
    }
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find("\r\n", at), text.size());
        std::char_traits<char>::move(&text[kept], &text[at], end - at);
        kept += end - at;
        at = end + 1;
    }
    text.resize(kept);
}

line_blocks::line_blocks(input& from, std::size_t size)
    : from_(&from), size_(size), buffer_(1U << 16U) {
    look_further();
}

void line_blocks::look_further() {
    while (!ended_ && read_more().find('\n') == std::string_view::npos) {
    }
}

std::string_view line_blocks::read_more() {
    if (held_ > buffer_.size() / 2) {
        buffer_.resize(2 * buffer_.size());
    }
    const std::size_t room = buffer_.size() - held_;
    const std::size_t got = from_->read(&buffer_[held_], room);
    // A small file, of which there may be many, is not worth a large buffer.
    if (got == room && buffer_.size() < size_) {
        buffer_.resize(size_);
    }
    ended_ = got == 0;
    held_ += got;
    return start().substr(held_ - got);
}

std::string_view line_blocks::next() {
    std::char_traits<char>::move(buffer_.data(), buffer_.data() + used_, held_ - used_);
    held_ -= used_;
    for (std::string_view fresh = start(); !ended_ && fresh.find('\n') == std::string_view::npos;) {
        fresh = read_more();
    }
    used_ = ended_ ? held_ : start().rfind('\n') + 1;
    std::string_view lines = start().substr(0, used_);
    const bool first = std::exchange(first_, false);
    lines.remove_prefix(first && lines.starts_with("\xEF\xBB\xBF") ? 3 : 0);
    if (ended_ || lines.find('\r') != std::string_view::npos) {
        normalised_ = lines;
        normalise_lines(normalised_, first);
        return normalised_;
    }
    return lines;
}

} // namespace cli
