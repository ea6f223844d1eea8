#pragma once

#include <nearmatch/verbs/distance.hpp>

namespace nearmatch {
namespace detail {

[[noreturn]] inline void refuse_negative_similarity() {
    throw cost_error("a similarity needs costs that are never negative");
}

/// The distinct symbols of both strings.
template <class Symbol, class P, class T>
alphabet<Symbol> symbols_in(span<const P> pattern, span<const T> text, workspace& work) {
    alphabet<Symbol> symbols(work);
    const auto add = [&](const Symbol& symbol, std::size_t /*at*/) {
        if (symbols.find(symbol) == symbols.absent) {
            symbols.add(symbol);
        }
    };
    for_each_symbol(pattern, add);
    for_each_symbol(text, add);
    return symbols;
}

/// The highest of the prices, with infinity for a forbidden one. `ask(k)` gives price k.
template <class Ask>
double dearest_price(std::size_t count, Ask ask) {
    double dearest = 0;
    for (std::size_t k = 0; k < count; ++k) {
        const auto price = price_as<double, double>(ask(k), "an edit");
        dearest = price < 0 ? (refuse_negative_similarity(), 0) : std::max(dearest, price);
    }
    return dearest;
}

template <class Pairs, class Symbol>
double dearest_pair(const Pairs& pairs, [[maybe_unused]] const alphabet<Symbol>& symbols) {
    if constexpr (by_equality<Pairs>::applies) {
        const auto& prices = by_equality<Pairs>::prices(pairs);
        return std::max(dearest_price(1, [&](std::size_t) { return prices.match; }),
                        dearest_price(1, [&](std::size_t) { return prices.mismatch; }));
    } else {
        const std::size_t size = symbols.size();
        const double pair = dearest_price(size * size, [&](std::size_t k) {
            return std::invoke(pairs, symbols[k / size], symbols[k % size]);
        });
        // Free pairs say nothing of what others cost, but no pair need cost more than two gaps.
        return pair > 0 ? pair : infinity<double>();
    }
}

/// The gap policy with the dearest of these symbols in every place.
template <class Gap, class Symbol>
auto dearest_gaps(const Gap& gap, [[maybe_unused]] const alphabet<Symbol>& symbols) {
    if constexpr (line_gap_policy<Gap>) {
        std::vector<gap_line<double>> lines;
        for (const auto& line : gap.lines()) {
            lines.push_back({dearest_price(1, [&](std::size_t) { return line.open; }),
                             dearest_price(symbols.size(), [&](std::size_t k) {
                                 return extension(line, symbols[k]);
                             })});
        }
        return piecewise_gap<double>(std::move(lines));
    } else {
        return gap;
    }
}

template <line_gap_policy Gap>
double gap_of(const Gap& gap, std::size_t length) {
    double least = length == 0 ? 0 : infinity<double>();
    for (const auto& line : gap.lines()) {
        least = length == 0
                    ? 0
                    : std::min(least, line.open + line.extend * static_cast<double>(length));
    }
    return least;
}

/// The distance of m and n symbols when every edit has its dearest price, or infinity.
template <class Symbol, class P, class T, class Costs>
double dearest_distance(span<const P> pattern, span<const T> text, const Costs& costs,
                        const options& settings) {
    const std::size_t m = count_symbols(pattern);
    const std::size_t n = count_symbols(text);
    if constexpr (plain_model<Costs>) {
        if (const auto prices = plain_prices_of(costs); prices && is_global(settings)) {
            const std::int64_t pair =
                std::min(prices->mismatch, prices->insertion + prices->deletion);
            return static_cast<double>(static_cast<std::int64_t>(std::min(m, n)) * pair +
                                       static_cast<std::int64_t>(excess(m, n)) * prices->deletion +
                                       static_cast<std::int64_t>(excess(n, m)) * prices->insertion);
        }
    }
    const free_ends ends = free_ends::of(settings);
    const bool pattern_pays = ends.whole_pattern();
    const bool text_pays = !ends.text_begin && !ends.text_end;
    if constexpr (unit_model<Costs>) {
        return ends.admits_nothing()
                   ? 0
                   : static_cast<double>(
                         std::max({std::min(m, n), pattern_pays ? m : 0, text_pays ? n : 0}));
    } else {
        workspace work(settings);
        const alphabet<Symbol> symbols = symbols_in<Symbol>(pattern, text, work);
        const double pair = dearest_pair(costs.substitution, symbols);
        const edit_cost dearest{substitution{pair}, dearest_gaps(costs.insertion, symbols),
                                dearest_gaps(costs.deletion, symbols)};
        if constexpr (line_gap_policy<insertion_of<Costs>> && line_gap_policy<deletion_of<Costs>>) {
            // Such gaps are concave, so it is cheapest to have as many pairs as fit, or none.
            const auto with_pairs = [&](std::size_t pairs, bool frees_pattern) {
                return (pairs == 0 ? 0 : pair * static_cast<double>(pairs)) +
                       (frees_pattern ? 0 : gap_of(dearest.deletion, m - pairs)) +
                       (frees_pattern || text_pays ? gap_of(dearest.insertion, n - pairs) : 0);
            };
            const auto least = [&](bool frees_pattern) {
                return std::min(with_pairs(0, frees_pattern),
                                with_pairs(std::min(m, n), frees_pattern));
            };
            return ends.admits_nothing() ? 0 : std::min(least(false), least(!pattern_pays));
        } else {
            options plain = settings;
            plain.engine = engine::automatic;
            const auto most = distance(std::string(m, 'a'), std::string(n, 'b'), infinity<double>(),
                                       dearest, plain);
            return most ? static_cast<double>(*most) : infinity<double>();
        }
    }
}

struct similarity_verb : optional_bound {
    template <class Pattern, class Text>
    static constexpr bool accepts = comparable_sequences<Pattern, Text>;

    template <class Pattern, class Text, class Bound, class Costs>
    static auto run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        const auto held_pattern = elements(pattern);
        const auto held_text = elements(text);
        const span<const element_t<Pattern>> a = held_pattern;
        const span<const element_t<Text>> b = held_text;
        const std::optional cost = distance_verb::run(a, b, max_cost, costs, settings);
        std::optional<double> share;
        if (cost) {
            const double most = dearest_distance<symbol_t<Pattern, Text>>(a, b, costs, settings);
            const auto found = static_cast<double>(*cost);
            share = found < 0    ? (refuse_negative_similarity(), 0)
                    : found == 0 ? 1
                                 : 1 - std::min(found / most, 1.0);
        }
        return answer<Bound>(std::optional(share));
    }
};

} // namespace detail

/// `similarity(pattern, text, [max_cost], [costs], [options])`: 1 - `distance` / the most that two
/// strings of these lengths can cost, as a `double` from 0 to 1. With `max_cost`, which bounds the
/// distance, it is a `std::optional`.
///
/// Where prices depend on the symbols, each edit counts with its highest price among the symbols
/// of the two strings. Throws `cost_error` for a negative price.
inline constexpr detail::verb<detail::similarity_verb> similarity{};

} // namespace nearmatch
