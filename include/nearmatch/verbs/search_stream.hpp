#pragma once

#include <nearmatch/verbs/arguments.hpp>
#include <nearmatch/verbs/search.hpp>

namespace nearmatch {

/// A search whose text comes in chunks and whose results go to a callback. They are those of
/// `search`, or with `AllEnds` of `search_ends`, however the text is cut; a chunk may end inside a
/// symbol. Offsets count from the start of the first chunk. Make one with `stream_search` or
/// `stream_search_ends`. It owns copies of its arguments, and serves one thread at a time.
///
/// It keeps only the text that is still undecided, and for the ends of a regular pattern none. For
/// a grammar it keeps all until `finish`. So it does for a string, unless all of these hold:
/// - the mode is `global` or `infix`, and the costs are built-in numbers;
/// - the gaps are concave and have positive prices;
/// - the substitution policy declares `least()`, or that it is non-negative.
template <class Element, cost_model Costs, bool AllEnds = false,
          class Pattern = detail::span<const Element>>
class search_stream {
    using prepared = detail::prepared_for<Pattern, Element, Costs>;

public:
    /// The type of the costs.
    using cost_type = typename prepared::cost;
    /// What the callback receives: a `match`, or with `AllEnds` a `match_end`.
    using result_type = decltype(detail::reported<AllEnds>(match<cost_type>()));

    /// As for `search`, without the text.
    search_stream(const Pattern& pattern, cost_type max_cost, Costs costs, options settings)
        : state_(detail::make_owner<state>(pattern, std::move(max_cost), std::move(costs),
                                           std::move(settings))) {
        if constexpr (detail::language_pattern<Pattern> && !regular_pattern<Pattern>) {
            detail::refuse_transpositions(state_->costs, "a grammar or a pushdown automaton");
        }
    }

    /// Takes the next chunk, and calls back with the results that no later text can change. If it
    /// throws, the text so far is dropped and the next chunk begins a new one.
    template <sequence Chunk, std::invocable<const result_type&> Callback>
    requires std::same_as<detail::element_t<Chunk>, Element>
    void feed(Chunk&& chunk, Callback&& callback) {
        if constexpr (detail::is_std_array<std::remove_cvref_t<Chunk>>) {
            // A full buffer of binary data may happen to end in a NUL.
            advance({chunk.data(), chunk.size()}, false, callback);
        } else {
            advance(detail::elements(chunk), false, callback);
        }
    }

    /// Ends the text and calls back with the remaining results. The next chunk begins a new text.
    template <std::invocable<const result_type&> Callback>
    void finish(Callback&& callback) {
        advance({}, true, callback);
    }

private:
    struct state {
        // NOLINTNEXTLINE(modernize-pass-by-value): a span is copied into its elements
        state(const Pattern& symbols, cost_type max_cost, Costs model, options given)
            : pattern(symbols), bound(std::move(max_cost)), costs(std::move(model)),
              settings(std::move(given)) {}

        std::conditional_t<detail::language_pattern<Pattern>, Pattern,
                           detail::element_copy<Element>>
            pattern;
        cost_type bound;
        Costs costs;
        options settings;
        detail::workspace work{settings};
        std::optional<prepared> ready;
        std::optional<typename prepared::search> engine;
        /// The text from offset `base` on.
        detail::scratch_vector<Element> text{&work};
        std::size_t base = 0;
        /// If the elements are views: each chunk that `text` points into, and the offset of its
        /// end.
        std::conditional_t<
            detail::borrows_characters<Element>,
            detail::heap_vector<std::pair<detail::element_copy<Element>, std::size_t>>, bool>
            chunks{};
    };

    template <class Callback>
    void advance(detail::span<const Element> chunk, bool last, Callback& callback) {
        state& s = *state_;
        if (!s.engine) {
            const typename prepared::terms terms{s.bound, &s.costs, &s.settings};
            if constexpr (detail::language_pattern<Pattern>) {
                s.ready.emplace(detail::engine_form(s.pattern), terms);
            } else {
                s.ready.emplace(s.pattern, terms);
            }
            s.engine.emplace(*s.ready, AllEnds, s.work);
            s.text.clear();
            s.base = 0;
        }
        try {
            if constexpr (detail::borrows_characters<Element>) {
                s.chunks.drop_front(
                    s.text.empty()
                        ? s.chunks.size()
                        : static_cast<std::size_t>(
                              std::find_if(s.chunks.begin(), s.chunks.end(),
                                           [&](const auto& each) { return each.second > s.base; }) -
                              s.chunks.begin()));
                chunk = s.chunks
                            .emplace_back(detail::element_copy<Element>(chunk),
                                          s.base + s.text.size() + chunk.size())
                            .first;
            }
            s.text.append(chunk);
            const std::size_t needed =
                s.engine->advance(s.text, s.base, last, [&](const match<cost_type>& found) {
                    const result_type result = detail::reported<AllEnds>(found);
                    callback(result);
                });
            s.text.drop_front(needed - s.base);
            s.base = needed;
        } catch (...) {
            s.engine.reset();
            throw;
        }
        if (last) {
            s.engine.reset();
        }
    }

    detail::owner<state> state_;
};

namespace detail {

template <bool AllEnds>
struct stream_verb : required_bound {
    template <class Pattern>
    static constexpr bool accepts = sequence<Pattern> || language_pattern<Pattern>;

    template <class Pattern, class Bound, class Costs>
    static auto run(Pattern& pattern, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        if constexpr (language_pattern<Pattern>) {
            return search_stream<char, Costs, AllEnds, std::remove_const_t<Pattern>>(
                pattern, to_bound<cost_t<Costs>>(max_cost), costs, settings);
        } else {
            using stream = search_stream<element_t<Pattern>, Costs, AllEnds>;
            return stream(elements(pattern), to_bound<typename stream::cost_type>(max_cost), costs,
                          settings);
        }
    }
};

} // namespace detail

/// `stream_search(pattern, max_cost, [costs], [options])`: a `search_stream` for `search`. Its
/// chunks have the elements of a string pattern, and for any other they are `char`.
inline constexpr detail::textless_verb<detail::stream_verb<false>> stream_search{};

/// `stream_search_ends(pattern, max_cost, [costs], [options])`: one for `search_ends`.
inline constexpr detail::textless_verb<detail::stream_verb<true>> stream_search_ends{};

} // namespace nearmatch
