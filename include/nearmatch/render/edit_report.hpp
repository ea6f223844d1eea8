// The changes that turn a text into the pattern, as a compiler would list them.
#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/grammar/derivation.hpp>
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

    /// Names an offset as "line:column", both counted from 1.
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

/// Writes the lines of a report, for changes in the order of the text.
class change_printer {
public:
    change_printer(std::string_view text, std::string_view member, std::size_t member_begin,
                   std::string_view name)
        : text_(text), member_(member), member_begin_(member_begin), name_(name), cursor_(text) {}

    /// Reports the change of these parts, unless both are empty. `cause` is empty for ordinary
    /// edits.
    template <class = lazy>
    void add(const edit& parts, std::string_view cause) {
        if (parts.text_end > text_.size() || parts.text_end < parts.text_begin ||
            parts.pattern_begin < member_begin_ || parts.pattern_end < parts.pattern_begin ||
            parts.pattern_end - member_begin_ > member_.size()) {
            throw argument_error("the alignment is not one with this text");
        }
        const auto old = text_.substr(parts.text_begin, parts.text_end - parts.text_begin);
        const auto fresh = member_.substr(parts.pattern_begin - member_begin_,
                                          parts.pattern_end - parts.pattern_begin);
        if (old.empty() && fresh.empty()) {
            return;
        }
        out += describe(name_) + ':' + cursor_.place(parts.text_begin) + ": ";
        out += old.empty()     ? "insert " + quoted_change(fresh)
               : fresh.empty() ? "remove " + quoted_change(old)
                               : "replace " + quoted_change(old) + " with " + quoted_change(fresh);
        out += (cause.empty() ? "" : " (" + describe(cause) + ')') + '\n' + cursor_.shown() + '\n';
    }

    std::string out;

private:
    std::string_view text_;
    std::string_view member_;
    std::size_t member_begin_;
    std::string_view name_;
    line_cursor cursor_;
};

/// Each mistake lies within a stretch of edits, and splits it.
template <class Cost>
std::string report_changes(const alignment<Cost>& aligned, span<const found_mistake> mistakes,
                           std::string_view text, std::string_view name) {
    change_printer printer(text, aligned.pattern_string, aligned.pattern_begin, name);
    const auto equal = [](const edit& run) { return run.operation == operation::equal; };
    const found_mistake* mistake = mistakes.begin();
    for (auto first = aligned.runs.begin();
         (first = std::find_if_not(first, aligned.runs.end(), equal)) != aligned.runs.end();) {
        const auto next = std::find_if(first, aligned.runs.end(), equal);
        const edit& last = *(next - 1);
        edit rest{{}, 0, first->pattern_begin, last.pattern_end, first->text_begin, last.text_end};
        for (; mistake != mistakes.end() && mistake->text_end <= last.text_end &&
               mistake->pattern_end <= last.pattern_end;
             ++mistake) {
            if (mistake->text_begin >= rest.text_begin) {
                printer.add({{},
                             0,
                             rest.pattern_begin,
                             mistake->pattern_begin,
                             rest.text_begin,
                             mistake->text_begin},
                            "");
                printer.add({{},
                             0,
                             mistake->pattern_begin,
                             mistake->pattern_end,
                             mistake->text_begin,
                             mistake->text_end},
                            mistake->name);
                rest.pattern_begin = mistake->pattern_end;
                rest.text_begin = mistake->text_end;
            }
        }
        printer.add(rest, "");
        first = next;
    }
    return std::move(printer.out);
}

} // namespace detail

/// For each stretch of edits, `name:line:column: ` with what to insert, remove or replace in the
/// text, and then that line over a caret. Columns count symbols, and controls are escaped.
///
/// `text` is the whole UTF-8 text that was aligned. Throws `argument_error` if the runs do not fit.
template <class Cost>
[[nodiscard]] std::string edit_report(const alignment<Cost>& aligned, std::string_view text,
                                      std::string_view name) {
    return detail::report_changes(aligned, {}, text, name);
}

/// The report of a repair. Each known mistake is a change of its own, with its name in brackets.
template <class Cost>
[[nodiscard]] std::string edit_report(const grammar_alignment<Cost>& repaired,
                                      std::string_view text, std::string_view name) {
    return detail::report_changes<Cost>(repaired, repaired.mistakes, text, name);
}

} // namespace nearmatch
