#pragma once

#include <nearmatch/core/symbol_set.hpp>

namespace nearmatch::detail {

/// A DOT string that shows this text, which has no control characters. A long one is cut short:
/// Graphviz refuses strings of 16 KB, and cannot lay out much shorter ones.
template <class = lazy>
std::string dot_string(std::string_view text) {
    constexpr std::size_t longest = 500;
    const std::u32string symbols = to_symbols(text.substr(0, 4 * longest + 4));
    std::string quoted = "\"";
    for (const char32_t c : symbols.substr(0, longest)) {
        // Graphviz expands entities, and escapes such as \N, in every label. XML has no U+FFFE and
        // U+FFFF.
        const char* const escape = c == U'&'     ? "&amp;"
                                   : c == U'"'   ? "\\\""
                                   : c == U'\\'  ? "\\\\"
                                   : c == 0xFFFE ? "\\\\u{FFFE}"
                                   : c == 0xFFFF ? "\\\\u{FFFF}"
                                                 : nullptr;
        escape != nullptr ? void(quoted += escape) : append_utf8(quoted, c);
    }
    return quoted + (symbols.size() > longest ? "...\"" : "\"");
}

/// A set that is not empty, much as a regular expression writes it. A long one is cut short.
template <class = lazy>
std::string class_label(const symbol_set& set) {
    if (set == symbol_set::all()) {
        return "any";
    }
    const bool negated = set.contains(last_symbol);
    const symbol_set listed = negated ? ~set : set;
    const auto shown = [&](char32_t symbol) {
        const bool special = std::u32string_view(U"\\]^-").find(symbol) < 4 && set.size() > 1;
        return symbol == U' ' ? "\\x20" : (special ? "\\" : "") + printable(symbol);
    };
    // A lone epsilon would pass for an epsilon move.
    if (set.size() == 1 && !set.contains(U'\u03B5')) {
        return shown(set.sample());
    }
    std::string label = negated ? "[^" : "[";
    for (const symbol_range r : ranges_of(listed)) {
        if (label.size() > 32) {
            return label + "...]";
        }
        label += shown(r.first);
        label += r.last == r.first ? "" : (r.last == r.first + 1 ? "" : "-") + shown(r.last);
    }
    return label + ']';
}

} // namespace nearmatch::detail
