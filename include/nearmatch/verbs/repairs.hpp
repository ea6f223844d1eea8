#pragma once

#include <nearmatch/core/options.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/cost/models.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/grammar/run/prepared_grammar.hpp>
#include <nearmatch/verbs/arguments.hpp>

#include <cstddef>

namespace nearmatch {
namespace detail {

struct repairs_verb {
    template <class Pattern, class Text>
    static constexpr bool accepts = grammar_and_text<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs>
    static auto run(Pattern& pattern, Text& text, std::size_t count, const Bound& max_cost,
                    const Costs& costs, const options& settings) {
        refuse_transpositions<Costs>();
        return grammar_repairs<element_t<Text>>(compiled(pattern), elements(text), 0, count,
                                                bound_as<cost_for<Pattern, Text, Costs>>(max_cost),
                                                costs, settings);
    }
};

} // namespace detail

/// `repairs(grammar, text, count, [max_cost], [costs], [options])`: the `count` nearest members, as
/// a `std::vector` with the `grammar_alignment` of each. They come in the order of the rules for
/// ties, and are fewer if the language or the bound leaves fewer. In a mode with free ends, all
/// are for the substring that `align` takes.
///
/// More than one needs the engine for texts with few errors: `argument_error` says that it cannot
/// serve the costs, and `limit_error` that the errors are too many.
inline constexpr detail::counting_verb<detail::repairs_verb> repairs{};

} // namespace nearmatch
