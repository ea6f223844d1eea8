#include "symbols.hpp"

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/core/unicode.hpp>

#include <algorithm>

namespace cli {
namespace {

bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}

char upper(char c) {
    return is_lower(c) ? static_cast<char>(c - 'a' + 'A') : c;
}

} // namespace

std::string spelled_text::part(std::size_t begin, std::size_t end) const {
    if (words_.empty()) {
        return std::string(original_.substr(begin, end - begin));
    }
    std::string joined;
    for (const std::string_view word : words(begin, end)) {
        joined += joined.empty() ? "" : " ";
        joined += word;
    }
    return joined;
}

std::vector<std::string_view> spelled_text::words(std::size_t begin, std::size_t end) const {
    return {words_.data() + begin, words_.data() + end};
}

spelled_text speller::operator()(std::string_view text) {
    spelled_text out;
    out.original_ = text;
    out.respelled_ = true;
    out.width_ = kind_ == symbol_kind::characters ? 1 : 4;
    if (kind_ == symbol_kind::tokens) {
        constexpr std::string_view spaces = " \t\n\v\f\r";
        for (std::size_t at = 0;
             (at = text.find_first_not_of(spaces, at)) != std::string_view::npos;) {
            const auto word =
                out.words_.emplace_back(text.substr(at, text.find_first_of(spaces, at) - at));
            nearmatch::append_utf8(out.spelling_, stand_in(word));
            at += word.size();
        }
    } else if (kind_ == symbol_kind::bytes) {
        for (const char byte : text) {
            nearmatch::append_utf8(out.spelling_,
                                   first_stand_in +
                                       static_cast<unsigned char>(sequences_ ? upper(byte) : byte));
        }
    } else if (sequences_ && std::any_of(text.begin(), text.end(), is_lower)) {
        out.spelling_ = text;
        std::transform(text.begin(), text.end(), out.spelling_.begin(), upper);
    } else {
        out.respelled_ = false;
    }
    return out;
}

char32_t speller::stand_in(std::string_view word) {
    const char32_t next = first_stand_in + static_cast<char32_t>(words_.size());
    const char32_t found =
        words_
            .try_emplace(
                ignore_case_ || sequences_ ? nearmatch::fold_case(word) : std::string(word), next)
            .first->second;
    if (found > 0x10FFFF) {
        throw failure("--tokens takes up to 1048576 different words");
    }
    return found;
}

} // namespace cli
