#pragma once

#include <nearmatch/verbs/dearest_distance.hpp>

namespace nearmatch {
namespace detail {

/// 1 - cost / most. Where that is a decimal of up to six places it is the nearest `double`, so that
/// 2 of 10 is not below 0.2.
inline double similarity_of(double cost, double most) {
    if (cost < 0) {
        refuse_negative_similarity();
    }
    const double share = cost == 0 ? 1 : 1 - std::min(cost / most, 1.0);
    const double millionths = nearest_whole(share * 1e6);
    const double decimal = quotient(millionths, 1e6);
    return std::abs(share * 1e6 - millionths) < 4e-10 ? decimal : share;
}

/// A fraction such as 8 / 13 may round above 1 - 5 / 13, and either may be the caller's border.
inline bool reaches(double cost, double most, min_similarity least) {
    return similarity_of(cost, most) >= least.value() ||
           quotient(most - cost, most) >= least.value();
}

struct similarity_verb : call_shape {
    /// A real number would be read as a similarity, and act as a distance.
    template <class Bound>
    static constexpr bool takes = (optional_bound::takes<Bound> && !std::floating_point<Bound>) ||
                                  std::same_as<Bound, min_similarity>;
    template <class Pattern, class Text>
    static constexpr bool accepts = comparable_sequences<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs, class Options>
    static auto run(Pattern& pattern, Text& text, const Bound& bound, const Costs& costs,
                    const Options& settings) {
        if (!is_global(settings) && free_ends::of(settings).admits_nothing()) {
            throw argument_error("there is no similarity in the modes local, overlap and extend, "
                                 "or under free ends like theirs, "
                                 "since any two strings have the distance 0 there; use infix, or "
                                 "the score of align under a reward for matches");
        }
        const auto held_pattern = elements(pattern);
        const auto held_text = elements(text);
        const span<const element_t<Pattern>> a = held_pattern;
        const span<const element_t<Text>> b = held_text;
        const auto dearest = [&] {
            const auto under = [&](forbidden_edits rule) {
                return dearest_distance<symbol_t<Pattern, Text>>(a, b, costs, settings, rule);
            };
            // Beside an infinite cost, every distance would count as nothing.
            const double most = under(forbidden_edits::count);
            return unit_model<Costs> || is_finite(most) ? most : under(forbidden_edits::pass);
        };
        if constexpr (std::same_as<Bound, no_bound>) {
            const auto cost =
                keeping_decimals<double>(distance_verb::run(a, b, bound, costs, settings));
            return similarity_of(cost, dearest());
        } else if constexpr (std::same_as<Bound, min_similarity>) {
            const double most = dearest();
            // The margin covers all rounding, and `reaches` decides.
            const double max_cost =
                bound.value() == 0 ? infinity<double>() : (1 - bound.value() + 1e-6) * most;
            const auto found = distance_verb::run(a, b, max_cost, costs, settings);
            const double cost = found ? keeping_decimals<double>(*found) : 0;
            return found && reaches(cost, most, bound) ? std::optional(similarity_of(cost, most))
                                                       : std::nullopt;
        } else {
            const auto found = distance_verb::run(a, b, bound, costs, settings);
            return found ? std::optional(similarity_of(keeping_decimals<double>(*found), dearest()))
                         : std::nullopt;
        }
    }
};

} // namespace detail

/// `similarity(pattern, text, [min_similarity], [costs], [options])`: 1 - `distance` / the most
/// that two strings of these lengths can cost, as a `double` from 0 to 1. With a `min_similarity`
/// it is a `std::optional`, empty below that, and the work shrinks. A whole number in that place
/// bounds the distance instead.
///
/// Where prices depend on the symbols, each edit counts with its highest price among the symbols
/// of the two strings. Throws `cost_error` for a negative price, and `argument_error` in a mode
/// that may align nothing at all, such as `local`.
inline constexpr detail::verb<detail::similarity_verb> similarity{};

} // namespace nearmatch
