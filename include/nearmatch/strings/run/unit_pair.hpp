// Runs the plan for one pair under unit costs.
#pragma once

#include <nearmatch/strings/bit_vector/myers_stripes.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>
#include <nearmatch/strings/diagonal/myers_diagonals.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/wavefront/bidirectional.hpp>
#include <nearmatch/strings/wavefront/wavefront.hpp>

namespace nearmatch::detail {

template <edit_set Edits, path_or_null Out>
NEARMATCH_NOINLINE attempt unit_wavefronts(const coded_pair& pair, std::int64_t limit,
                                           std::size_t budget, Out out) {
    const wavefront_budget most(budget, 100);
    pair.work->note(stage::wavefronts);
    if constexpr (Edits == edit_set::standard) {
        return bidirectional_wavefront<>(pair.pattern, pair.text, *pair.work)
            .solve(limit, most, out);
    } else {
        // A mismatch that is dearer than two gaps is never used.
        return wavefront<0>(pair.pattern, pair.text, {3, {{{0, 1, 1}, {0, 1, 1}}}}, *pair.work)
            .solve(limit, most, out);
    }
}

/// Runs the bit-vectors with `down` as the rows.
template <edit_set Edits, path_or_null Out>
std::int64_t by_bit_vectors(pair_engine chosen, code_view down, code_view across, free_ends ends,
                            std::int64_t limit, std::int64_t guess, Out out, workspace& work) {
    if (chosen == pair_engine::word) {
        work.note(stage::words);
        return static_cast<std::int64_t>(
            word_distance<Edits>(down.byte_span(), across.byte_span(), ends, out));
    }
    if (chosen == pair_engine::none) {
        refuse_engine();
    }
    work.note(stage::stripes);
    return striped_distance<Edits>(down, across, ends, limit, guess, out, work).value_or(too_dear);
}

/// Both strings must have symbols, and the mode must align all of the pattern.
template <edit_set Edits, path_or_null Out>
std::int64_t run_unit_plan(const coded_pair& pair, std::int64_t limit, Out out) {
    const auto& [pattern, text, ends, planner, work] = pair;
    const pair_plan plan = planner.unit_pair(pattern, text, ends, traces<Out>, Edits);
    attempt tried;
    if constexpr (Edits != edit_set::swaps) {
        if (plan.wavefront_budget > 0) {
            tried = unit_wavefronts<Edits>(pair, limit, plan.wavefront_budget, out);
        }
    }
    if (tried.gave_up() && plan.diagonals) {
        work->note(stage::diagonals);
        tried = by_diagonal_words<Edits>(pattern, text, ends, limit, tried.cost,
                                         pattern.size() > 2 * word_bits ? 2 * word_bits : word_bits,
                                         out, *work);
    }
    if (!tried.gave_up()) {
        return tried.found() ? tried.cost : too_dear;
    }
    // The longer string fills the rows better, unless it needs a wider word.
    const std::size_t shorter = std::min(pattern.size(), text.size());
    const std::size_t longer = std::max(pattern.size(), text.size());
    const bool longer_down =
        plan.engine != pair_engine::word || longer <= round_up(shorter, word_bits);
    const bool exchanged = ends.none() && pattern.size() != (longer_down ? longer : shorter);
    const auto cost =
        by_bit_vectors<Edits>(plan.engine, exchanged ? text : pattern, exchanged ? pattern : text,
                              ends, limit, tried.cost, out, *work);
    if constexpr (traces<Out>) {
        if (cost != too_dear && exchanged) {
            out->transpose();
        }
    }
    return cost;
}

/// The unit cost, or `too_dear`, in a mode that aligns all of the pattern.
template <edit_set Edits, path_or_null Out>
NEARMATCH_NOINLINE std::int64_t whole_pattern_distance(const coded_pair& whole, std::int64_t limit,
                                                       Out out) {
    code_view pattern = whole.pattern;
    code_view text = whole.text;
    const free_ends ends = whole.ends;
    [[maybe_unused]] const common_ends common =
        ends.none() ? trim_common_ends(pattern, text) : common_ends{};
    if constexpr (traces<Out>) {
        out->expect_suffix(common.suffix);
    }
    const std::size_t m = pattern.size();
    const std::size_t n = text.size();
    auto cost = static_cast<std::int64_t>(excess(m, n) + (ends.none() ? excess(n, m) : 0));
    if (cost > limit) {
        return too_dear;
    }
    limit = std::min(limit, static_cast<std::int64_t>(m + n));
    if (m > 0 && n > 0) {
        cost = run_unit_plan<Edits>(whole.with(pattern, text), limit, out);
    } else if constexpr (traces<Out>) {
        out->end_at({m, ends.text_end ? 0 : n});
        out->prepend(m == 0 ? step::insertion : step::deletion, static_cast<std::size_t>(cost));
    }
    if (cost == too_dear || cost > limit) {
        return too_dear;
    }
    if constexpr (traces<Out>) {
        if (ends.none()) {
            out->add_prefix(common.prefix);
        }
    }
    return cost;
}

/// The unit cost, or `too_dear`. With swaps there is no path, and `indels` need the global mode.
template <edit_set Edits, path_or_null Out>
std::int64_t unit_distance(const coded_pair& pair, std::int64_t limit, Out out) {
    const free_ends ends = pair.ends;
    if (ends.whole_pattern()) {
        return whole_pattern_distance<Edits>(pair, limit, out);
    }
    if (ends.admits_nothing()) {
        // That is free, and nothing costs less.
        if constexpr (traces<Out>) {
            out->end_at(ends.any_end ? cell_index{}
                        : ends.may_begin(0, 1) && ends.pattern_end
                            ? cell_index{0, pair.text.size()}
                            : cell_index{pair.pattern.size(), 0});
        }
        return limit < 0 ? too_dear : 0;
    }
    // What is left aligns all of the text, or else all of the pattern. The former is the latter
    // with the two exchanged.
    const coded_pair whole_text{pair.text,
                                pair.pattern,
                                {.text_begin = ends.pattern_begin, .text_end = ends.pattern_end},
                                pair.planner,
                                pair.work};
    coded_pair whole_pattern = pair;
    whole_pattern.ends.pattern_begin = whole_pattern.ends.pattern_end = false;
    const std::int64_t cost = whole_pattern_distance<Edits>(whole_text, limit, out);
    if constexpr (traces<Out>) {
        if (cost != too_dear) {
            out->transpose();
        }
    }
    const std::int64_t other = whole_pattern.ends.none()
                                   ? too_dear
                                   : whole_pattern_distance<Edits>(
                                         whole_pattern, cost == too_dear ? limit : cost, nullptr);
    if constexpr (traces<Out>) {
        if (other != too_dear) {
            whole_pattern_distance<Edits>(whole_pattern, other, out);
        }
    }
    return other == too_dear ? cost : other;
}

} // namespace nearmatch::detail
