#pragma once

#include <nearmatch/core/symbol_offsets.hpp>
#include <nearmatch/render/display_width.hpp>

namespace nearmatch {

/// What a picture calls its two sequences, in UTF-8.
struct svg_names {
    std::string pattern = "pattern"; ///< The first.
    std::string text = "text";       ///< The second.
};

namespace detail {

/// Writes a number with at most one decimal place, whatever the locale.
template <class = lazy>
std::string svg_number(double value) {
    const long long tenths = std::llround(std::abs(value) * 10);
    return (value < 0 ? "-" : "") + std::to_string(tenths / 10) +
           (tenths % 10 == 0 ? "" : '.' + std::to_string(tenths % 10));
}

template <class = lazy>
std::string svg_point(double x, double y) {
    return svg_number(x) + ',' + svg_number(y) + ' ';
}

/// Any bytes as text that XML shows and does not obey.
template <class = lazy>
std::string svg_escaped(std::string_view text) {
    std::string out;
    for_each_symbol(span(text), [&](char32_t symbol, std::size_t /*at*/) {
        out += symbol == U'&'                         ? "&amp;"
               : symbol == U'<'                       ? "&lt;"
               : symbol == U'>'                       ? "&gt;"
               : symbol == 0xFFFE || symbol == 0xFFFF ? "\xEF\xBF\xBD"
                                                      : printable(symbol);
    });
    return out;
}

/// `anchor` is start, middle or end.
template <class = lazy>
std::string svg_text(double x, double y, std::string_view text, std::string_view anchor,
                     bool upright = false) {
    return "<text text-anchor='" + std::string(anchor) + "' transform='translate(" +
           svg_point(x, y) + (upright ? ") rotate(-90)'>" : ")'>") + svg_escaped(text) +
           "</text>\n";
}

/// The start of an SVG document, up to its content.
template <class = lazy>
std::string svg_head(double width, double height) {
    return "<svg xmlns='http://www.w3.org/2000/svg' width='" + svg_number(width) + "' height='" +
           svg_number(height) + "' viewBox='0 0 " + svg_point(width, height) +
           "' font-family='monospace' font-size='13'>\n<rect width='100%' height='100%' "
           "fill='white'/>\n";
}

/// A colour from the palette of Okabe and Ito, whose colours the colour-blind can tell apart.
template <class = lazy>
std::string svg_colour(std::size_t number) {
    constexpr std::array colours{"#D55E00", "#0072B2", "#009E73", "#E69F00", "#CC79A7", "#56B4E9"};
    return colours[number % colours.size()];
}

/// A sequence along one edge of a picture.
struct svg_axis {
    /// A sequence of up to this many symbols is written out.
    static constexpr std::size_t most_labels = 80;

    template <class Element>
    explicit svg_axis(span<const Element> input) : offsets(input) {
        if (size() <= most_labels) {
            for_each_symbol(input, [&](const auto& symbol, std::size_t /*at*/) {
                const std::u32string shown = to_symbols(describe(symbol));
                std::string& label = labels.emplace_back();
                for (const char32_t each :
                     shown.size() > 16 ? shown.substr(0, 15) + U'\u2026' : shown) {
                    append_utf8(label, each);
                }
                widest = std::max(widest, display_width(label));
            });
        }
    }

    [[nodiscard]] std::size_t size() const { return offsets.symbols(); }

    /// Round numbers of symbols, about 80 pixels apart.
    [[nodiscard]] std::vector<std::size_t> ticks(double pixels_per_symbol) const {
        std::size_t step = 1;
        for (std::size_t k = 0; static_cast<double>(step) * pixels_per_symbol < 80; ++k) {
            step = k % 3 == 1 ? step / 2 * 5 : 2 * step;
        }
        std::vector<std::size_t> all;
        for (std::size_t at = 0; at <= size(); at += step) {
            all.push_back(at);
        }
        return all;
    }

    symbol_offsets offsets;
    std::vector<std::string> labels;
    /// The width of the widest label, in columns of text.
    std::size_t widest = 1;
};

} // namespace detail
} // namespace nearmatch
