#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/cost/substitution.hpp>

#include <concepts>
#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace nearmatch {
namespace detail {

/// A code point is folded by Unicode, a byte by ASCII, and a word letter by letter.
template <class Symbol>
auto folded(const Symbol& symbol) {
    if constexpr (std::convertible_to<const Symbol&, std::string_view>) {
        std::string word;
        for_each_symbol(std::span<const char>(std::string_view(symbol)),
                        [&](char32_t letter, std::size_t) { append_utf8(word, fold_case(letter)); });
        return word;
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

    /// That of the inner policy.
    [[nodiscard]] double least() const { return detail::declared_floor(policy); }
    /// Those of the inner policy.
    [[nodiscard]] constexpr cost_properties properties() const { return properties_of(policy); }
};

template <class Policy>
case_blind(Policy) -> case_blind<Policy>;

} // namespace nearmatch
