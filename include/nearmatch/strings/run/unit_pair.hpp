// Chooses among the engines for one pair under unit costs.
#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/strings/bit_vector/myers_stripes.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/wavefront/bidirectional.hpp>
#include <nearmatch/strings/wavefront/wavefront.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>

namespace nearmatch::detail {

/// The most symbols of a pattern and a text together in `distance` and `align`.
inline constexpr std::size_t longest_pair = (std::size_t{1} << 30U) - 1;

inline void check_pair_size(std::size_t m, std::size_t n) {
    if (m + n > longest_pair) {
        throw limit_error("a pattern and a text may have " + std::to_string(longest_pair) +
                          " symbols together; these have at least " + std::to_string(m + n));
    }
}

/// How many diagonals wavefronts may take, at `per_symbol` each, before a band is the faster way.
inline wavefront_budget budget_for(std::size_t symbols, std::size_t per_symbol,
                                   const workspace& work) {
    const std::size_t most = std::min(std::size_t{1} << 22U, work.settings().memory_limit / 32);
    return wavefront_budget(work.forces(engine::wavefront)
                                ? std::numeric_limits<std::size_t>::max() / 2
                                : std::min(per_symbol * std::min(symbols + 256, most), most));
}

template <bool Transpositions>
std::int64_t distance_by_words(code_view pattern, code_view text, free_ends ends,
                               std::int64_t limit, workspace& work) {
    const bool one_word = pattern.size() <= word_bits && pattern.narrow() && text.narrow();
    return static_cast<std::int64_t>(
        one_word ? one_word_distance<Transpositions>(pattern.bytes(), pattern.size(), text.bytes(),
                                                     text.size(), ends)
                 : word_by_word_distance<Transpositions>(pattern, text, ends,
                                                         static_cast<std::size_t>(limit), work));
}

/// Both strings have symbols, and all of the pattern is aligned.
inline std::optional<std::int64_t> levenshtein(code_view pattern, code_view text, free_ends ends,
                                               std::int64_t limit, path* out, workspace& work) {
    const bool global = ends.none();
    const bool swap = global && text.size() < pattern.size();
    const code_view shorter = swap ? text : pattern;
    const code_view longer = swap ? pattern : text;
    const bool by_words = out == nullptr && shorter.size() <= 3 * word_bits;

    std::int64_t guess = 0;
    const bool one_word =
        by_words && shorter.size() <= word_bits && !work.forces(engine::wavefront);
    if (global && !one_word && pattern.narrow() && text.narrow() &&
        work.allows(engine::wavefront)) {
        const auto budget = budget_for(pattern.size() + text.size(), out == nullptr ? 5 : 10, work);
        const auto [status, cost] = two_fronts<>(pattern, text, work).solve(limit, budget, out);
        if (status != wavefront_result::outcome::gave_up) {
            return status == wavefront_result::outcome::found ? std::optional(cost) : std::nullopt;
        }
        guess = cost;
    }
    if (!work.allows(engine::bit_vector)) {
        workspace::refuse_engine();
    }
    if (by_words) {
        return distance_by_words<false>(shorter, longer, ends, limit, work);
    }
    if (!global) {
        return striped_distance(pattern, text, ends, limit, guess, out, work);
    }
    // The longer string fills the lanes better as rows.
    const auto cost = striped_distance(longer, shorter, ends, limit, guess, out, work);
    if (cost && out != nullptr && !swap) {
        out->transpose();
    }
    return cost;
}

/// The unit cost if it is within the limit. With transpositions there is no path.
template <bool Transpositions>
std::optional<std::int64_t> unit_distance(code_view pattern, code_view text, free_ends ends,
                                          std::int64_t limit, path* out, workspace& work) {
    check_pair_size(pattern.size(), text.size());
    if (ends.pattern_begin) {
        // Two empty parts cost nothing, and nothing costs less.
        if (out != nullptr) {
            out->end_at({0, ends.interior ? 0 : text.size()});
        }
        return limit < 0 ? std::nullopt : std::optional<std::int64_t>(0);
    }

    std::size_t prefix = 0;
    std::size_t suffix = 0;
    if (ends.none()) {
        prefix = common_prefix(pattern, text);
        suffix =
            common_suffix(pattern.slice(prefix, pattern.size()), text.slice(prefix, text.size()));
        pattern = pattern.slice(prefix, pattern.size() - suffix);
        text = text.slice(prefix, text.size() - suffix);
    }
    const std::size_t m = pattern.size();
    const std::size_t n = text.size();
    std::optional cost = static_cast<std::int64_t>(excess(m, n) + (ends.none() ? excess(n, m) : 0));
    if (*cost > limit) {
        return std::nullopt;
    }
    limit = std::min(limit, static_cast<std::int64_t>(m + n));

    if (m == 0 || n == 0) {
        if (out != nullptr) {
            out->end_at({m, ends.text_end ? 0 : n});
            out->prepend(m == 0 ? step::insertion : step::deletion,
                         static_cast<std::size_t>(*cost));
        }
    } else if constexpr (Transpositions) {
        if (!work.allows(engine::bit_vector)) {
            workspace::refuse_engine();
        }
        cost = distance_by_words<true>(pattern, text, ends, limit, work);
    } else {
        cost = levenshtein(pattern, text, ends, limit, out, work);
    }
    if (!cost || *cost > limit) {
        return std::nullopt;
    }
    if (out != nullptr && ends.none()) {
        out->add_common_ends(prefix, suffix);
    }
    return cost;
}

} // namespace nearmatch::detail
