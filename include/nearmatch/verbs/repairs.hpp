#pragma once

#include <nearmatch/grammar/run/prepared_grammar.hpp>
#include <nearmatch/verbs/arguments.hpp>

namespace nearmatch {
namespace detail {

struct repairs_verb : counted_call {
    template <class Pattern, class Text>
    static constexpr bool accepts = grammar_and_text<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs>
    static auto run(Pattern& pattern, Text& text, std::size_t count, const Bound& max_cost,
                    const Costs& costs, const options& settings) {
        return prepare_and_run<element_t<Text>>(
            pattern, max_cost, costs, settings, [&](const auto& ready, workspace& work) {
                return ready.repairs(elements(text), count, 0, work);
            });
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
inline constexpr detail::verb<detail::repairs_verb, std::size_t> repairs{};

} // namespace nearmatch
