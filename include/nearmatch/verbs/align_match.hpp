#pragma once

#include <nearmatch/sets/pattern_set.hpp>
#include <nearmatch/strings/run/prepared_string.hpp>
#include <nearmatch/verbs/arguments.hpp>

namespace nearmatch {
namespace detail {

template <class Cost>
void as_match(const match<Cost>& found);
template <class Cost>
void as_match(const set_match<Cost>& found);

template <class T>
concept some_match = requires(const T& found) {
    as_match(found);
};

/// The ends at which a match may leave out symbols of the pattern.
template <class Element>
end_set pattern_ends_of(span<const Element> text, std::size_t begin, std::size_t end,
                        const options& settings) {
    const auto ends_line = [&]([[maybe_unused]] std::size_t at) {
        if constexpr (std::integral<Element> || raw_byte<Element>) {
            return settings.by_line && text[at] == static_cast<Element>('\n');
        } else {
            return false;
        }
    };
    const free_ends ends = free_ends::of(settings);
    return {.pattern_begin =
                ends.interior || (ends.pattern_begin && (begin == 0 || ends_line(begin - 1))),
            .pattern_end =
                ends.any_end || (ends.pattern_end && (end == text.size() || ends_line(end)))};
}

struct align_match_verb : call_shape {
    template <class Bound>
    static constexpr bool takes = std::same_as<Bound, no_bound>;
    template <class Pattern, class Text>
    static constexpr bool accepts = searchable<Pattern, Text>;
    static constexpr bool ignores_held_bound = true;
    static constexpr slip lacks_third = slip::no_match;
    template <class Found>
    static constexpr bool third = some_match<Found>;

    template <class Pattern, class Text, class Cost, class Costs, class Options>
    static auto run(Pattern& pattern, Text& text, const match<Cost>& found, const Costs& costs,
                    const Options& settings) {
        const auto held = elements(text);
        const span<const element_t<Text>> whole = held;
        if (found.begin > found.end || found.end > whole.size() ||
            symbol_start(whole, found.begin) != found.begin ||
            symbol_start(whole, found.end) != found.end) {
            throw argument_error("the match is no run of whole symbols of this text");
        }
        options global = static_cast<const options&>(settings);
        global.mode = mode::global;
        global.free_ends = pattern_ends_of(whole, found.begin, found.end, settings);
        global.engine = engine::automatic;
        match<cost_for<Pattern, Text, Costs>> part{found.begin, found.end};
        if constexpr (language_pattern<Pattern>) {
            require_whole_pattern(free_ends::of(settings), "a language");
            part.cost = to_bound<decltype(part.cost)>(found.cost);
        }
        const auto solve = [&](const auto& ready, workspace& work) {
            return ready.align_match(whole, part, work);
        };
        if constexpr (std::same_as<Options, kept_options>) {
            return answer<no_bound>(prepare_and_run<element_t<Text>>(pattern, no_bound{}, costs,
                                                                     settings, solve, &global));
        } else {
            return answer<no_bound>(
                prepare_and_run<element_t<Text>>(pattern, no_bound{}, costs, global, solve));
        }
    }
};

struct align_match_function : slips<align_match_verb> {
    using slips<align_match_verb>::operator();

    template <class Pattern, class Text, class Cost, cost_model Costs>
    requires pattern_and_text<Pattern, Text>
    [[nodiscard]] auto operator()(Pattern&& pattern, Text&& text, const match<Cost>& found,
                                  const Costs& costs, const options& settings = {}) const {
        return align_match_verb::run(pattern, text, found, costs, settings);
    }

    template <class Pattern, class Text, class Cost>
    requires pattern_and_text<Pattern, Text>
    [[nodiscard]] auto operator()(Pattern&& pattern, Text&& text, const match<Cost>& found,
                                  const options& settings = {}) const {
        return align_match_verb::run(pattern, text, found, unit_cost{}, settings);
    }

    template <class Pattern, class Bound, class Costs, class Text, class Cost>
    requires pattern_and_text<const Pattern&, Text>
    [[nodiscard]] auto operator()(const prepared_call<Pattern, Bound, Costs>& ready, Text&& text,
                                  const match<Cost>& found) const {
        return align_match_verb::run(ready.pattern(), text, found, ready.costs(),
                                     kept_options_of(ready));
    }

    /// The match of a set is aligned with its own pattern.
    template <class Pattern, class Text, class Cost, cost_model Costs>
    [[nodiscard]] auto operator()(const pattern_set<Pattern>& set, Text&& text,
                                  const set_match<Cost>& found, const Costs& costs,
                                  const options& settings = {}) const {
        return (*this)(set[found.pattern], text, match<Cost>{found.begin, found.end, found.cost},
                       costs, settings);
    }

    template <class Pattern, class Text, class Cost>
    [[nodiscard]] auto operator()(const pattern_set<Pattern>& set, Text&& text,
                                  const set_match<Cost>& found,
                                  const options& settings = {}) const {
        return (*this)(set, text, found, unit_cost{}, settings);
    }

    template <class Pattern, class Bound, class Costs, class Text, class Cost>
    [[nodiscard]] auto operator()(const prepared_call<pattern_set<Pattern>, Bound, Costs>& ready,
                                  Text&& text, const set_match<Cost>& found) const {
        return (*this)(ready.pattern(), text, found, ready.costs(), ready.settings());
    }
};

} // namespace detail

/// `align_match(pattern, text, match, [costs], [options])`: the alignment of a match that `search`
/// found with the same arguments, and so its nearest member and its groups. Offsets count from the
/// start of the whole text, which is also what assertions see. The work follows the match's length.
inline constexpr detail::align_match_function align_match{};

} // namespace nearmatch
