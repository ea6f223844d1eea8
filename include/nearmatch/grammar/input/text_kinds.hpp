// A text as the kinds of its symbols (compile/alphabet.hpp), with its marks.
#pragma once

#include <nearmatch/grammar/compile/alphabet.hpp>
#include <nearmatch/grammar/input/coded_text.hpp>

namespace nearmatch::detail {

template <class = lazy>
scratch_vector<kind_id> kinds_of_rows(const grammar_alphabet& alphabet, const coded_text& text,
                                      workspace& work) {
    scratch_vector<kind_id> kinds(&work);
    kinds.reserve(text.symbols.size());
    for (const coded_text::distinct_symbol& each : text.symbols) {
        kinds.push_back(alphabet(each.symbol));
    }
    return kinds;
}

/// The widths of the indentations that are open, as in Python.
template <class = lazy>
class indentation_levels {
public:
    explicit indentation_levels(workspace& work) : widths_(&work) {}

    /// Takes the next line that is not blank, and returns the mark before it, if there is one.
    std::optional<text_mark> next_line(std::size_t width) {
        const std::size_t open = widths_.size();
        while (!widths_.empty() && widths_.back() > width) {
            widths_.pop_back();
        }
        const std::size_t ended = open - widths_.size();
        const bool deeper = widths_.empty() || widths_.back() < width;
        if (deeper) {
            widths_.push_back(width);
        }
        if (ended > 0) {
            return ended == 1 ? text_mark::outdent : text_mark::outdents;
        }
        return deeper && open > 0 ? std::optional(text_mark::indent) : std::nullopt;
    }

private:
    scratch_vector<std::size_t> widths_;
};

/// The kind of each symbol, and then `text_mark::end`.
template <class = lazy>
scratch_array<kind_id> text_kinds(const grammar_alphabet& alphabet, const coded_text& text,
                                  workspace& work) {
    const scratch_vector<kind_id> by_row = kinds_of_rows(alphabet, text, work);
    scratch_array<kind_id> kinds(text.size() + 1, work);
    const kind_id* const table = by_row.data();
    const std::uint32_t* const rows = text.rows.data();
    kind_id* const out = kinds.data();
    const std::size_t size = text.size();
    const kind_id space = alphabet(U' ');
    const kind_id tab = alphabet(U'\t');
    const kind_id carriage = alphabet(U'\r');
    // No row is of the kind of a mark, so without a layout the whole text is one line.
    const kind_id feed = alphabet.sees_layout ? alphabet(U'\n') : kind_of(text_mark::end);
    indentation_levels<> levels(work);
    for (std::size_t at = 0; at < size;) {
        const std::size_t blanks = at;
        std::size_t width = 0;
        for (; at < size; ++at) {
            const kind_id kind = out[at] = table[rows[at]];
            if (kind != space && kind != feed && kind != tab && kind != carriage) {
                break;
            }
            width = kind == space ? width + 1 : kind == tab ? width + 8 - width % 8 : 0;
        }
        if (const auto mark = at < size ? levels.next_line(width) : std::nullopt) {
            std::replace(out + blanks, out + at, feed, kind_of(*mark));
        }
        while (at < size && (out[at] = table[rows[at]]) != feed) {
            ++at;
        }
    }
    out[size] = kind_of(text_mark::end);
    return kinds;
}

} // namespace nearmatch::detail
