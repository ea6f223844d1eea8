// What two whole strings under `plain_prices` can settle without a workspace: words, strings that
// are a few edits apart, and those beyond a low bound.

#pragma once

#include <nearmatch/pricing/plain_prices.hpp>
#include <nearmatch/strings/dp/hamming.hpp>
#include <nearmatch/strings/dp/wagner_fischer.hpp>
#include <nearmatch/strings/input/short_codes.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/wavefront/few_edits.hpp>

namespace nearmatch::detail {

/// The call needs an engine.
inline constexpr std::int64_t unsettled = -2;

/// Whether each element is a symbol, given the union of their bits in the lanes of a word.
template <class Element>
constexpr bool all_single(std::uint64_t seen) {
    return widest_symbol<Element> == 1 ||
           (seen & (sizeof(Element) == 1 ? 0x8080808080808080U : 0x8000800080008000U)) == 0;
}

/// Whether the first symbols of two long strings already need more than so many edits. Bit-vectors
/// show that of unrelated strings much sooner than `few_edits`, so they run unless the strings
/// start alike.
template <edit_set Edits, class Element>
NEARMATCH_NOINLINE bool heads_too_far(span<const Element> a, span<const Element> b,
                                      std::size_t most) {
    const auto sample = load_word<std::uint64_t>(&a[4]);
    for (std::size_t at = 0; at <= 8; ++at) {
        if (load_word<std::uint64_t>(&b[at]) == sample) {
            return false;
        }
    }
    const std::size_t rows = most + most / 2 + 4;
    const std::size_t width =
        stands_alone(a[4]) && stands_alone(a[6]) ? 1 : excess(widest_symbol<Element>, 2) + 1;
    const auto head = [width](span<const Element> all, std::size_t symbols) {
        return all.first(symbol_start(all, std::min(all.size(), symbols * width)));
    };
    short_codes codes; // NOLINT(*-member-init)
    if (!codes.encode(head(a, rows), head(b, rows + most + 2))) {
        return false;
    }
    // Only rows that cannot reach beyond the head of b are compared. The head of a may end in the
    // middle of a swap, whose half then counts as one substitution.
    const std::size_t m =
        std::min(std::min(rows, codes.a.size()), excess(codes.b.size(), most + 1));
    constexpr edit_set no_dearer = Edits == edit_set::swaps ? Edits : edit_set::standard;
    return m > most &&
           one_word_distance<no_dearer, std::uint64_t>(codes.a.first(m), codes.b.first(m + most),
                                                       free_ends::of(mode::prefix), nullptr) > most;
}

/// The rest of `count_edits`, for strings that do not both fit a vector as they are.
template <edit_set Edits, class Element>
NEARMATCH_NOINLINE std::int64_t count_between_ends(span<const Element> a, span<const Element> b,
                                                   std::size_t most) {
    trim_common_ends(a, b);
    if (b.size() < a.size()) {
        std::swap(a, b);
    }
    if (a.size() + most < b.size() / widest_symbol<Element>) {
        return too_dear;
    }
    if (a.empty()) {
        return static_cast<std::int64_t>(count_symbols(b));
    }
    if (const std::size_t tried = plan_few_edits(a.size(), b.size(), most); tried > 0) {
        if (tried == most && most > 4 && a.size() > 64 && heads_too_far<Edits>(a, b, most)) {
            return too_dear;
        }
        const std::size_t edits = few_edits<Edits, Element>(a, b).solve(tried, tried < most);
        if (edits <= tried || tried == most) {
            return static_cast<std::int64_t>(edits);
        }
    }
    short_codes codes; // NOLINT(*-member-init)
    if (!codes.encode(a, b) || codes.a.size() > 2 * word_bits) {
        return unsettled;
    }
    std::uint64_t seen = 0;
    const std::size_t rows = codes.a.size();
    return static_cast<std::int64_t>(
        rows <= vector_rows       ? vector_distance<Edits>(codes.a, codes.b, seen)
        : rows <= 2 * vector_rows ? two_vector_distance<Edits>(codes.a, codes.b)
                                  : word_distance<Edits>(codes.a, codes.b, {}, nullptr));
}

/// The unit cost. If that is above `most`, it may be any other such number, or `too_dear`.
template <edit_set Edits, class Element>
NEARMATCH_INLINE std::int64_t count_edits(span<const Element> a, span<const Element> b,
                                          std::size_t most) {
    if constexpr (sizeof(Element) == 1) {
        if (a.size() - 1 < vector_rows && b.size() - 1 < vector_rows && stands_alone(a[0]) &&
            stands_alone(b[0])) {
            std::uint64_t seen = 0;
            const std::size_t edits = vector_distance<Edits>(byte_span(a), byte_span(b), seen);
            if (all_single<Element>(seen)) {
                return static_cast<std::int64_t>(edits);
            }
        }
    }
    return count_between_ends<Edits>(a, b, most);
}

template <class Element>
NEARMATCH_NOINLINE std::int64_t count_mismatches(span<const Element> a, span<const Element> b,
                                                 std::size_t most) {
    std::uint64_t seen = 0;
    if (a.size() == b.size() && !a.empty() && stands_alone(a[0])) {
        const std::size_t count = unequal_elements(a.data(), b.data(), a.size(), most, seen);
        if (all_single<Element>(seen)) {
            return static_cast<std::int64_t>(count);
        }
    }
    if (widest_symbol<Element> == 1 && a.size() != b.size()) {
        return too_dear;
    }
    std::optional<std::size_t> count = unequal_symbols(a, b, most);
    if (short_codes codes; !count && codes.encode(a, b)) { // NOLINT(*-member-init)
        count = codes.a.size() != codes.b.size()
                    ? most + 1
                    : unequal_elements(codes.a.data(), codes.b.data(), codes.a.size(), most, seen);
    }
    return !count ? unsettled : *count > most ? too_dear : static_cast<std::int64_t>(*count);
}

/// The cost under prices that are not a multiple of unit costs.
template <class Element>
NEARMATCH_NOINLINE std::int64_t weigh_edits(span<const Element> a, span<const Element> b,
                                            const plain_prices& prices, std::size_t most) {
    trim_common_ends(a, b);
    if (short_codes codes; codes.encode(a, b) && are_words(codes.a.size(), codes.b.size(),
                                                           most)) { // NOLINT(*-member-init)
        return wagner_fischer(codes.a, codes.b, prices);
    }
    // No edit costs less than the cheapest.
    const std::int64_t edits =
        most <= most_few_edits ? count_edits<edit_set::standard>(a, b, most) : unsettled;
    return edits == too_dear || edits > static_cast<std::int64_t>(most) ? too_dear : unsettled;
}

template <class P, class T, class Costs>
concept has_shortcuts = plain_model<Costs> && !folding_model<Costs> && same_encoding<P, T>;

/// The cost, `too_dear` or `unsettled`.
template <class Costs, class Element>
NEARMATCH_INLINE std::int64_t try_shortcuts(span<const Element> a, span<const Element> b,
                                            const plain_prices& prices, std::int64_t limit,
                                            const options& settings) {
    if (limit < 0 || !string_planner(settings).takes_shortcuts() ||
        a.size() + b.size() > longest_pair) {
        return unsettled;
    }
    std::int64_t price = prices.cheapest();
    // Most prices are 1, and a division would take a tenth of the call.
    const auto most = static_cast<std::size_t>(
        std::min<std::int64_t>(price == 1 ? limit : limit / price, longest_pair));
    std::int64_t found = unsettled;
    if constexpr (unit_model<Costs>) {
        found = count_edits<edits_of<Costs>>(a, b, most);
    } else if (prices.hamming()) {
        found = count_mismatches(a, b, most);
    } else if (prices.alike()) {
        found = count_edits<edit_set::standard>(a, b, most);
    } else if (prices.counts_indels()) {
        found = count_edits<edit_set::indels>(a, b, most);
    } else {
        found = weigh_edits(a, b, prices, most);
        price = 1;
    }
    if (found != unsettled) {
        note_stage(settings, stage::shortcut);
    }
    return found < 0 ? found : found * price > limit ? too_dear : found * price;
}

} // namespace nearmatch::detail
