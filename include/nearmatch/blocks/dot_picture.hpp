#pragma once

#include <nearmatch/blocks/dot_plot.hpp>

namespace nearmatch {
namespace detail {

template <class = lazy>
class dot_picture {
public:
    explicit dot_picture(const dot_plot& plot) : plot_(&plot) {
        const auto longest = static_cast<double>(
            std::max({plot.pattern_.size(), plot.text_.size(), std::size_t{1}}));
        labelled_ = longest <= svg_axis::most_labels;
        const auto cell = static_cast<double>(plot.cell_);
        unit_ = labelled_ ? 16 : std::max(std::floor(800 / std::ceil(longest / cell)), 1.0) / cell;
        left_ =
            40 + 8 * static_cast<double>(labelled_ ? plot.pattern_.widest
                                                   : std::to_string(plot.pattern_.size()).size());
        top_ = 44 + 8 * static_cast<double>(labelled_ ? plot.text_.widest : 1);
    }

    [[nodiscard]] std::string draw(const svg_names& names) const {
        const double right = x(plot_->text_.size());
        const double bottom = y(plot_->pattern_.size());
        const std::string caption = "at least " + std::to_string(plot_->min_matches()) +
                                    " equal in a window of " + std::to_string(plot_->window());
        return svg_head(std::max(right + 40, left_ + 320), std::max(bottom + 36, top_ + 160)) +
               svg_text(left_, 20, names.text, "start") +
               svg_text(20, top_, names.pattern, "end", true) +
               svg_text(left_, bottom + 22, caption, "start") + dots() + paths() + axes() +
               "<path fill='none' stroke='gray' d='M" + svg_point(left_, top_) + 'H' +
               svg_number(right) + 'V' + svg_number(bottom) + 'H' + svg_number(left_) +
               "z'/>\n</svg>\n";
    }

private:
    [[nodiscard]] double x(std::size_t symbol) const {
        return left_ + unit_ * static_cast<double>(symbol);
    }
    [[nodiscard]] double y(std::size_t symbol) const {
        return top_ + unit_ * static_cast<double>(symbol);
    }

    /// The cells with so many matches, as strokes along the rows.
    [[nodiscard]] std::string strokes(std::size_t matches) const {
        std::string out;
        for (std::size_t row = 0; row < plot_->rows(); ++row) {
            for (std::size_t column = 0, pen = 0; column < plot_->columns(); ++column) {
                const std::size_t begin = column;
                while (plot_->at(row, column) >= matches) {
                    ++column;
                }
                if (column > begin) {
                    out += pen == 0 ? 'M' + std::to_string(begin) + ' ' + std::to_string(row)
                                    : 'm' + std::to_string(begin - pen) + " 0";
                    out += 'h' + std::to_string(column - begin);
                    pen = column;
                }
            }
        }
        return out;
    }

    /// The more matches, the darker. What chance explains is pale, so a diagonal stands out even
    /// where every cell has a dot.
    [[nodiscard]] std::string dots() const {
        constexpr std::array greys{"#ddd", "#999", "#555", "#000"};
        const double side = unit_ * static_cast<double>(plot_->cell_);
        std::string out = "<g shape-rendering='crispEdges' transform='translate(" +
                          svg_point(left_, top_ + side / 2) + ") scale(" + svg_number(side) +
                          ")'>\n";
        const std::size_t notable = std::max(plot_->notable_, plot_->min_matches());
        const auto least = [&](std::size_t shade) {
            return shade == 0 ? plot_->min_matches()
                              : notable + (plot_->window() + 1 - notable) * (shade - 1) /
                                              (greys.size() - 1);
        };
        for (std::size_t shade = 0; shade < greys.size(); ++shade) {
            if (least(shade) < least(shade + 1)) {
                out += "<path stroke='" + std::string(greys[shade]) + "' d='" +
                       strokes(least(shade)) + "'/>\n";
            }
        }
        return out + "</g>\n";
    }

    /// Bends of less than a pixel are left out.
    [[nodiscard]] std::string paths() const {
        std::string out = "<g fill='none' stroke-width='5' stroke-opacity='0.55' "
                          "stroke-linecap='round' stroke-linejoin='round'>\n";
        for (std::size_t k = 0; k < plot_->paths_.size(); ++k) {
            const auto& path = plot_->paths_[k];
            out += "<polyline stroke='" + svg_colour(k) + "' points='";
            for (std::size_t at = 0, drawn = 0; at < path.size(); ++at) {
                if (at == 0 || at + 1 == path.size() ||
                    std::max(x(path[at].column) - x(path[drawn].column),
                             y(path[at].row) - y(path[drawn].row)) >= 1) {
                    out += svg_point(x(path[at].column), y(path[at].row));
                    drawn = at;
                }
            }
            out += "'/>\n";
        }
        return out + "</g>\n";
    }

    [[nodiscard]] std::string axes() const {
        const svg_axis& down = plot_->pattern_;
        const svg_axis& across = plot_->text_;
        std::string out;
        if (labelled_) {
            for (std::size_t k = 0; k < down.size(); ++k) {
                out += svg_text(left_ - 6, y(k) + 12, down.labels[k], "end");
            }
            for (std::size_t k = 0; k < across.size(); ++k) {
                out += across.widest > 2
                           ? svg_text(x(k) + 12, top_ - 6, across.labels[k], "start", true)
                           : svg_text(x(k) + 8, top_ - 6, across.labels[k], "middle");
            }
            return out;
        }
        std::string marks;
        for (const std::size_t tick : down.ticks(unit_)) {
            out += svg_text(left_ - 8, y(tick) + 4, std::to_string(tick), "end");
            marks += 'M' + svg_point(left_, y(tick)) + "h-5";
        }
        for (const std::size_t tick : across.ticks(unit_)) {
            out += svg_text(x(tick), top_ - 9, std::to_string(tick), "middle");
            marks += 'M' + svg_point(x(tick), top_) + "v-5";
        }
        return out + "<path stroke='gray' d='" + marks + "'/>\n";
    }

    const dot_plot* plot_;
    bool labelled_ = false;
    /// The pixels of a symbol.
    double unit_ = 0;
    double left_ = 0;
    double top_ = 0;
};

} // namespace detail

/// The plot as a picture. Up to 80 symbols are written along the axes, and beyond that their
/// numbers.
[[nodiscard]] inline std::string to_svg(const dot_plot& plot, const svg_names& names = {});

/// @cond
/// The body of the function above; see `detail::lazy`.
template <class = detail::lazy>
struct lazy_dot_picture {
    friend std::string to_svg(const dot_plot& plot, const svg_names& names) {
        return detail::dot_picture<>(plot).draw(names);
    }
};
static_assert(std::is_empty_v<lazy_dot_picture<>>);
/// @endcond

} // namespace nearmatch
