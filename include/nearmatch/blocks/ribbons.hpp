// A block trace as in Figure 3 of Lopresti and Tomkins.
#pragma once

#include <nearmatch/blocks/block_matching.hpp>
#include <nearmatch/render/svg.hpp>

namespace nearmatch {
namespace detail {

/// The pattern runs along the top, and the text along the bottom.
template <class = lazy>
class ribbon_picture {
public:
    ribbon_picture(svg_axis pattern, svg_axis text)
        : pattern_(std::move(pattern)), text_(std::move(text)) {
        const auto longest =
            static_cast<double>(std::max({pattern_.size(), text_.size(), std::size_t{1}}));
        labelled_ = longest <= svg_axis::most_labels;
        unit_ = labelled_ ? 8 + 8 * static_cast<double>(std::max(pattern_.widest, text_.widest))
                          : 1000 / longest;
        width_ = std::max(2 * margin + unit_ * longest, 400.0);
    }

    void add(block_span upper, block_span lower, const std::string& title) {
        const std::array xs{
            x(pattern_.offsets.symbol(upper.begin)), x(pattern_.offsets.symbol(upper.end)),
            x(text_.offsets.symbol(lower.end)), x(text_.offsets.symbol(lower.begin))};
        constexpr double middle = (top + bottom) / 2;
        ribbons_ += "<path fill='" + svg_colour(count_++) + "' d='M" +
                    svg_point(xs[0], top - band) + 'H' + svg_number(xs[1]) + 'V' + svg_number(top) +
                    'C' + svg_point(xs[1], middle) + svg_point(xs[2], middle) +
                    svg_point(xs[2], bottom) + 'v' + svg_number(band) + 'H' + svg_number(xs[3]) +
                    'V' + svg_number(bottom) + 'C' + svg_point(xs[3], middle) +
                    svg_point(xs[0], middle) + svg_point(xs[0], top) + "z'><title>" + title +
                    "</title></path>\n";
    }

    [[nodiscard]] std::string finish(const svg_names& names) const {
        return svg_head(width_, bottom + top) + svg_text(margin, 20, names.pattern, "start") +
               svg_text(margin, bottom + top - 10, names.text, "start") +
               "<g fill-opacity='0.45'>\n" + ribbons_ + "</g>\n" +
               edge(pattern_, top - band, top - band - 6) +
               edge(text_, bottom, bottom + band + 15) + "</svg>\n";
    }

private:
    static constexpr double margin = 40;
    static constexpr double band = 22;
    static constexpr double top = 70;
    static constexpr double bottom = 250;

    [[nodiscard]] double x(std::size_t symbol) const {
        return margin + unit_ * static_cast<double>(symbol);
    }

    [[nodiscard]] std::string edge(const svg_axis& axis, double y, double tick_y) const {
        std::string out = "<path fill='none' stroke='gray' d='M" + svg_point(margin, y) + 'H' +
                          svg_number(x(axis.size())) + 'v' + svg_number(band) + 'H' +
                          svg_number(margin) + "z'/>\n";
        for (std::size_t k = 0; labelled_ && k < axis.size(); ++k) {
            out += svg_text(x(k) + unit_ / 2, y + 15, axis.labels[k], "middle");
        }
        for (const std::size_t tick : axis.ticks(unit_)) {
            out += svg_text(x(tick), tick_y, std::to_string(tick), "middle");
        }
        return out;
    }

    svg_axis pattern_;
    svg_axis text_;
    bool labelled_ = false;
    /// The pixels of a symbol.
    double unit_ = 0;
    double width_ = 0;
    std::size_t count_ = 0;
    std::string ribbons_;
};

} // namespace detail

/// A picture of the two sequences that were matched, with a ribbon for each pair of blocks. Up to
/// 80 symbols are written out.
template <class Cost, class PatternString, class TextString, sequence Pattern, sequence Text>
[[nodiscard]] std::string to_svg(const block_matching<Cost, PatternString, TextString>& matching,
                                 Pattern&& pattern, Text&& text, const svg_names& names = {}) {
    using detail::element_t;
    detail::ribbon_picture<> picture(
        detail::svg_axis(detail::span<const element_t<Pattern>>(detail::elements(pattern))),
        detail::svg_axis(detail::span<const element_t<Text>>(detail::elements(text))));
    const auto shown = [](block_span part) {
        return '[' + std::to_string(part.begin) + ", " + std::to_string(part.end) + ')';
    };
    for (const auto& each : matching.blocks) {
        picture.add(each.pattern, each.text, shown(each.pattern) + " with " + shown(each.text));
    }
    return picture.finish(names);
}

} // namespace nearmatch
