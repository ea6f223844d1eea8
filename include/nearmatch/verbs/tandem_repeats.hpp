#pragma once

#include <nearmatch/core/symbol_offsets.hpp>
#include <nearmatch/repeats/known_parts.hpp>
#include <nearmatch/repeats/periods/all_periods.hpp>
#include <nearmatch/strings/input/plain_codes.hpp>

namespace nearmatch {
namespace detail {

/// Appends the repeats of a part of a text, which stands at `base`.
template <class Element>
void append_repeats(span<const Element> part, std::size_t base, const repeat_options& wanted,
                    std::vector<tandem_repeat>& all, workspace& work) {
    std::vector<tandem_repeat> found = with_plain_codes(
        part, part.first(0), wanted.ignore_case, work,
        [&](code_view codes, code_view /*none*/) { return repeats_of(codes, wanted, work); });
    const symbol_offsets offsets(part);
    for (tandem_repeat& each : found) {
        each.begin = base + offsets.offset(each.begin);
        each.end = base + offsets.offset(each.end);
    }
    if (all.empty()) {
        all = std::move(found);
    } else {
        all.insert(all.end(), found.begin(), found.end());
    }
}

struct tandem_repeats_verb {
    template <sequence Text>
    [[nodiscard]] std::vector<tandem_repeat>
    operator()(Text&& text, const repeat_options& wanted = {}, const options& settings = {}) const {
        check_repeat_options(wanted);
        const auto held = elements(text);
        const span<const element_t<Text>> all = held;
        workspace work(settings);
        std::vector<tandem_repeat> found;
        const auto add = [&](span<const element_t<Text>> part, std::size_t base) {
            append_repeats(part, base, wanted, found, work);
        };
        if constexpr (std::integral<element_t<Text>>) {
            if (wanted.skip_n && has_unknown_bases(all)) {
                for_each_known_part(all, add);
                return found;
            }
        }
        add(all, 0);
        return found;
    }
};

} // namespace detail

/// `tandem_repeats(text, [repeat_options], [options])`: every maximal approximate tandem repeat of
/// each period in a range, as a `std::vector` of `tandem_repeat`. They come in the order of their
/// begins, and then of their periods. The time is about linear in the text for each period, and for
/// `edit` grows with the square of the errors.
///
/// Throws `argument_error` for negative errors and for a range without a period. Of the `options`,
/// the memory limit and the progress callback apply.
inline constexpr detail::tandem_repeats_verb tandem_repeats{};

} // namespace nearmatch
