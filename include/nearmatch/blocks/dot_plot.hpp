#pragma once

#include <nearmatch/blocks/block_matching.hpp>
#include <nearmatch/blocks/dots/dot_grid.hpp>
#include <nearmatch/render/svg.hpp>
#include <nearmatch/strings/input/plain_codes.hpp>

namespace nearmatch {
namespace detail {
template <class>
class dot_picture;
} // namespace detail

/// The rule by which two places get a dot. A field left at 0 is chosen so that chance makes few
/// dots.
struct dot_options {
    std::size_t window = 0;       ///< The symbols that are compared around them, up to 255.
    std::size_t min_matches = 0;  ///< How many of those must be equal.
    std::size_t resolution = 400; ///< The most cells along a side.
    bool ignore_case = false;     ///< For characters, bytes and words.
};

/// A picture of where two sequences are alike. The pattern runs down and the text across. It takes
/// O(mn) time on vector lanes, and linear space. `to_svg` draws it.
class dot_plot {
public:
    /// Throws `argument_error` for options that contradict each other or pass their limit.
    template <sequence Pattern, sequence Text>
    requires detail::comparable_sequences<Pattern, Text> dot_plot(Pattern&& pattern, Text&& text,
                                                                  const dot_options& wanted = {},
                                                                  const options& settings = {})
        : dot_plot(detail::span<const detail::element_t<Pattern>>(detail::elements(pattern)),
                   detail::span<const detail::element_t<Text>>(detail::elements(text)), wanted,
                   detail::workspace(settings)) {}

    /// The window in use, whether it was given or chosen.
    [[nodiscard]] std::size_t window() const { return used_.window; }
    /// The matches that a dot needs, whether their number was given or chosen.
    [[nodiscard]] std::size_t min_matches() const { return used_.min_matches; }
    /// The symbols along the side of a cell.
    [[nodiscard]] std::size_t cell_size() const { return cell_; }
    /// The cells along the pattern.
    [[nodiscard]] std::size_t rows() const { return (pattern_.size() + cell_ - 1) / cell_; }
    /// The cells along the text.
    [[nodiscard]] std::size_t columns() const { return (text_.size() + cell_ - 1) / cell_; }

    /// The most matches of any whole window whose middle is in the cell; 0 if there is no dot.
    [[nodiscard]] std::size_t at(std::size_t row, std::size_t column) const {
        const std::size_t matches = row < rows() && column < columns() && !grid_.empty()
                                        ? grid_[row * columns() + column]
                                        : 0;
        return matches < min_matches() ? 0 : matches;
    }

    /// Lays an alignment of the two sequences over the dots.
    template <class Cost, class PatternString, class TextString>
    dot_plot& draw(const alignment<Cost, PatternString, TextString>& aligned) {
        std::vector<point>& path =
            paths_.emplace_back(1, point{pattern_.offsets.symbol(aligned.pattern_begin),
                                         text_.offsets.symbol(aligned.text_begin)});
        for (const edit& run : aligned.runs) {
            path.push_back(
                {pattern_.offsets.symbol(run.pattern_end), text_.offsets.symbol(run.text_end)});
        }
        return *this;
    }

    /// Lays the alignment of each pair of blocks over the dots.
    template <class Cost, class PatternString, class TextString>
    dot_plot& draw(const block_matching<Cost, PatternString, TextString>& matching) {
        for (const auto& each : matching.blocks) {
            draw(each.alignment);
        }
        return *this;
    }

private:
    template <class>
    friend class detail::dot_picture;

    struct point {
        std::size_t row;
        std::size_t column;
    };

    template <class A, class B>
    dot_plot(detail::span<const A> pattern, detail::span<const B> text, const dot_options& wanted,
             detail::workspace&& work)
        : pattern_(pattern), text_(text), used_(wanted) {
        if (std::max(wanted.window, wanted.min_matches) > most_window) {
            throw argument_error("a dot plot's window has a limit of 255 symbols");
        }
        if (wanted.resolution == 0 || (wanted.window > 0 && wanted.min_matches > wanted.window)) {
            throw argument_error(wanted.resolution == 0
                                     ? "a dot plot needs at least one cell"
                                     : "a window cannot have more matches than symbols");
        }
        cell_ =
            (std::max({pattern_.size(), text_.size(), std::size_t{1}}) - 1) / wanted.resolution + 1;
        grid_ = detail::with_plain_codes(
            pattern, text, wanted.ignore_case, work, [&](detail::code_view a, detail::code_view b) {
                choose_window(detail::chance_of_a_match(a, b, work));
                return std::min(a.size(), b.size()) < window()
                           ? std::vector<std::uint8_t>()
                           : detail::dot_grid(a, b, window(), cell_, work);
            });
    }

    /// Short sequences show every equal pair. Long ones get a window in which a quarter may differ.
    void choose_window(double chance) {
        const auto above_noise = [&] {
            return detail::matches_above_noise(used_.window, cell_, chance);
        };
        if (used_.window == 0) {
            const bool brief =
                std::max(pattern_.size(), text_.size()) <= detail::svg_axis::most_labels;
            const std::size_t most =
                brief ? 1 : std::min({pattern_.size(), text_.size(), std::size_t{101}});
            for (used_.window = std::max<std::size_t>(used_.min_matches, 1);
                 used_.min_matches == 0 && used_.window < most &&
                 4 * above_noise() > 3 * used_.window;) {
                ++used_.window;
            }
        }
        notable_ = std::min(above_noise(), used_.window);
        used_.min_matches = used_.min_matches > 0 ? used_.min_matches : notable_;
    }

    static constexpr std::size_t most_window = 255;

    detail::svg_axis pattern_;
    detail::svg_axis text_;
    dot_options used_;
    /// The number of matches that chance gives to hardly any cell.
    std::size_t notable_ = 0;
    std::size_t cell_ = 1;
    std::vector<std::uint8_t> grid_;
    std::vector<std::vector<point>> paths_;
};

} // namespace nearmatch
