#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <vector>

namespace cli {

/// A spelling as the library's text, with the offsets of each in the other.
template <class Element>
struct text_view {
    explicit text_view(std::string_view text)
        : elements(static_cast<const Element*>(static_cast<const void*>(text.data())),
                   text.size()) {}

    static std::size_t in_spelling(std::size_t offset) { return offset; }
    static std::size_t in_elements(std::size_t offset) { return offset; }

    std::span<const Element> elements;
};

/// Each word has a space after it, and a newline is a word.
template <>
struct text_view<std::string_view> {
    explicit text_view(std::string_view text) {
        while (starts.back() < text.size()) {
            const std::size_t at = starts.back();
            elements.push_back(text.substr(at, text[at] == '\n' ? 1 : text.find(' ', at) - at));
            starts.push_back(at + elements.back().size() + (text[at] == '\n' ? 0 : 1));
        }
    }

    [[nodiscard]] std::size_t in_spelling(std::size_t offset) const { return starts[offset]; }
    [[nodiscard]] std::size_t in_elements(std::size_t offset) const {
        return static_cast<std::size_t>(std::lower_bound(starts.begin(), starts.end(), offset) -
                                        starts.begin());
    }

    std::vector<std::string_view> elements;
    std::vector<std::size_t> starts{0};
};

} // namespace cli
