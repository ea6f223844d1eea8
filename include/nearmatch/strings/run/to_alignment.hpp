#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// How many pairs at the start of two views of one size are equal, or unless `same`, unequal.
inline std::size_t run_length(const code_view& a, const code_view& b,
                              const std::function<bool(code, code)>& equal, bool same) {
    if (same && !equal) {
        return common_prefix(a, b);
    }
    std::size_t length = 0;
    while (length < a.size() &&
           (equal ? equal(a[length], b[length]) : a[length] == b[length]) == same) {
        ++length;
    }
    return length;
}

/// The result that a path stands for: pairs told apart as equal or not, offsets in elements, and
/// between two pairs the deletion before the insertion. Without `equal`, equal symbols have equal
/// codes. `result` comes empty, and gets all but its cost.
template <class Cost, class P, class T>
void to_alignment(span<const P> pattern, span<const T> text, code_view pattern_codes,
                  code_view text_codes, const std::function<bool(code, code)>& equal,
                  const path& steps, alignment<Cost, string_of<P>, string_of<T>>& result) {
    offset_cursor<P> pattern_offset(pattern, pattern_codes.size());
    offset_cursor<T> text_offset(text, text_codes.size());
    std::size_t i = steps.begin().row;
    std::size_t j = steps.begin().column;
    std::size_t pattern_end = result.pattern_begin = pattern_offset(i);
    std::size_t text_end = result.text_begin = text_offset(j);
    result.runs.reserve(2 * steps.runs().size() + 4);

    const auto add = [&](operation kind, std::size_t length) {
        edit& run = result.runs.emplace_back();
        run.operation = kind;
        run.length = length;
        run.pattern_begin = pattern_end;
        run.text_begin = text_end;
        run.pattern_end = pattern_end =
            pattern_offset(i += kind == operation::insertion ? 0 : length);
        run.text_end = text_end = text_offset(j += kind == operation::deletion ? 0 : length);
    };

    std::size_t deleted = 0;
    std::size_t inserted = 0;
    for (std::size_t left = steps.runs().size(); left-- > 0;) {
        const auto [kind, length] = steps.runs()[left];
        deleted += kind == step::deletion ? length : 0;
        inserted += kind == step::insertion ? length : 0;
        if (kind == step::pair || left == 0) {
            if (deleted > 0) {
                add(operation::deletion, std::exchange(deleted, 0));
            }
            if (inserted > 0) {
                add(operation::insertion, std::exchange(inserted, 0));
            }
        }
        bool same = true;
        for (std::size_t pairs = kind == step::pair ? length : 0; pairs > 0; same = !same) {
            // A run of unequal pairs has at least the one that ended the equal ones.
            const std::size_t count =
                std::max<std::size_t>(run_length(pattern_codes.slice(i, i + pairs),
                                                 text_codes.slice(j, j + pairs), equal, same),
                                      same ? 0 : 1);
            if (count > 0) {
                add(same ? operation::equal : operation::substitution, count);
            }
            pairs -= count;
        }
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

} // namespace nearmatch::detail
