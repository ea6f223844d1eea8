// The changes that turn a text into the pattern, as a compiler would list them.
#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/render/excerpt.hpp>

namespace nearmatch {
namespace detail {

template <class = lazy>
std::string quoted_change(std::string_view part) {
    constexpr std::size_t most = 200;
    const std::size_t shown = symbol_start(span(part), std::min(part.size(), most));
    return '\'' + describe(part.substr(0, shown)) + (shown < part.size() ? "'..." : "'");
}

/// Finds the lines and columns of offsets that only grow. A line ends in LF, CRLF or CR.
class line_cursor {
public:
    explicit line_cursor(std::string_view text) : text_(text) {}

    /// As "line:column", both from 1.
    std::string place(std::size_t offset) {
        while (at_ < offset) {
            const bool ends =
                text_[at_] == '\n' || (text_[at_] == '\r' && text_.substr(at_ + 1, 1) != "\n");
            at_ += decode(span(text_), at_).width;
            line_ += ends ? 1 : 0;
            column_ = ends ? 1 : column_ + 1;
            line_begin_ = ends ? at_ : line_begin_;
        }
        return std::to_string(line_) + ':' + std::to_string(column_);
    }

    /// An excerpt at the last place. Only a window is decoded, since a line may be a whole file.
    [[nodiscard]] std::string shown() const {
        constexpr std::size_t window = 4 * (excerpt_reach + 2);
        const std::size_t from = at_ - std::min(at_ - line_begin_, window);
        const std::u32string before = to_symbols(text_.substr(from, at_ - from));
        const std::string_view after = text_.substr(at_, window);
        return excerpt(before + to_symbols(after.substr(0, after.find_first_of("\r\n"))),
                       before.size());
    }

private:
    std::string_view text_;
    std::size_t at_ = 0;
    std::size_t line_ = 1;
    std::size_t column_ = 1;
    std::size_t line_begin_ = 0;
};

} // namespace detail

/// For each stretch of edits, `name:line:column: ` with what to insert, remove or replace in the
/// text, and then that line over a caret. Columns count symbols, and controls are escaped.
///
/// `text` is the whole UTF-8 text that was aligned. Throws `argument_error` if the runs do not fit.
template <class Cost>
[[nodiscard]] std::string edit_report(const alignment<Cost>& aligned, std::string_view text,
                                      std::string_view name) {
    std::string out;
    detail::line_cursor cursor(text);
    const auto equal = [](const edit& run) { return run.operation == operation::equal; };
    for (auto first = aligned.runs.begin();
         (first = std::find_if_not(first, aligned.runs.end(), equal)) != aligned.runs.end();) {
        const auto next = std::find_if(first, aligned.runs.end(), equal);
        const edit& last = *(next - 1);
        if (last.text_end > text.size() || first->pattern_begin < aligned.pattern_begin ||
            last.pattern_end - aligned.pattern_begin > aligned.pattern_string.size()) {
            throw argument_error("the alignment is not one with this text");
        }
        const auto old = text.substr(first->text_begin, last.text_end - first->text_begin);
        const auto fresh = std::string_view(aligned.pattern_string)
                               .substr(first->pattern_begin - aligned.pattern_begin,
                                       last.pattern_end - first->pattern_begin);
        out += detail::describe(name) + ':' + cursor.place(first->text_begin) + ": ";
        out += old.empty()     ? "insert " + detail::quoted_change(fresh)
               : fresh.empty() ? "remove " + detail::quoted_change(old)
                               : "replace " + detail::quoted_change(old) + " with " +
                                     detail::quoted_change(fresh);
        out += '\n' + cursor.shown() + '\n';
        first = next;
    }
    return out;
}

} // namespace nearmatch
