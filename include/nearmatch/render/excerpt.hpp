#pragma once

#include <nearmatch/render/display_width.hpp>

namespace nearmatch::detail {

/// How many symbols an excerpt shows on each side.
inline constexpr std::size_t excerpt_reach = 36;

/// The line around symbol `at`, over a line with a caret.
template <class = lazy>
std::string excerpt(std::u32string_view source, std::size_t at) {
    const std::size_t line_begin = source.substr(0, at).rfind(U'\n') + 1;
    const std::size_t line_end = std::min(source.find(U'\n', at), source.size());
    const std::size_t from = at - std::min(at - line_begin, excerpt_reach);
    const std::size_t to = std::min(line_end, at + excerpt_reach);

    std::string shown = from > line_begin ? "  ..." : "  ";
    const auto show = [&](std::size_t begin, std::size_t end) {
        for (const char32_t symbol : source.substr(begin, end - begin)) {
            shown += printable(symbol);
        }
    };
    show(from, at);
    const std::string caret = std::string(display_width(shown), ' ') + '^';
    show(at, to);
    return shown + (to < line_end ? "...\n" : "\n") + caret;
}

/// The error for a fault at symbol `at` of a source.
template <class = lazy>
syntax_error fault_in(std::u32string_view source, std::size_t at, const std::string& cause) {
    const std::u32string_view before = source.substr(0, at);
    const auto newlines = static_cast<std::size_t>(std::count(before.begin(), before.end(), U'\n'));
    return {cause, newlines + 1, at - before.rfind(U'\n'), excerpt(source, at)};
}

} // namespace nearmatch::detail
