// The cost that a call with a bound returns.
#pragma once

#include <nearmatch/core/number.hpp>

namespace nearmatch {

/// A cost within a bound, or nothing if it lies beyond. It is a `std::optional`, but its empty
/// state is greater than every cost. So `distance(a, b, 2) <= 2` is false beyond the bound, and
/// such results sort last. Beside it, `std::nullopt` and an empty `std::optional` count alike.
template <class Cost>
class bounded : public std::optional<Cost> {
public:
    using std::optional<Cost>::optional;

    /// Empty.
    constexpr bounded() = default;
    /// Takes the optional's value, if it has one.
    // NOLINTNEXTLINE(*-explicit-*): it stands for the optional
    constexpr bounded(std::optional<Cost> found) : std::optional<Cost>(std::move(found)) {}
};

namespace detail {

template <class T>
inline constexpr bool is_optional = false;
template <class T>
inline constexpr bool is_optional<std::optional<T>> = true;
template <class T>
inline constexpr bool is_optional<bounded<T>> = true;

/// `cost_number` alone would compare an optional with itself, and so depend on itself.
template <class T>
concept plain_number = !is_optional<T> && cost_number<T>;

/// A null pointer stands for a cost beyond the bound.
template <class A, class B>
constexpr auto order_of_costs(const A* a, const B* b) {
    constexpr bool real = std::floating_point<A> || std::floating_point<B>;
    using order = std::conditional_t<real, std::partial_ordering, std::strong_ordering>;
    if (a == nullptr || b == nullptr) {
        return order(static_cast<int>(a == nullptr) <=> static_cast<int>(b == nullptr));
    }
    if constexpr (std::integral<A> && std::integral<B>) {
        return std::cmp_less(+*a, +*b)   ? order::less
               : std::cmp_less(+*b, +*a) ? order::greater
                                         : order::equal;
    } else if constexpr (std::is_arithmetic_v<A> && std::is_arithmetic_v<B>) {
        using common = std::common_type_t<A, B, double>;
        return keeping_decimals<common>(*a) <=> keeping_decimals<common>(*b);
    } else {
        return *a < *b ? order::less : *b < *a ? order::greater : order::equivalent;
    }
}

template <class Cost>
constexpr const Cost* cost_or_null(const std::optional<Cost>& found) {
    return found ? &*found : nullptr;
}

} // namespace detail

// Each operator matches its operands more closely than those of `std::optional` do.

/// Orders two results.
template <class A, class B>
constexpr auto operator<=>(const bounded<A>& a, const bounded<B>& b) {
    return detail::order_of_costs(detail::cost_or_null(a), detail::cost_or_null(b));
}
/// Orders a result and an optional.
template <class A, class B>
constexpr auto operator<=>(const bounded<A>& a, const std::optional<B>& b) {
    return detail::order_of_costs(detail::cost_or_null(a), detail::cost_or_null(b));
}
/// Orders an optional and a result.
template <class A, class B>
constexpr auto operator<=>(const std::optional<A>& a, const bounded<B>& b) {
    return detail::order_of_costs(detail::cost_or_null(a), detail::cost_or_null(b));
}
/// Orders a result and a number.
template <class A, detail::plain_number B>
constexpr auto operator<=>(const bounded<A>& a, const B& b) {
    return detail::order_of_costs(detail::cost_or_null(a), &b);
}
/// Orders a result and the empty one.
template <class A>
constexpr auto operator<=>(const bounded<A>& a, std::nullopt_t /*beyond*/) {
    return a <=> bounded<A>();
}

/// Two empty results are equal.
template <class A, class B>
constexpr bool operator==(const bounded<A>& a, const bounded<B>& b) {
    return std::is_eq(a <=> b);
}
/// An empty result equals an empty optional.
template <class A, class B>
constexpr bool operator==(const bounded<A>& a, const std::optional<B>& b) {
    return std::is_eq(a <=> b);
}
/// An empty optional equals an empty result.
template <class A, class B>
constexpr bool operator==(const std::optional<A>& a, const bounded<B>& b) {
    return std::is_eq(a <=> b);
}
/// An empty result equals no number.
template <class A, detail::plain_number B>
constexpr bool operator==(const bounded<A>& a, const B& b) {
    return std::is_eq(a <=> b);
}

} // namespace nearmatch

// Without this guide, `std::optional found = distance(a, b, 2)` would wrap the result in a second
// optional, which is never empty. A guide must stand in the very namespace of its class.
/// @cond
// clang-format off
#ifdef _LIBCPP_VERSION
_LIBCPP_BEGIN_NAMESPACE_STD
#else
namespace std {
#endif
template <class Cost>
optional(nearmatch::bounded<Cost>) -> optional<Cost>;
#ifdef _LIBCPP_VERSION
_LIBCPP_END_NAMESPACE_STD
#else
} // namespace std
#endif
// clang-format on
/// @endcond

// Before LWG 3746, libstdc++ takes a class that derives from `std::optional` for a plain value, and
// the constraint of its own `<=>` then depends on itself.
#if defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE >= 12 && _GLIBCXX_RELEASE < 15
/// @cond
template <class Cost>
inline constexpr bool std::__is_optional_v<nearmatch::bounded<Cost>> = true; // NOLINT(*-reserved-*)
/// @endcond
#endif
