#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// The result that a path stands for: pairs told apart as equal or not, offsets in elements, and
/// between two pairs the deletion before the insertion. Without `equal`, equal symbols have equal
/// codes.
template <class Cost, class P, class T>
alignment<Cost, string_of<P>, string_of<T>>
to_alignment(span<const P> pattern, span<const T> text, code_view pattern_codes,
             code_view text_codes, const std::function<bool(code, code)>& equal, const path& steps,
             const Cost& cost) {
    offset_cursor<P> pattern_offset(pattern, pattern_codes.size());
    offset_cursor<T> text_offset(text, text_codes.size());
    cell_index at = steps.begin();
    alignment<Cost, string_of<P>, string_of<T>> result;
    result.cost = cost;
    result.pattern_begin = result.pattern_end = pattern_offset(at.row);
    result.text_begin = result.text_end = text_offset(at.column);
    result.runs.reserve(2 * steps.runs().size() + 8);

    const auto add = [&](operation kind, std::size_t length) {
        if (length > 0) {
            at.row += kind == operation::insertion ? 0 : length;
            at.column += kind == operation::deletion ? 0 : length;
            append_columns(result, kind, length, pattern_offset(at.row), text_offset(at.column));
        }
    };
    const auto add_pairs = [&](std::size_t count) {
        while (count > 0) {
            const code_view a = pattern_codes.slice(at.row, at.row + count);
            const code_view b = text_codes.slice(at.column, at.column + count);
            const auto equal_at = [&](std::size_t k) {
                return equal ? equal(a[k], b[k]) : a[k] == b[k];
            };
            const bool same = equal_at(0);
            std::size_t length = same && !equal ? common_prefix(a, b) : 1;
            while (length < count && equal_at(length) == same) {
                ++length;
            }
            add(same ? operation::equal : operation::substitution, length);
            count -= length;
        }
    };

    std::size_t deleted = 0;
    std::size_t inserted = 0;
    for (std::size_t left = steps.runs().size(); left-- > 0;) {
        const auto [kind, length] = steps.runs()[left];
        deleted += kind == step::deletion ? length : 0;
        inserted += kind == step::insertion ? length : 0;
        if (kind == step::pair || left == 0) {
            add(operation::deletion, std::exchange(deleted, 0));
            add(operation::insertion, std::exchange(inserted, 0));
            add_pairs(kind == step::pair ? length : 0);
        }
    }
    result.pattern_string.assign(pattern.data() + result.pattern_begin,
                                 pattern.data() + result.pattern_end);
    result.text_string.assign(text.data() + result.text_begin, text.data() + result.text_end);
    return result;
}

} // namespace nearmatch::detail
