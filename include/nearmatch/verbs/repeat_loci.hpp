#pragma once

#include <nearmatch/core/offset_cursor.hpp>
#include <nearmatch/repeats/known_parts.hpp>
#include <nearmatch/repeats/loci/locus_finder.hpp>
#include <nearmatch/repeats/periods/all_periods.hpp>
#include <nearmatch/strings/input/plain_codes.hpp>

namespace nearmatch {
namespace detail {

/// Appends the loci of a part of a text, which stands at `base`.
template <class Element>
void append_loci(span<const Element> part, std::size_t base, const locus_options& wanted,
                 std::vector<repeat_locus<string_of<Element>>>& all, workspace& work) {
    with_plain_codes(part, part.first(0), wanted.ignore_case, work,
                     [&](code_view codes, code_view /*none*/) {
                         offset_cursor<Element> offset_of(part, codes.size());
                         for (const coded_locus& each : loci_of(codes, wanted, work)) {
                             string_of<Element> consensus;
                             for (const code symbol : each.consensus) {
                                 // The copies have voted for it, so it is mostly found within a
                                 // period.
                                 std::size_t at = each.begin;
                                 while (codes[at] != symbol) {
                                     at = (at + 1) % codes.size();
                                 }
                                 const std::size_t from = offset_of(at);
                                 consensus.insert(consensus.end(), part.begin() + from,
                                                  part.begin() + offset_of(at + 1));
                             }
                             all.push_back({base + offset_of(each.begin),
                                            base + offset_of(each.end), each.consensus.size(),
                                            each.copies, each.identity, std::move(consensus)});
                         }
                     });
}

struct repeat_loci_verb {
    template <numeric_sequence Text>
    [[nodiscard]] auto operator()(Text&& text, const locus_options& wanted = {},
                                  const options& settings = {}) const {
        using element = element_t<Text>;
        check_repeat_options({.min_period = wanted.min_period, .max_period = wanted.max_period});
        const auto held = elements(text);
        const span<const element> all = held;
        workspace work(settings);
        std::vector<repeat_locus<string_of<element>>> found;
        const auto add = [&](span<const element> part, std::size_t base) {
            append_loci(part, base, wanted, found, work);
        };
        wanted.skip_n ? for_each_known_part(all, add) : add(all, 0);
        return found;
    }
};

} // namespace detail

/// `repeat_loci(text, [locus_options], [options])`: one `repeat_locus` for each stretch that
/// repeats a unit, as a `std::vector` in the order of their begins. Where `tandem_repeats` lists
/// all that a definition admits, this merges exact repeats across their errors, as Tandem Repeats
/// Finder does. The time is about linear in the text for each period.
///
/// Throws `argument_error` for a range without a period. Of the `options`, the memory limit and the
/// progress callback apply.
inline constexpr detail::repeat_loci_verb repeat_loci{};

} // namespace nearmatch
