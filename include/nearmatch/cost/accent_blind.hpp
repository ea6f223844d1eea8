#pragma once

#include <nearmatch/core/accents.hpp>
#include <nearmatch/cost/substitution.hpp>

namespace nearmatch {
namespace detail {

/// The accents, and with `letters` all that have one or can have one.
template <class = lazy>
symbol_set accent_set(bool letters) {
    std::vector<symbol_range> all;
    for (std::size_t k = 0; k < accent_blocks.size(); k += 2) {
        all.push_back({accent_blocks[k], accent_blocks[k + 1]});
    }
    for (std::size_t k = 0; letters && k < accented_letters.size(); ++k) {
        all.push_back({accented_letters[k], accented_letters[k]});
        all.push_back({base_letters[k], base_letters[k]});
    }
    return symbol_set(std::move(all));
}

/// The base letters of the members that are no accents.
template <class = lazy>
symbol_set without_accents(const symbol_set& set) {
    std::u32string accented;
    std::u32string bases;
    for (const char16_t each : accented_letters) {
        if (set.contains(each)) {
            accented += each;
            bases += base_letter(each);
        }
    }
    return (set - symbol_set::of(accented) - accent_set(false)) | symbol_set::of(bases);
}

/// A member that has this base letter.
template <class = lazy>
char32_t with_base(const symbol_set& set, char32_t base) {
    for (std::size_t k = 0; !set.contains(base) && k < base_letters.size(); ++k) {
        if (char32_t{base_letters[k]} == base && set.contains(accented_letters[k])) {
            return accented_letters[k];
        }
    }
    return base;
}

} // namespace detail

/// Takes the accents off both letters before another policy prices them, and makes a combining
/// accent free in a gap: `nm::accent_blind{}`, or `nm::accent_blind{nm::case_blind{}}`. Symbols are
/// code points. Gaps must be lines; a gap function throws `cost_error`.
template <class Policy = substitution<int>>
struct accent_blind {
    Policy policy{1}; ///< Prices the base letters.

    /// The price of turning `a` into `b`. A combining accent pairs only with another, for nothing.
    auto operator()(char32_t a, char32_t b) const {
        using number = detail::widened<detail::number_of_t<decltype(policy(a, b))>>;
        if (is_accent(a) || is_accent(b)) {
            return equal(a, b) ? std::optional(number(0)) : forbidden;
        }
        return detail::read_price<number>(policy(base_letter(a), base_letter(b)), "a substitution");
    }

    /// Whether both are accents, or the inner policy holds their base letters equal.
    [[nodiscard]] bool equal(char32_t a, char32_t b) const {
        return is_accent(a) || is_accent(b)
                   ? is_accent(a) && is_accent(b)
                   : detail::holds_equal(policy, base_letter(a), base_letter(b));
    }

    /// Whether it is an accent, or the inner policy has a price for its base letter.
    [[nodiscard]] bool accepts(char32_t symbol) const {
        return is_accent(symbol) || detail::accepts(policy, base_letter(symbol));
    }

    /// Whether it is a combining accent.
    [[nodiscard]] static bool ignores(char32_t symbol) { return is_accent(symbol); }

    /// A pair from two classes whose base letters are the inner policy's choice.
    [[nodiscard]] symbol_pair
    cheapest_pair(const symbol_set& from,
                  const symbol_set& to) const requires detail::class_policy<Policy> {
        const symbol_set plain_from = detail::without_accents(from);
        const symbol_set plain_to = detail::without_accents(to);
        if (plain_from.empty() || plain_to.empty()) {
            return {from.sample(), to.sample()};
        }
        const auto [a, b] = policy.cheapest_pair(plain_from, plain_to);
        return {detail::with_base(from, a), detail::with_base(to, b)};
    }

    /// The inner policy's special symbols, the accents, and all letters that have one or can have
    /// one.
    [[nodiscard]] symbol_set special() const {
        return detail::special_symbols(policy) | detail::accent_set(true);
    }

    /// The inner policy's lowest price, or 0 if that is lower.
    [[nodiscard]] double least() const { return std::min(detail::declared_floor(policy), 0.0); }
    /// The inner policy's properties.
    [[nodiscard]] constexpr cost_properties properties() const { return properties_of(policy); }
};

template <class Policy>
accent_blind(Policy) -> accent_blind<Policy>;

} // namespace nearmatch
