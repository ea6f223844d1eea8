// A text as the kinds of its symbols (compile/alphabet.hpp), with its marks.
#pragma once

#include <nearmatch/grammar/compile/alphabet.hpp>
#include <nearmatch/grammar/input/coded_text.hpp>
#include <nearmatch/grammar/input/indentation.hpp>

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
    shared_stacks<> widths(work);
    std::uint32_t open = 0;
    for (std::size_t at = 0; at < size;) {
        const std::size_t blanks = at;
        std::size_t width = 0;
        for (; at < size; ++at) {
            const kind_id kind = out[at] = table[rows[at]];
            if (kind != space && kind != feed && kind != tab && kind != carriage) {
                break;
            }
            width = kind == space ? width + 1 : kind == tab ? next_tab_stop(width) : 0;
        }
        if (at < size && alphabet.sees_layout) {
            // Widths count from 1, so that the first line opens a block too, however it is
            // indented. It gets no mark.
            const bool first = open == 0;
            if (const auto [closed, opens] = indent_to(width + 1, widths, open);
                closed > 0 || (opens && !first)) {
                std::replace(out + blanks, out + at, feed,
                             kind_of(closed == 0   ? text_mark::indent
                                     : closed == 1 ? text_mark::outdent
                                                   : text_mark::outdents));
            }
        }
        while (at < size && (out[at] = table[rows[at]]) != feed) {
            ++at;
        }
    }
    out[size] = kind_of(text_mark::end);
    return kinds;
}

} // namespace nearmatch::detail
