// Runs the plan for one pair under unit costs.
#pragma once

#include <nearmatch/strings/bit_vector/myers_stripes.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/wavefront/bidirectional.hpp>
#include <nearmatch/strings/wavefront/wavefront.hpp>

namespace nearmatch::detail {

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

/// Both strings must have symbols, and the mode must align all of the pattern.
template <bool Transpositions, path_or_null Out>
std::optional<std::int64_t> run_unit_plan(const coded_pair& pair, std::int64_t limit, Out out) {
    const auto& [pattern, text, ends, planner, work] = pair;
    const pair_plan plan = planner.unit_pair(pattern, text, ends, traces<Out>, Transpositions);
    const bool global = ends.none();
    const bool swap = global && text.size() < pattern.size();
    const code_view shorter = swap ? text : pattern;
    const code_view longer = swap ? pattern : text;
    std::int64_t guess = 0;
    if constexpr (!Transpositions) {
        if (plan.wavefront_budget > 0) {
            const auto [status, cost] =
                bidirectional_wavefront<>(pattern, text, *work)
                    .solve(limit, wavefront_budget(plan.wavefront_budget), out);
            if (status != wavefront_result::outcome::gave_up) {
                return status == wavefront_result::outcome::found ? std::optional(cost)
                                                                  : std::nullopt;
            }
            guess = cost;
        }
        if (plan.engine == pair_engine::stripes) {
            // The longer string fills the lanes better as rows.
            const auto cost = striped_distance(global ? longer : pattern, global ? shorter : text,
                                               ends, limit, guess, out, *work);
            if constexpr (traces<Out>) {
                if (cost && global && !swap) {
                    out->transpose();
                }
            }
            return cost;
        }
    }
    if constexpr (!traces<Out>) {
        if (plan.engine == pair_engine::words) {
            return distance_by_words<Transpositions>(shorter, longer, ends, limit, *work);
        }
    }
    refuse_engine();
}

/// The unit cost if it is within the limit. With transpositions there is no path.
template <bool Transpositions, path_or_null Out>
std::optional<std::int64_t> unit_distance(const coded_pair& whole, std::int64_t limit, Out out) {
    code_view pattern = whole.pattern;
    code_view text = whole.text;
    const free_ends ends = whole.ends;
    check_pair_size(pattern.size(), text.size());
    if (ends.pattern_begin) {
        // Two empty parts cost nothing, and nothing costs less.
        if constexpr (traces<Out>) {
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
    if (m > 0 && n > 0) {
        cost = run_unit_plan<Transpositions>(whole.with(pattern, text), limit, out);
    } else if constexpr (traces<Out>) {
        out->end_at({m, ends.text_end ? 0 : n});
        out->prepend(m == 0 ? step::insertion : step::deletion, static_cast<std::size_t>(*cost));
    }
    if (!cost || *cost > limit) {
        return std::nullopt;
    }
    if constexpr (traces<Out>) {
        if (ends.none()) {
            out->add_common_ends(prefix, suffix);
        }
    }
    return cost;
}

} // namespace nearmatch::detail
