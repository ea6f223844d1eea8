// `align` for two whole words or phrases under unit, indel or Hamming costs, without an encoder or
// a plan.
#pragma once

#include <nearmatch/strings/run/shortcuts.hpp>
#include <nearmatch/strings/run/to_alignment.hpp>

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
        edits = one_word_distance<Edits, std::uint64_t>({pattern.bytes(), m}, {text.bytes(), n}, {},
                                                        &out);
    }
    out.add_prefix(prefix);
    return edits;
}

/// Returns false if the call needs an engine. Otherwise the empty result gets its cost, and within
/// the limit all the rest.
template <class Element, class Costs, class Result>
bool try_short_alignment(span<const Element> a, span<const Element> b, std::int64_t limit,
                         const Costs& costs, const options& settings, Result& result) {
    const std::optional<plain_prices> prices = plain_prices_of(costs);
    short_codes codes; // NOLINT(*-member-init)
    if (!prices || !string_planner(settings).takes_shortcuts() ||
        std::max(a.size(), b.size()) > 2 * word_bits || !codes.encode(a, b) ||
        std::max(codes.a.size(), codes.b.size()) > word_bits) {
        return false;
    }
    const code_view pattern(codes.a.data(), codes.a.size());
    const code_view text(codes.b.data(), codes.b.size());
    workspace work(settings);
    path steps(work);
    std::size_t edits = 0;
    if (unit_model<Costs> || prices->alike()) {
        edits = trace_words<edit_set::standard>(pattern, text, steps);
    } else if constexpr (!unit_model<Costs>) {
        if (prices->hamming() && pattern.size() == text.size() && !text.empty()) {
            const std::uint64_t equal = equal_pairs(pattern, text, nullptr);
            edits = text.size() - count_bits(equal, 0);
            steps.end_at({text.size(), text.size()});
            steps.prepend_pairs(equal, text.size());
        } else if (prices->indels() && prices->counts_indels()) {
            edits = trace_words<edit_set::indels>(pattern, text, steps);
        } else {
            return false;
        }
    }
    result.cost = static_cast<std::int64_t>(edits) * prices->cheapest();
    if (result.cost <= limit) {
        to_alignment(a, b, pattern, text, nullptr, steps, result);
    }
    return true;
}

} // namespace nearmatch::detail
