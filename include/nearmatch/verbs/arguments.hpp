// The argument list that all verbs share: `verb(pattern, text, [max_cost], [costs], [options])`.
#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/pattern_kinds.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/cost/models.hpp>
#include <nearmatch/cost/policy.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>

namespace nearmatch::detail {

template <class Pattern, class Text>
concept pattern_and_text = comparable_sequences<Pattern, Text> || regular_and_text<Pattern, Text> ||
    grammar_and_text<Pattern, Text>;

template <class Pattern, class Text>
struct priced_symbol {
    using type = symbol_t<Pattern&, Text&>;
};
template <language_pattern Pattern, class Text>
struct priced_symbol<Pattern, Text> {
    using type = language_symbol<element_t<Text>>;
};

template <class Pattern, class Text, class Costs>
using cost_for = cost_t<Costs, typename priced_symbol<Pattern, Text>::type>;

/// Defined in `language/pair.hpp`, which `strings.hpp` leaves out.
template <class First, class Second, class Cost, class Costs>
auto align_languages(First& first, const Second& second, const std::optional<Cost>& bound,
                     const Costs& costs, const options& settings);

template <class Alignment>
auto cost_of_pair(std::optional<Alignment> found) {
    return found ? std::optional(std::move(found->cost)) : std::nullopt;
}

struct no_bound {};

template <class Cost, class Bound>
std::optional<Cost> bound_as(const Bound& bound) {
    if constexpr (std::same_as<Bound, no_bound>) {
        return std::nullopt;
    } else {
        return to_bound<Cost>(bound);
    }
}

/// A call with a bound returns the optional; one without returns its value, or throws.
template <class Bound, class Result>
auto answer(std::optional<Result> result) {
    if constexpr (std::same_as<Bound, no_bound>) {
        if (!result) {
            throw no_answer_error("there is no answer: a language has no member, or every "
                                  "alignment needs a forbidden edit");
        }
        return Result(std::move(*result));
    } else {
        return result;
    }
}

/// `Verb` has `accepts<Pattern, Text>` and `run`.
template <class Verb, bool NeedsBound = false>
struct verb {
    template <class Pattern, class Text, cost_number Bound, cost_model Costs>
    requires(Verb::template accepts<Pattern, Text>) [[nodiscard]] auto
    operator()(Pattern&& pattern, Text&& text, const Bound& max_cost, const Costs& costs,
               const options& settings = {}) const {
        return Verb::run(pattern, text, max_cost, costs, settings);
    }

    template <class Pattern, class Text, cost_number Bound>
    requires(Verb::template accepts<Pattern, Text>) [[nodiscard]] auto
    operator()(Pattern&& pattern, Text&& text, const Bound& max_cost,
               const options& settings = {}) const {
        return Verb::run(pattern, text, max_cost, unit_cost{}, settings);
    }

    template <class Pattern, class Text, cost_model Costs>
    requires(!NeedsBound && Verb::template accepts<Pattern, Text>) [[nodiscard]] auto
    operator()(Pattern&& pattern, Text&& text, const Costs& costs,
               const options& settings = {}) const {
        return Verb::run(pattern, text, no_bound{}, costs, settings);
    }

    template <class Pattern, class Text>
    requires(!NeedsBound && Verb::template accepts<Pattern, Text>) [[nodiscard]] auto
    operator()(Pattern&& pattern, Text&& text, const options& settings = {}) const {
        return Verb::run(pattern, text, no_bound{}, unit_cost{}, settings);
    }
};

/// The same with a count after the text.
template <class Verb>
struct counting_verb {
    template <class Pattern, class Text, cost_number Bound, cost_model Costs>
    requires(Verb::template accepts<Pattern, Text>) [[nodiscard]] auto
    operator()(Pattern&& pattern, Text&& text, std::size_t count, const Bound& max_cost,
               const Costs& costs, const options& settings = {}) const {
        return Verb::run(pattern, text, count, max_cost, costs, settings);
    }

    template <class Pattern, class Text, cost_number Bound>
    requires(Verb::template accepts<Pattern, Text>) [[nodiscard]] auto
    operator()(Pattern&& pattern, Text&& text, std::size_t count, const Bound& max_cost,
               const options& settings = {}) const {
        return Verb::run(pattern, text, count, max_cost, unit_cost{}, settings);
    }

    template <class Pattern, class Text, cost_model Costs>
    requires(Verb::template accepts<Pattern, Text>) [[nodiscard]] auto
    operator()(Pattern&& pattern, Text&& text, std::size_t count, const Costs& costs,
               const options& settings = {}) const {
        return Verb::run(pattern, text, count, no_bound{}, costs, settings);
    }

    template <class Pattern, class Text>
    requires(Verb::template accepts<Pattern, Text>) [[nodiscard]] auto
    operator()(Pattern&& pattern, Text&& text, std::size_t count,
               const options& settings = {}) const {
        return Verb::run(pattern, text, count, no_bound{}, unit_cost{}, settings);
    }
};

template <class Costs>
constexpr void refuse_transpositions() {
    static_assert(!std::same_as<Costs, transposition_cost>,
                  "nearmatch: transposition_cost serves distance, distances and nearest only, "
                  "and only for strings.");
}

} // namespace nearmatch::detail
