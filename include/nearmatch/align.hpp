#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/strings/pair.hpp>
#include <nearmatch/verb.hpp>

namespace nearmatch {
namespace detail {

struct align_verb {
    template <class Pattern, class Text>
    static constexpr bool accepts = comparable_sequences<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs>
    static auto run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        refuse_transpositions<Costs>();
        using cost = cost_t<Costs, symbol_t<Pattern&, Text&>>;
        return answer<Bound>(string_alignment<element_t<Pattern>, element_t<Text>>(
            elements(pattern), elements(text), bound_as<cost>(max_cost), costs, settings));
    }
};

} // namespace detail

/// `align(pattern, text, [max_cost], [costs], [options])`: a cheapest `alignment`.
///
/// The bound, the errors and the time are as for `distance`. Gaps that are lines need only linear
/// space, in every mode.
inline constexpr detail::verb<detail::align_verb> align{};

} // namespace nearmatch
