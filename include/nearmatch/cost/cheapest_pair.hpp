#pragma once

#include <nearmatch/core/symbol_set.hpp>
#include <nearmatch/cost/policy.hpp>

namespace nearmatch {

/// A pattern symbol and a text symbol.
using symbol_pair = std::pair<char32_t, char32_t>;

namespace detail {

/// A substitution policy that can tell which pair from two classes is cheapest.
template <class Policy>
concept class_policy = requires(const Policy& policy, const symbol_set& set) {
    { policy.cheapest_pair(set, set) } -> std::convertible_to<symbol_pair>;
};

/// The symbols that the policy prices one by one. Of any others it asks only whether they are
/// equal.
template <class Policy>
symbol_set special_symbols(const Policy& policy) {
    if constexpr (requires { symbol_set(policy.special()); }) {
        return policy.special();
    } else {
        return symbol_set::all();
    }
}

/// The special members, and of the others enough to form an equal pair and an unequal one with the
/// other class, if there are such.
template <class = lazy>
std::u32string representatives(const symbol_set& set, const symbol_set& other,
                               const symbol_set& special) {
    std::u32string few;
    for_each_member(set & special, [&](char32_t symbol) { few += symbol; });
    const symbol_set plain = special.empty() ? set : set - special;
    if (const symbol_set common = plain & other; !common.empty()) {
        few += common.sample();
        if (const symbol_set rest = plain - few.back(); !rest.empty()) {
            few += rest.sample();
        }
    } else if (!plain.empty()) {
        few += plain.sample();
    }
    return few;
}

} // namespace detail

/// What a policy's `cheapest_pair` can return, if to the policy the symbols that are not `special`
/// differ only in being equal or not. It tries the special ones and two others on each side.
template <substitution_policy<char32_t> Policy>
[[nodiscard]] symbol_pair cheapest_pair_among(const Policy& policy, const symbol_set& from,
                                              const symbol_set& to, const symbol_set& special) {
    using number = detail::widened<detail::number_of_t<decltype(policy(char32_t{}, char32_t{}))>>;
    const std::u32string texts = detail::representatives(to, from, special);
    symbol_pair best{from.sample(), to.sample()};
    std::optional<number> least;
    for (const char32_t a : detail::representatives(from, to, special)) {
        for (const char32_t b : texts) {
            if (!detail::accepts(policy, a) || !detail::accepts(policy, b)) {
                continue;
            }
            const auto cost = detail::read_price<number>(policy(a, b), "a substitution");
            if (cost && (!least || *cost < *least || (a == b && !(*least < *cost)))) {
                least = cost;
                best = {a, b};
            }
        }
    }
    return best;
}

} // namespace nearmatch
