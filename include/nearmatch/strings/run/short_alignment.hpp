// `align` without an encoder or a plan: for two whole words or phrases under unit or indel costs,
// and under Hamming costs for strings that need no decoding.
#pragma once

#include <nearmatch/strings/run/shortcuts.hpp>
#include <nearmatch/strings/run/to_alignment.hpp>
#include <nearmatch/strings/ties/left_alignment.hpp>

namespace nearmatch::detail {

/// The number of edits, and their path. The strings have up to `word_bits` symbols.
template <edit_set Edits>
NEARMATCH_INLINE std::size_t trace_words(code_view pattern, code_view text, path& out) {
    const auto [prefix, suffix] = trim_common_ends(pattern, text);
    const std::size_t m = pattern.size();
    const std::size_t n = text.size();
    std::size_t edits = m + n;
    out.expect_suffix(suffix);
    if (m == 0 || n == 0) {
        out.end_at({m, n});
        out.prepend(m == 0 ? step::insertion : step::deletion, edits);
    } else if (Edits == edit_set::standard && edits == 2) {
        out.end_at({m, n});
        out.prepend(step::mismatch, --edits);
    } else {
        edits = one_word_distance<Edits, std::uint64_t>(pattern.byte_span(), text.byte_span(), {},
                                                        &out);
    }
    out.add_prefix(prefix);
    return edits;
}

/// The number of mismatches, and their path. The strings have one size. It may stop at any number
/// beyond `most`.
template <class Element>
std::size_t trace_pairs(span<const Element> a, span<const Element> b, std::int64_t most,
                        path& out) {
    std::size_t edits = 0;
    out.end_at({a.size(), a.size()});
    for (std::size_t end = a.size(); end > 0 && static_cast<std::int64_t>(edits) <= most;
         end = out.begin().row) {
        const std::size_t size = std::min(end, word_bits);
        const std::uint64_t equal = equal_elements(&a[end - size], &b[end - size], size);
        edits += size - count_bits(equal, 0);
        out.prepend_pairs(equal, size);
    }
    return edits;
}

/// Returns false if the call needs an engine. Otherwise it fills the empty result, or gives it just
/// a negative cost if that is beyond the bound.
template <class Element, class Cost, class Costs, class Result>
bool try_short_alignment(span<const Element> a, span<const Element> b,
                         const std::optional<Cost>& bound, const Costs& costs,
                         const options& settings, Result& result) {
    const auto prices = plain_prices_of(costs);
    if (!prices || !string_planner(settings).takes_shortcuts() ||
        a.size() + b.size() > longest_pair) {
        return false;
    }
    const bool pairs_only = !unit_model<Costs> && prices->hamming();
    const bool in_place =
        pairs_only && (widest_symbol<Element> == 1 ||
                       (sizeof(Element) == 1 && bytes_are_symbols(a) && bytes_are_symbols(b)));
    short_codes codes; // NOLINT(*-member-init)
    if (!in_place && (std::max(a.size(), b.size()) > 2 * word_bits || !codes.encode(a, b))) {
        return false;
    }
    const std::size_t m = in_place ? a.size() : codes.a.size();
    const std::size_t n = in_place ? b.size() : codes.b.size();
    if (pairs_only ? m != n : std::max(m, n) > word_bits) {
        return false;
    }
    const std::int64_t limit = prices->limit(bound);
    workspace work(settings);
    path steps(work);
    std::size_t edits = 0;
    if (unit_model<Costs> || prices->alike()) {
        edits = trace_words<edit_set::standard>({codes.a.data(), m}, {codes.b.data(), n}, steps);
    } else if constexpr (!unit_model<Costs>) {
        if (pairs_only) {
            const std::int64_t most = std::max<std::int64_t>(limit, 0) / prices->mismatch;
            edits = in_place ? trace_pairs(a, b, most, steps)
                             : trace_pairs(codes.a, codes.b, most, steps);
        } else if (prices->indels() && prices->counts_indels()) {
            edits = trace_words<edit_set::indels>({codes.a.data(), m}, {codes.b.data(), n}, steps);
        } else {
            return false;
        }
    }
    work.note(stage::shortcut);
    const std::int64_t found = static_cast<std::int64_t>(edits) * prices->cheapest();
    result.cost = prices->cost(found <= limit ? found : too_dear, bound).value_or(-1);
    if (result.cost >= 0) {
        if (steps.has_gaps()) {
            settle_ties(plain_steps(*prices), {codes.a.data(), m}, {codes.b.data(), n}, {}, steps);
        }
        fill_alignment(a, b, {m, n}, steps, result);
    }
    return true;
}

} // namespace nearmatch::detail
