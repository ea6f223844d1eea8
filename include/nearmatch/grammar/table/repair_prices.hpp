// The prices of a call as the tables take them: a few small whole numbers, which are the same for
// every text, so that one table serves many calls.
#pragma once

#include <nearmatch/grammar/input/coded_text.hpp>
#include <nearmatch/pricing/tie_rules.hpp>

#include <numeric>

namespace nearmatch::detail {

/// Prices count in steps of `grain`.
struct repair_prices {
    /// No allowance reaches this price.
    static constexpr std::int32_t never = 1 << 28;

    std::int32_t substitution = never;
    std::int32_t insertion = never;
    std::int32_t deletion = never;
    heap_vector<std::int32_t> mistakes = {};
    /// The lowest of the prices that are not 0. No edit is free.
    std::int32_t cheapest = never;
    std::int64_t grain = 1;
    /// Whether the prices above are those of all possible edits. If not, the tables can only tell
    /// that a text needs no repair.
    bool complete = true;

    [[nodiscard]] std::int32_t cheapest_edit() const {
        return std::min({substitution, insertion, deletion});
    }

    /// Whether one table serves both.
    [[nodiscard]] bool like(const repair_prices& other) const {
        return substitution == other.substitution && insertion == other.insertion &&
               deletion == other.deletion && mistakes == other.mistakes;
    }
};

/// Whether each symbol of the text pairs with itself for nothing.
template <class Number>
bool matches_are_free(const class_source<Number>& source, const coded_text& text) {
    return source.unit ||
           std::all_of(text.symbols.begin(), text.symbols.end(), [&](const auto& each) {
               if (!source.accepts(each.symbol)) {
                   return false;
               }
               const Number price = source.pair(each.symbol, each.symbol);
               return !(price < Number{}) && !(Number{} < price);
           });
}

/// Whether the policies declare, or their lines show, that no edit costs less than nothing.
template <class Number>
bool no_edit_is_negative(const class_source<Number>& source) {
    bool known = source.non_negative;
    for (const gap_side side : {gap_side::insertion, gap_side::deletion}) {
        const gap_terms& terms = source.terms(side);
        const bool asked = !terms.by_length && !terms.per_symbol;
        known = known && (asked || terms.declared.non_negative);
        for (std::size_t line = 0; known && asked && line < terms.lines; ++line) {
            known =
                !(source.open(side, line) < Number{}) && !(source.extend(side, line, 0) < Number{});
        }
    }
    return known;
}

/// The prices of a substitution, an insertion and a deletion, if no edit has another or is free.
inline std::optional<std::array<double, 3>> three_prices(const class_source<double>& source) {
    if (!source.special().empty()) {
        return std::nullopt;
    }
    std::array<double, 3> prices{source.pair(U'a', U'b')};
    for (const gap_side side : {gap_side::insertion, gap_side::deletion}) {
        const gap_terms& terms = source.terms(side);
        double& least = prices[side == gap_side::insertion ? 1 : 2] = infinity<double>();
        for (std::size_t line = 0; line < terms.lines && !terms.per_symbol; ++line) {
            const double open = source.open(side, line);
            if (open != 0 && is_finite(open)) {
                return std::nullopt;
            }
            least = std::min(least, open + source.extend(side, line, 0));
        }
        if (terms.by_length || terms.per_symbol) {
            return std::nullopt;
        }
    }
    return std::min({prices[0], prices[1], prices[2]}) > 0 ? std::optional(prices) : std::nullopt;
}

/// The mistakes' prices and then those of the three edits, divided by their common factor. Returns
/// nothing unless all are whole and then small.
template <class = lazy>
std::optional<repair_prices> in_grains(span<const double> given) {
    std::int64_t grain = 0;
    for (const double price : given) {
        if (is_finite(price) && price != 0 && price != static_cast<double>(grain)) {
            if (price >= 0x1p32 || price != std::floor(price)) {
                return std::nullopt;
            }
            grain = std::gcd(grain, static_cast<std::int64_t>(price));
        }
    }
    repair_prices made{.grain = std::max<std::int64_t>(grain, 1)};
    made.mistakes.reserve(given.size());
    for (const double price : given) {
        const double grains = price / static_cast<double>(made.grain);
        if (is_finite(price) && grains >= 0x1p22) {
            return std::nullopt;
        }
        const auto whole =
            static_cast<std::int32_t>(std::min<double>(grains, repair_prices::never));
        made.mistakes.push_back(whole);
        made.cheapest = whole > 0 ? std::min(made.cheapest, whole) : made.cheapest;
    }
    for (std::int32_t* edit : {&made.deletion, &made.insertion, &made.substitution}) {
        *edit = made.mistakes.back();
        made.mistakes.pop_back();
    }
    return made;
}

/// Returns nothing if even a member may have a cheaper repair than none.
template <class Number>
std::optional<repair_prices> prices_for_tables(const class_source<Number>& source,
                                               const rule_network& network, const coded_text& text,
                                               workspace& work) {
    if (!(network.readings || no_edit_is_negative(source)) || !matches_are_free(source, text)) {
        return std::nullopt;
    }
    scratch_vector<double> prices(&work);
    prices.reserve(network.mistakes.size() + 3);
    for (const compiled_mistake& each : network.mistakes) {
        prices.push_back(mistake_price(source, each));
    }
    if (network.readings) {
        prices.resize(prices.size() + 3, infinity<double>());
    } else if constexpr (std::same_as<Number, double>) {
        if (const auto edits = three_prices(source)) {
            prices.append(*edits);
        }
    }
    std::optional<repair_prices> whole =
        prices.size() > network.mistakes.size() ? in_grains(prices) : std::nullopt;
    return whole ? std::move(whole) : repair_prices{.complete = false};
}

} // namespace nearmatch::detail
