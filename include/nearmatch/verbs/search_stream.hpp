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
    using found_type = detail::match_of<Pattern, typename prepared::cost>;
    static constexpr bool is_string =
        !detail::language_pattern<Pattern> && !detail::set_of_patterns<Pattern>;

public:
    /// The type of the costs.
    using cost_type = typename prepared::cost;
    /// What the callback receives: a `match`, or with `AllEnds` a `match_end`; or those of a set.
    using result_type = decltype(detail::reported<AllEnds>(found_type()));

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

        std::conditional_t<is_string, detail::element_copy<Element>, Pattern> pattern;
        cost_type bound;
        Costs costs;
        options settings;
        detail::workspace work{settings};
        detail::slot<detail::running_search<Pattern, Element, Costs>> engine;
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
            const detail::search_request request{
                AllEnds ? detail::search_goal::ends : detail::search_goal::occurrences, true};
            if constexpr (is_string) {
                s.engine.emplace(s.pattern, s.bound, s.costs, request, s.work);
            } else {
                s.engine.emplace(detail::engine_form(s.pattern), s.bound, s.costs, request, s.work);
            }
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
                s.engine->search.advance(s.text, s.base, last, [&](const found_type& found) {
                    const result_type result = detail::reported<AllEnds>(found);
                    callback(result);
                });
            // Moving the rest after each short chunk would take longer than searching it.
            if (const std::size_t done = needed - s.base;
                done >= s.text.size() / 2 + 2048 || done > 65536) {
                s.text.drop_front(done);
                s.base = needed;
            }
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
    static constexpr bool accepts =
        sequence<Pattern> || language_pattern<Pattern> || set_of_patterns<Pattern>;

    template <class Pattern, class Bound, class Costs>
    static auto run(Pattern& pattern, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        if constexpr (language_pattern<Pattern>) {
            return search_stream<char, Costs, AllEnds, std::remove_const_t<Pattern>>(
                pattern, to_bound<cost_t<Costs>>(max_cost), costs, settings);
        } else if constexpr (set_of_patterns<Pattern>) {
            using member = std::remove_const_t<member_of_set<Pattern>>;
            using element = element_t<std::conditional_t<sequence<member>, member, std::string>>;
            using stream = search_stream<element, Costs, AllEnds, std::remove_const_t<Pattern>>;
            return stream(pattern, to_bound<typename stream::cost_type>(max_cost), costs, settings);
        } else {
            using stream = search_stream<element_t<Pattern>, Costs, AllEnds>;
            return stream(elements(pattern), to_bound<typename stream::cost_type>(max_cost), costs,
                          settings);
        }
    }
};

} // namespace detail

/// `stream_search(pattern, max_cost, [costs], [options])`: a `search_stream` for `search`. Its
/// chunks have the elements of a string pattern or of the strings of a set, and for any other they
/// are `char`.
inline constexpr detail::textless_verb<detail::stream_verb<false>> stream_search{};

/// `stream_search_ends(pattern, max_cost, [costs], [options])`: one for `search_ends`.
inline constexpr detail::textless_verb<detail::stream_verb<true>> stream_search_ends{};

} // namespace nearmatch
