// The most that two strings of given lengths can cost, which `similarity` divides by.
#pragma once

#include <nearmatch/verbs/distance.hpp>

namespace nearmatch::detail {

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

/// Whether an edit that is forbidden for some symbols counts as forbidden for all, or has the
/// highest of its other prices.
enum class forbidden_edits : bool { count, pass };

/// The highest of the prices, or infinity for a forbidden edit. `ask(k)` gives price k.
template <class Ask>
double dearest_price(std::size_t count, forbidden_edits rule, Ask ask) {
    double dearest = -1;
    bool forbids = false;
    for (std::size_t k = 0; k < count; ++k) {
        const auto price = price_as<double, double>(ask(k), "an edit");
        if (price < 0) {
            refuse_negative_similarity();
        }
        forbids = forbids || !is_finite(price);
        dearest = is_finite(price) ? std::max(dearest, price) : dearest;
    }
    return forbids && (rule == forbidden_edits::count || dearest < 0) ? infinity<double>()
                                                                      : std::max(dearest, 0.0);
}

template <class Pairs, class Symbol>
double dearest_pair(const Pairs& pairs, [[maybe_unused]] const alphabet<Symbol>& symbols,
                    forbidden_edits rule) {
    if constexpr (by_equality<Pairs>::applies) {
        const auto& prices = by_equality<Pairs>::prices(pairs);
        return std::max(dearest_price(1, rule, [&](std::size_t) { return prices.match; }),
                        dearest_price(1, rule, [&](std::size_t) { return prices.mismatch; }));
    } else {
        const std::size_t size = symbols.size();
        const double pair = dearest_price(size * size, rule, [&](std::size_t k) {
            // `distance` says where a symbol stands that the policy lacks.
            const Symbol& a = symbols[k / size];
            const Symbol& b = symbols[k % size];
            return accepts(pairs, a) && accepts(pairs, b)
                       ? read_price<double>(std::invoke(pairs, a, b), "a substitution")
                       : 0.0;
        });
        // Free pairs say nothing of what others cost, but no pair need cost more than two gaps.
        return pair > 0 || rule == forbidden_edits::pass ? pair : infinity<double>();
    }
}

/// The gap policy with the dearest of these symbols in every place.
template <class Gap, class Symbol>
auto dearest_gaps(const Gap& gap, [[maybe_unused]] const alphabet<Symbol>& symbols,
                  [[maybe_unused]] forbidden_edits rule) {
    if constexpr (line_gap_policy<Gap>) {
        std::vector<gap_line<double>> lines;
        for (const auto& line : gap.lines()) {
            lines.push_back({dearest_price(1, rule, [&](std::size_t) { return line.open; }),
                             dearest_price(symbols.size(), rule, [&](std::size_t k) {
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
        least =
            length == 0
                ? 0
                : std::min(least, decimal_sum(line.open, line.extend, static_cast<double>(length)));
    }
    return least;
}

/// The distance of m and n symbols when every edit has its dearest price, or infinity.
template <class Symbol, class P, class T, class Costs>
double dearest_distance(span<const P> pattern, span<const T> text, const Costs& costs,
                        const options& settings, [[maybe_unused]] forbidden_edits rule) {
    const std::size_t m = count_symbols(pattern);
    const std::size_t n = count_symbols(text);
    if constexpr (plain_model<Costs>) {
        if (const auto prices = plain_prices_of(costs); prices && is_global(settings)) {
            const std::int64_t pair =
                std::min(prices->mismatch, prices->insertion + prices->deletion);
            const std::int64_t most = static_cast<std::int64_t>(std::min(m, n)) * pair +
                                      static_cast<std::int64_t>(excess(m, n)) * prices->deletion +
                                      static_cast<std::int64_t>(excess(n, m)) * prices->insertion;
            return keeping_decimals<double>(prices->cost(most));
        }
    }
    const free_ends ends = free_ends::of(settings);
    const bool pattern_pays = ends.whole_pattern();
    const bool text_pays = !ends.text_begin && !ends.text_end;
    if constexpr (unit_model<Costs>) {
        return static_cast<double>(
            std::max({std::min(m, n), pattern_pays ? m : 0, text_pays ? n : 0}));
    } else {
        workspace work(settings);
        const alphabet<Symbol> symbols = symbols_in<Symbol>(pattern, text, work);
        const double pair = dearest_pair(costs.substitution, symbols, rule);
        const edit_cost dearest{substitution{pair}, dearest_gaps(costs.insertion, symbols, rule),
                                dearest_gaps(costs.deletion, symbols, rule)};
        if constexpr (line_gap_policy<insertion_of<Costs>> && line_gap_policy<deletion_of<Costs>>) {
            // Such gaps are concave, so it is cheapest to have as many pairs as fit, or none.
            const auto with_pairs = [&](std::size_t pairs, bool frees_pattern) {
                const double gaps = decimal_sum(
                    frees_pattern ? 0 : gap_of(dearest.deletion, m - pairs),
                    frees_pattern || text_pays ? gap_of(dearest.insertion, n - pairs) : 0);
                return pairs == 0 ? gaps : decimal_sum(gaps, pair, static_cast<double>(pairs));
            };
            const auto least = [&](bool frees_pattern) {
                return std::min(with_pairs(0, frees_pattern),
                                with_pairs(std::min(m, n), frees_pattern));
            };
            return std::min(least(false), least(!pattern_pays));
        } else {
            options plain = settings;
            plain.engine = engine::automatic;
            const auto most = distance(std::string(m, 'a'), std::string(n, 'b'), infinity<double>(),
                                       dearest, plain);
            return most ? static_cast<double>(*most) : infinity<double>();
        }
    }
}

} // namespace nearmatch::detail
