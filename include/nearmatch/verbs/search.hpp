#pragma once

#include <nearmatch/sets/run/set_scanner.hpp>
#include <nearmatch/strings/run/prepared_string.hpp>
#include <nearmatch/verbs/arguments.hpp>

namespace nearmatch {
namespace detail {

/// Converts a match to what the search reports: with `AllEnds`, only its end and its cost.
template <bool AllEnds, class Cost>
auto reported(const match<Cost>& found) {
    if constexpr (AllEnds) {
        return match_end<Cost>{found.end, found.cost};
    } else {
        return found;
    }
}

template <bool AllEnds, class Cost>
auto reported(const set_match<Cost>& found) {
    if constexpr (AllEnds) {
        return set_match_end<Cost>{found.end, found.cost, found.pattern};
    } else {
        return found;
    }
}

template <class Pattern, class Cost>
using match_of = std::conditional_t<set_of_patterns<Pattern>, set_match<Cost>, match<Cost>>;

/// A search with all that it keeps from one text to the next. The arguments must outlive it.
template <class Pattern, class Element, class Costs>
struct running_search {
    template <class Form, class Bound>
    running_search(const Form& form, const Bound& max_cost, const Costs& costs,
                   search_request request, workspace& work)
        : ready(make_prepared<Pattern, Element>(form, max_cost, costs, work.settings())),
          search(ready, request, work) {}

    prepared_for<Pattern, Element, Costs> ready;
    typename prepared_for<Pattern, Element, Costs>::search search;
};

/// Calls `report` with each `match_of` the pattern in the text.
template <class Pattern, class Text, class Bound, class Costs, class Options, class Report>
void search_text(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                 const Options& settings, search_goal goal, const Report& report) {
    using running = running_search<Pattern, element_t<Text>, Costs>;
    const auto& form = engine_form(pattern);
    if constexpr (std::same_as<Options, kept_options>) {
        if (settings.keeps_caches()) {
            borrowed_cache<running> cache(settings, static_cast<unsigned>(goal));
            if (!cache->state) {
                cache->state.emplace(form, max_cost, costs, search_request{goal, true},
                                     cache->work);
            }
            cache->state->search.advance(elements(text), 0, true, report);
            return cache.keep();
        }
    }
    workspace work(settings);
    running(form, max_cost, costs, {goal}, work).search.advance(elements(text), 0, true, report);
}

template <bool AllEnds>
struct search_verb : required_bound {
    template <class Pattern, class Text>
    static constexpr bool accepts = searchable<Pattern, Text>;
    static constexpr bool ends_in_callback = true;

    template <class Pattern, class Text, class Costs>
    using result = decltype(reported<AllEnds>(match_of<Pattern, cost_for<Pattern, Text, Costs>>()));

    template <class Pattern, class Text, class Bound, class Costs, class Options>
    static auto run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const Options& settings) {
        std::vector<result<Pattern, Text, Costs>> results;
        each(pattern, text, max_cost, costs, settings,
             [&](const result<Pattern, Text, Costs>& found) { results.push_back(found); });
        return results;
    }

    template <class Pattern, class Text, class Bound, class Costs, class Options, class Callback>
    static void each(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                     const Options& settings, Callback&& callback) {
        search_text(pattern, text, max_cost, costs, settings,
                    AllEnds ? search_goal::ends : search_goal::occurrences,
                    [&](const match_of<Pattern, cost_for<Pattern, Text, Costs>>& found) {
                        const auto next = reported<AllEnds>(found);
                        callback(next);
                    });
    }
};

template <class T>
concept trailing_callback = role_of<std::remove_cvref_t<T>>()
== argument_role::other;

/// The forms of a search that return their results, and those that end in a callback.
template <bool AllEnds>
struct search_function : verb<search_verb<AllEnds>> {
    using verb<search_verb<AllEnds>>::operator();

    template <class Pattern, class Text, cost_number Bound, cost_model Costs,
              trailing_callback Callback>
    requires searchable<Pattern, Text>
    auto operator()(Pattern&& pattern, Text&& text, const Bound& max_cost, const Costs& costs,
                    const options& settings, Callback&& callback) const {
        return call_back(pattern, text, max_cost, costs, settings, callback);
    }

    template <class Pattern, class Text, cost_number Bound, cost_model Costs,
              trailing_callback Callback>
    requires searchable<Pattern, Text>
    auto operator()(Pattern&& pattern, Text&& text, const Bound& max_cost, const Costs& costs,
                    Callback&& callback) const {
        return call_back(pattern, text, max_cost, costs, options{}, callback);
    }

    template <class Pattern, class Text, cost_number Bound, trailing_callback Callback>
    requires searchable<Pattern, Text>
    auto operator()(Pattern&& pattern, Text&& text, const Bound& max_cost, const options& settings,
                    Callback&& callback) const {
        return call_back(pattern, text, max_cost, unit_cost{}, settings, callback);
    }

    template <class Pattern, class Text, cost_number Bound, trailing_callback Callback>
    requires searchable<Pattern, Text>
    auto operator()(Pattern&& pattern, Text&& text, const Bound& max_cost,
                    Callback&& callback) const {
        return call_back(pattern, text, max_cost, unit_cost{}, options{}, callback);
    }

    template <class Pattern, cost_number Bound, class Costs, class Text, trailing_callback Callback>
    requires searchable<const Pattern&, Text>
    auto operator()(const prepared_call<Pattern, Bound, Costs>& ready, Text&& text,
                    Callback&& callback) const {
        return call_back(ready.pattern(), text, ready.max_cost(), ready.costs(),
                         kept_options_of(ready), callback);
    }

private:
    template <class Pattern, class Text, class Bound, class Costs, class Options, class Callback>
    static auto call_back(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                          const Options& settings, Callback& callback) {
        using result = typename search_verb<AllEnds>::template result<Pattern, Text, Costs>;
        if constexpr (std::invocable<Callback&, const result&>) {
            search_verb<AllEnds>::each(pattern, text, max_cost, costs, settings, callback);
        } else {
            return explain<slip::no_callback, Callback>();
        }
    }
};

} // namespace detail

/// `search(pattern, text, max_cost, [costs], [options])`: each occurrence once, as a `std::vector`
/// of `match` in text order.
///
/// Of all non-empty substrings within the bound it takes the cheapest, then leftmost, then longest,
/// drops all that overlap it, and repeats. The modes `global` and `infix` both search everywhere;
/// the others admit the substrings that they admit in `align`. An exact search takes linear time.
/// `options::overlapping` keeps the best match of each end instead.
///
/// For a `pattern_set` the results are `set_match`es, in the order of their begins and then of
/// their patterns. With a callback as its last argument, it hands that each match and returns
/// nothing.
inline constexpr detail::search_function<false> search{};

/// `search_ends(pattern, text, max_cost, [costs], [options])`: every offset from 1 where a
/// substring within the bound ends, as a `std::vector` of `match_end`, or to a callback likewise.
/// For a `pattern_set` they are `set_match_end`s.
inline constexpr detail::search_function<true> search_ends{};

} // namespace nearmatch
