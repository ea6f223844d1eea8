#pragma once

#include <nearmatch/cost/cheapest_pair.hpp>

namespace nearmatch {

/// The price of an equal pair. A negative one is a reward.
template <price Price>
struct match_cost {
    Price value; ///< The price.
};
template <price Price>
match_cost(Price) -> match_cost<Price>;

namespace detail {

/// What policies with one price for equal pairs and one for the others have in common.
template <price Mismatch, price Match>
class two_prices {
    using number = widened<std::common_type_t<number_of_t<Mismatch>, number_of_t<Match>>>;

public:
    constexpr explicit two_prices(Mismatch unequal, match_cost<Match> equal = {0})
        : mismatch(std::move(unequal)), match(std::move(equal.value)) {}

    [[nodiscard]] constexpr cost_properties properties() const {
        return {.non_negative = is_non_negative(mismatch) && is_non_negative(match),
                .symmetric = true};
    }

    [[nodiscard]] number least() const {
        const number zero(0);
        return std::min(choose(true).value_or(zero), choose(false).value_or(zero));
    }

    Mismatch mismatch; ///< The price of an unequal pair.
    Match match;       ///< The price of an equal pair.

protected:
    [[nodiscard]] std::optional<number> choose(bool equal) const {
        return equal ? read_price<number>(match, "a match")
                     : read_price<number>(mismatch, "a substitution");
    }
};

} // namespace detail

/// Prices a pair by a function of its two symbols: `nm::substitution{[](char32_t, char32_t)
/// {...}}`. The cost models also take the bare function.
template <class Mismatch, class Match = int>
class substitution {
public:
    /// Keeps a copy of the function.
    constexpr explicit substitution(Mismatch function) : function_(std::move(function)) {}

    /// The price of turning `a` into `b`.
    template <class Symbol>
    requires std::invocable<const Mismatch&, const Symbol&, const Symbol&>
    constexpr auto operator()(const Symbol& a, const Symbol& b) const {
        return std::invoke(function_, a, b);
    }

private:
    Mismatch function_;
};

/// One price for every unequal pair, and one, by default 0, for every equal pair:
/// `nm::substitution{4}` or `nm::substitution{4, nm::match_cost{-2}}`.
template <price Mismatch, price Match>
class substitution<Mismatch, Match> : public detail::two_prices<Mismatch, Match> {
public:
    using detail::two_prices<Mismatch, Match>::two_prices;

    /// The price of turning `a` into `b`.
    template <class Symbol>
    auto operator()(const Symbol& a, const Symbol& b) const {
        return this->choose(a == b);
    }

    /// No symbol has prices of its own.
    [[nodiscard]] static symbol_set special() { return {}; }

    /// A cheapest pair from two classes.
    [[nodiscard]] symbol_pair cheapest_pair(const symbol_set& from, const symbol_set& to) const {
        return cheapest_pair_among(*this, from, to, special());
    }
};

template <class Mismatch>
substitution(Mismatch) -> substitution<Mismatch>;
template <price Mismatch, price Match>
substitution(Mismatch, match_cost<Match>) -> substitution<Mismatch, Match>;

} // namespace nearmatch
