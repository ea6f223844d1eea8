#pragma once

#include <nearmatch/language/run/language_pair.hpp>
#include <nearmatch/verbs/arguments.hpp>

namespace nearmatch {
namespace detail {

template <bool Aligns>
struct inner_verb : optional_bound {
    template <class Language>
    static constexpr bool accepts = regular_pattern<Language>;

    template <class Language, class Bound, class Costs>
    static auto run(const Language& language, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        refuse_transpositions(costs, "the inner distance");
        auto found = align_within(
            compiled(language), make_terms<call_terms<Costs, char32_t>>(max_cost, costs, settings));
        if (!found && std::same_as<Bound, no_bound>) {
            throw no_answer_error("there is no answer: the language has fewer than two members, or "
                                  "every alignment needs a forbidden edit");
        }
        if constexpr (Aligns) {
            return answer<Bound>(std::move(found));
        } else {
            return answer<Bound>(cost_of_pair(std::move(found)));
        }
    }
};

} // namespace detail

/// `inner_distance(language, [max_cost], [costs], [options])`: the least distance between two
/// different members of a `regex` or an `automaton`. Under unit costs, a code with the inner
/// distance d detects d - 1 errors. It takes time quadratic in the automaton's size.
///
/// It throws `cost_error` unless equal pairs are free, no price is negative, and a gap's price
/// depends only on its length and is no more than that of its parts.
inline constexpr detail::textless_verb<detail::inner_verb<false>> inner_distance{};

/// `inner_align(language, [max_cost], [costs], [options])`: two such members, as a
/// `language_alignment`.
inline constexpr detail::textless_verb<detail::inner_verb<true>> inner_align{};

} // namespace nearmatch
