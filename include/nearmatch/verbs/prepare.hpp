#pragma once

#include <nearmatch/verbs/arguments.hpp>

namespace nearmatch {
namespace detail {

struct prepare_verb : call_shape {
    template <class Bound>
    static constexpr bool takes =
        optional_bound::takes<Bound> || std::same_as<Bound, min_similarity>;
    template <class Pattern>
    static constexpr bool accepts =
        sequence<Pattern> || language_pattern<Pattern> || set_of_patterns<Pattern>;

    template <class Pattern, class Bound, class Costs>
    static auto run(Pattern& pattern, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        using kept = typename kept_pattern<std::remove_const_t<Pattern>>::type;
        if constexpr (std::floating_point<Bound>) {
            to_bound<Bound>(max_cost); // It refuses NaN now, and not at each text.
        }
        if constexpr (!sequence<Pattern>) {
            // These refuse a pattern that has been moved from.
            if constexpr (set_of_patterns<Pattern>) {
                compiled_set_of(pattern);
            } else {
                compiled(pattern);
            }
            return prepared_call<kept, Bound, Costs>(pattern, max_cost, costs, settings);
        } else {
            const auto held = elements(pattern);
            const span<const element_t<Pattern>> symbols = held;
            return prepared_call<kept, Bound, Costs>(kept(symbols.begin(), symbols.end()), max_cost,
                                                     costs, settings);
        }
    }
};

} // namespace detail

/// `prepare(pattern, [max_cost], [costs], [options])`: a `prepared_call`, which any verb takes with
/// just a text: `search(ready, text)`. The results are those of the verb with these arguments.
/// For `similarity`, the bound may be a `min_similarity`.
inline constexpr detail::textless_verb<detail::prepare_verb> prepare{};

} // namespace nearmatch
