// Turns the path of an engine into the result of `align`.
#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/core/offset_cursor.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/strings/dp/hamming.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// Whether the policy holds two codes equal. Without a function, equal symbols have equal codes.
using code_equality = std::function<bool(code, code)>;

/// Bit k is set if the pair at place k is equal. The views have one size, of up to 64.
inline std::uint64_t equal_pairs(code_view a, code_view b, const code_equality& equal) {
    if (!equal && a.narrow() && b.narrow()) {
        return equal_elements(a.bytes(), b.bytes(), a.size());
    }
    std::uint64_t bits = 0;
    for (std::size_t at = 0; at < a.size(); ++at) {
        bits |= static_cast<std::uint64_t>(equal ? equal(a[at], b[at]) : a[at] == b[at]) << at;
    }
    return bits;
}

/// Writes the path again, with each pair as a match or a mismatch.
template <class = lazy>
void tell_pairs_apart(const path& steps, code_view pattern, code_view text,
                      const code_equality& equal, path& out) {
    cell_index end = steps.begin();
    for (const auto [kind, length] : steps.runs()) {
        end.row += kind == step::insertion ? 0 : length;
        end.column += kind == step::deletion ? 0 : length;
    }
    out.end_at(end);
    for (const auto [kind, length] : steps.runs()) {
        if (kind == step::insertion || kind == step::deletion) {
            out.prepend(kind, length);
            continue;
        }
        for (std::size_t left = length; left > 0;) {
            const std::size_t size = std::min<std::size_t>(left, 64);
            const auto [i, j] = out.begin();
            out.prepend_pairs(
                equal_pairs(pattern.slice(i - size, i), text.slice(j - size, j), equal), size);
            left -= size;
        }
    }
}

/// The result that a path without any `pair` stands for, with offsets in elements, and between two
/// pairs the deletion before the insertion. `symbols` counts those of both strings. `result` comes
/// empty, and gets all but its cost.
template <class Cost, class P, class T>
void fill_alignment(span<const P> pattern, span<const T> text, cell_index symbols,
                    const path& steps, alignment<Cost, string_of<P>, string_of<T>>& result) {
    const span<const path::run> runs = steps.runs();
    offset_cursor<P> pattern_offset(pattern, symbols.row);
    offset_cursor<T> text_offset(text, symbols.column);
    auto [i, j] = steps.begin();
    std::size_t pattern_end = result.pattern_begin = pattern_offset(i);
    std::size_t text_end = result.text_begin = text_offset(j);
    result.runs.reserve(runs.size());
    // Unlike strings have many short runs, so nothing here branches on their kinds.
    std::ptrdiff_t exchanged = 0;
    for (const path::run* next = runs.end(); next-- != runs.begin();) {
        exchanged =
            (exchanged >> 1 & 1) - (static_cast<std::ptrdiff_t>(next->kind == step::insertion) &
                                    static_cast<std::ptrdiff_t>(next[-1].kind == step::deletion));
        const auto [kind, length] = next[exchanged];
        i += length * static_cast<std::size_t>(kind != step::insertion);
        j += length * static_cast<std::size_t>(kind != step::deletion);
        edit& run = result.runs.emplace_back();
        run.operation = static_cast<operation>(kind);
        run.length = length;
        run.pattern_begin = pattern_end;
        run.text_begin = text_end;
        run.pattern_end = pattern_end = pattern_offset(i);
        run.text_end = text_end = text_offset(j);
    }
    result.pattern_end = pattern_end;
    result.text_end = text_end;
    const auto copy = [](auto& to, const auto* first, std::size_t count) {
        if constexpr (requires { to.append(first, count); }) {
            to.append(first, count);
        } else {
            to.assign(first, first + count);
        }
    };
    copy(result.pattern_string, pattern.data() + result.pattern_begin,
         pattern_end - result.pattern_begin);
    copy(result.text_string, text.data() + result.text_begin, text_end - result.text_begin);
}

/// Writes the alignment that any path describes.
template <class Cost, class P, class T>
void to_alignment(span<const P> pattern, span<const T> text, code_view pattern_codes,
                  code_view text_codes, const code_equality& equal, const path& steps,
                  alignment<Cost, string_of<P>, string_of<T>>& result) {
    path told(steps.work(), 0);
    const bool unsure = equal || steps.has_pairs();
    if (unsure) {
        tell_pairs_apart(steps, pattern_codes, text_codes, equal, told);
    }
    fill_alignment(pattern, text, {pattern_codes.size(), text_codes.size()}, unsure ? told : steps,
                   result);
}

} // namespace nearmatch::detail
