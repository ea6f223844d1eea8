#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/cost/substitution.hpp>

namespace nearmatch {
namespace detail {

/// A code point is folded by Unicode, a byte by ASCII, and a word letter by letter.
template <class Symbol>
auto folded(const Symbol& symbol) {
    if constexpr (std::convertible_to<const Symbol&, std::string_view>) {
        return fold_case(std::string_view(symbol));
    } else if constexpr (sizeof(Symbol) == 1) {
        const auto byte = static_cast<unsigned char>(symbol);
        return byte < 0x80 ? static_cast<Symbol>(fold_case(byte)) : symbol;
    } else {
        return static_cast<Symbol>(fold_case(static_cast<char32_t>(symbol)));
    }
}

} // namespace detail

/// Folds the case of both symbols, mostly to lower case, before another policy prices them:
/// `nm::case_blind{nm::substitution{1}}`. Symbols are code points, bytes or words.
template <class Policy = substitution<int>>
struct case_blind {
    Policy policy{1}; ///< Prices the folded symbols.

    /// The price of turning `a` into `b`.
    template <class Symbol>
    auto operator()(const Symbol& a, const Symbol& b) const {
        return std::invoke(policy, detail::folded(a), detail::folded(b));
    }

    /// Whether the inner policy holds the folded symbols equal.
    template <class Symbol>
    [[nodiscard]] bool equal(const Symbol& a, const Symbol& b) const {
        return detail::holds_equal(policy, detail::folded(a), detail::folded(b));
    }

    /// Whether the inner policy has a price for the folded symbol.
    template <class Symbol>
    [[nodiscard]] bool accepts(const Symbol& symbol) const {
        return detail::accepts(policy, detail::folded(symbol));
    }

    /// Whether the inner policy ignores the folded symbol.
    [[nodiscard]] bool ignores(char32_t symbol) const requires detail::ignoring_policy<Policy> {
        return policy.ignores(fold_case(symbol));
    }

    /// A pair from two classes that folds to the inner policy's choice.
    [[nodiscard]] symbol_pair
    cheapest_pair(const symbol_set& from,
                  const symbol_set& to) const requires detail::class_policy<Policy> {
        const auto [a, b] = policy.cheapest_pair(detail::folded_set(from), detail::folded_set(to));
        return {(in_all_cases(a) & from).sample(), (in_all_cases(b) & to).sample()};
    }

    /// The inner policy's special symbols, and all symbols that have a case.
    [[nodiscard]] symbol_set special() const {
        const symbol_set all = symbol_set::all();
        return in_all_cases(detail::special_symbols(policy) | (all - detail::folded_set(all)));
    }

    /// The inner policy's lowest price.
    [[nodiscard]] double least() const { return detail::declared_floor(policy); }
    /// The inner policy's properties.
    [[nodiscard]] constexpr cost_properties properties() const { return properties_of(policy); }
};

template <class Policy>
case_blind(Policy) -> case_blind<Policy>;

} // namespace nearmatch
