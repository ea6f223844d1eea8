#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/render/display_width.hpp>

namespace nearmatch {

/// How `layout` draws an alignment.
struct layout_options {
    /// The terminal columns that a row of symbols may take; 0 never wraps.
    std::size_t width = 60;
    /// Whether rows begin and end with their offsets.
    bool offsets = true;
};

namespace detail {

class layout_row {
public:
    template <class Elements>
    layout_row(const Elements& part, std::size_t begin) : offsets_{begin} {
        using element = element_t<Elements>;
        const auto held = elements(part);
        for_each_symbol<element>(held, [&](const auto& symbol, std::size_t at) {
            shown_.push_back(visible(describe(symbol)));
            offsets_.back() = begin + at;
            offsets_.push_back(begin + part.size());
        });
    }

    [[nodiscard]] const std::string& next() const { return shown_[taken_]; }
    [[nodiscard]] std::size_t offset() const { return offsets_[taken_]; }

    /// Writes the next symbol, or a gap, `width` columns wide.
    void put(bool has_symbol, std::size_t width, std::string& line) {
        line += has_symbol ? next() + std::string(width - display_width(next()), ' ')
                           : std::string(width, '-');
        taken_ += has_symbol ? 1 : 0;
    }

private:
    /// A combining mark gets a dotted circle to sit on.
    static std::string visible(const std::string& symbol) {
        return display_width(symbol) == 0 ? "\xE2\x97\x8C" + symbol : symbol;
    }

    std::vector<std::string> shown_;
    std::vector<std::size_t> offsets_;
    std::size_t taken_ = 0;
};

/// Collects columns into blocks of three lines.
template <class = lazy>
class layout_writer {
public:
    layout_writer(layout_row pattern, layout_row text, std::size_t last_offset, bool spaced,
                  layout_options settings)
        : pattern_(std::move(pattern)), text_(std::move(text)),
          digits_(std::to_string(last_offset).size()), spaced_(spaced), settings_(settings) {}

    void add(operation kind) {
        const bool in_pattern = kind != operation::insertion;
        const bool in_text = kind != operation::deletion;
        const std::size_t width = std::max(in_pattern ? display_width(pattern_.next()) : 0,
                                           in_text ? display_width(text_.next()) : 0);
        if (settings_.width > 0 && used_ + (spaced_ ? 1 : 0) + width > settings_.width) {
            flush();
        }
        if (used_ == 0) {
            upper_ = lead(std::to_string(pattern_.offset()));
            marks_ = lead("");
            lower_ = lead(std::to_string(text_.offset()));
        } else if (spaced_) {
            upper_ += ' ';
            marks_ += ' ';
            lower_ += ' ';
            ++used_;
        }
        pattern_.put(in_pattern, width, upper_);
        marks_.append(width, kind == operation::equal          ? '|'
                             : kind == operation::substitution ? '.'
                                                               : ' ');
        text_.put(in_text, width, lower_);
        used_ += width;
    }

    std::string finish() {
        flush();
        return std::move(out_);
    }

private:
    [[nodiscard]] std::string lead(const std::string& number) const {
        return settings_.offsets ? std::string(digits_ - number.size(), ' ') + number + ' ' : "";
    }

    [[nodiscard]] std::string tail(const layout_row& row) const {
        return settings_.offsets ? ' ' + std::to_string(row.offset()) + '\n' : "\n";
    }

    void flush() {
        if (used_ > 0) {
            marks_.erase(marks_.find_last_not_of(' ') + 1);
            out_ += (out_.empty() ? "" : "\n") + upper_ + tail(pattern_) + marks_ + '\n' + lower_ +
                    tail(text_);
            used_ = 0;
        }
    }

    layout_row pattern_;
    layout_row text_;
    std::size_t digits_;
    bool spaced_;
    layout_options settings_;
    std::string upper_;
    std::string marks_;
    std::string lower_;
    std::string out_;
    std::size_t used_ = 0;
};

} // namespace detail

/// An alignment as UTF-8 text in blocks of three rows: the pattern, marks, and the text. `|` marks
/// an equal pair, `.` any other, and `-` fills a gap. Words and numbers stand a space apart.
/// Control characters and invalid bytes are escaped, so the result is safe on a terminal.
template <class Cost, class PatternString, class TextString>
[[nodiscard]] std::string layout(const alignment<Cost, PatternString, TextString>& aligned,
                                 const layout_options& wanted = {}) {
    using element = detail::element_t<PatternString>;
    constexpr bool letters = detail::character<element> || detail::raw_byte<element>;
    detail::layout_writer<> writer(
        {aligned.pattern_string, aligned.pattern_begin}, {aligned.text_string, aligned.text_begin},
        std::max(aligned.pattern_end, aligned.text_end), !letters, wanted);
    for (const edit& run : aligned.runs) {
        for (std::size_t k = 0; k < run.length; ++k) {
            writer.add(run.operation);
        }
    }
    return writer.finish();
}

/// UTF-8 text made safe for a terminal: control characters, marks that reorder a line, and invalid
/// bytes become `\xNN` or `\u{N}`.
[[nodiscard]] inline std::string escape_controls(std::string_view text) {
    return detail::describe(text);
}

} // namespace nearmatch
