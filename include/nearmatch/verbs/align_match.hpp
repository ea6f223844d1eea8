#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/core/error.hpp>
#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/match.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/strings/run/prepared_string.hpp>
#include <nearmatch/verbs/arguments.hpp>

#include <optional>
#include <span>

namespace nearmatch {
namespace detail {

struct align_match_verb {
    template <class Pattern, class Text, class Cost, cost_model Costs>
    requires pattern_and_text<Pattern, Text>
    [[nodiscard]] auto operator()(Pattern&& pattern, Text&& text, const match<Cost>& found,
                                  const Costs& costs, const options& settings = {}) const {
        refuse_transpositions<Costs>();
        using cost = cost_for<Pattern, Text, Costs>;
        const auto held = elements(text);
        const std::span<const element_t<Text>> whole = held;
        if (found.begin > found.end || found.end > whole.size() ||
            symbol_start(whole, found.begin) != found.begin ||
            symbol_start(whole, found.end) != found.end) {
            throw argument_error("the match is no run of whole symbols of this text");
        }
        if (free_ends::of(settings.mode).pattern_begin) {
            throw argument_error("align_match cannot serve the modes overlap and local");
        }
        options global = settings;
        global.mode = mode::global;
        global.engine = engine::automatic;
        if constexpr (language_pattern<Pattern>) {
            return answer<no_bound>(language_align<element_t<Text>, cost>(
                compiled(pattern), whole,
                match<cost>{found.begin, found.end, to_bound<cost>(found.cost)}, std::nullopt,
                costs, global));
        } else {
            auto aligned = answer<no_bound>(string_alignment<element_t<Pattern>, element_t<Text>>(
                elements(pattern), whole.subspan(found.begin, found.end - found.begin),
                std::optional<cost>(), costs, global));
            shift_offsets(aligned, 0, found.begin);
            return aligned;
        }
    }

    template <class Pattern, class Text, class Cost>
    requires pattern_and_text<Pattern, Text>
    [[nodiscard]] auto operator()(Pattern&& pattern, Text&& text, const match<Cost>& found,
                                  const options& settings = {}) const {
        return (*this)(pattern, text, found, unit_cost{}, settings);
    }
};

} // namespace detail

/// `align_match(pattern, text, match, [costs], [options])`: the alignment of a match that `search`
/// found with the same arguments, and so its nearest member and its groups. Offsets count from the
/// start of the whole text, which is also what assertions see. The work follows the match's length.
inline constexpr detail::align_match_verb align_match{};

} // namespace nearmatch
