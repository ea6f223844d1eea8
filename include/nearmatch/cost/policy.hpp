// The concepts that cost policies follow.
//
// A cost model has three members. `substitution` prices a pair of symbols; `insertion` and
// `deletion` price a gap, either by lines or as a function of its length. A fourth,
// `transposition`, may price a swap. Engines see nothing else, so a struct or lambda of the user's
// own serves wherever one of ours does.
#pragma once

#include <nearmatch/core/bounded.hpp>
#include <nearmatch/core/slip.hpp>

#include <iterator>

namespace nearmatch {

/// The price of an edit that may not be made. A policy that forbids only some edits returns a
/// `std::optional`, or a floating-point infinity.
inline constexpr std::nullopt_t forbidden = std::nullopt;

namespace detail {

template <class Price>
struct number_of {
    using type = Price;
};
template <class T>
struct number_of<std::optional<T>> {
    using type = T;
};
template <class T>
struct number_of<bounded<T>> {
    using type = T;
};
template <>
struct number_of<std::nullopt_t> {
    using type = int;
};

template <class Price>
using number_of_t = typename number_of<std::remove_cvref_t<Price>>::type;

} // namespace detail

/// What a policy returns: a number, an optional number, or `forbidden`.
template <class T>
concept price = cost_number<detail::number_of_t<T>>;

/// How a gap's cost g(h) bends as its length h grows.
enum class gap_shape : std::uint8_t {
    arbitrary, ///< No promise.
    concave,   ///< g(h + 1) - g(h) never grows.
    convex,    ///< g(h + 1) - g(h) never shrinks.
};

/// What a policy promises, from its optional member `properties()`. `check_costs` tests it.
struct cost_properties {
    bool non_negative = false;              ///< No price is below 0.
    bool symmetric = false;                 ///< A pair costs the same in either order.
    gap_shape shape = gap_shape::arbitrary; ///< For a gap that is priced by its length.
};

/// Prices the pair of a pattern symbol and a text symbol: `policy(a, b)`. Optional members:
/// - `equal(a, b)`: whether the CIGAR shows the pair as `=`; by default `a == b`.
/// - `accepts(a)`: false makes the symbol a `symbol_error`.
/// - `ignores(a)`: true makes the symbol free in a gap, as `accent_blind` does with accents.
/// - `least()`: a number that no price is below.
/// - `cheapest_pair(from, to)`: a cheapest `symbol_pair` from two `symbol_set`s, neither empty.
/// - `properties()`.
template <class Policy, class Symbol>
concept substitution_policy = std::invocable<const Policy&, const Symbol&, const Symbol&> &&
    price<std::invoke_result_t<const Policy&, const Symbol&, const Symbol&>>;

namespace detail {
/// Spares the built-in models the check of a range, which is slow to compile.
template <class Policy>
concept is_gap_line = requires {
    typename Policy::is_gap_line;
};
} // namespace detail

/// Prices a gap by lines: `policy.lines()` is a range of values with the members `open` and
/// `extend`. A gap pays, on its cheapest line, `open` once and `extend` for each symbol. `extend`
/// is a price or a function from a symbol to a price.
template <class Policy>
concept line_gap_policy = detail::is_gap_line<Policy> || requires(const Policy& policy) {
    { std::ranges::begin(std::declval<decltype(policy.lines())&>())->open } -> price;
    std::ranges::begin(std::declval<decltype(policy.lines())&>())->extend;
};

/// Prices a gap of h >= 1 symbols as `policy(h)`. `properties().shape` picks the algorithm.
template <class Policy>
concept length_gap_policy =
    !line_gap_policy<Policy> && std::invocable<const Policy&, std::size_t> &&
    price<std::invoke_result_t<const Policy&, std::size_t>>;

/// Either kind of gap policy.
template <class Policy>
concept gap_policy = line_gap_policy<Policy> || length_gap_policy<Policy>;

/// A substitution policy and a gap policy for each direction, as the members `substitution`,
/// `insertion` (text symbols that the pattern lacks) and `deletion`.
template <class Model>
concept cost_model = gap_policy<std::remove_cvref_t<decltype(Model::insertion)>> &&
    gap_policy<std::remove_cvref_t<decltype(Model::deletion)>> && requires(const Model& model) {
    model.substitution;
};

/// The price of swapping two neighbours that no other edit touches. It stands for the prices of
/// both pairs, and must not be negative. A cost model may have one as its member `transposition`.
template <price Price>
struct transposition {
    Price value; ///< The price.
};
template <price Price>
transposition(Price) -> transposition<Price>;

/// What the policy declares; nothing, if it has no member `properties()`.
template <class Policy>
constexpr cost_properties properties_of(const Policy& policy) {
    if constexpr (requires { policy.properties(); }) {
        return policy.properties();
    } else {
        return {};
    }
}

namespace detail {

template <class Model>
using substitution_of = std::remove_cvref_t<decltype(Model::substitution)>;
template <class Model>
using insertion_of = std::remove_cvref_t<decltype(Model::insertion)>;
template <class Model>
using deletion_of = std::remove_cvref_t<decltype(Model::deletion)>;

template <class T>
inline constexpr bool is_transposition = false;
template <class Price>
inline constexpr bool is_transposition<transposition<Price>> = true;

template <class Model>
concept swapping_model = is_transposition<std::remove_cvref_t<decltype(Model::transposition)>>;

template <class Model>
constexpr auto swap_price([[maybe_unused]] const Model& model) {
    if constexpr (swapping_model<Model>) {
        return model.transposition.value;
    } else {
        return forbidden;
    }
}

/// A substitution policy that names symbols, such as accents, which cost nothing in a gap.
template <class Policy, class Symbol = char32_t>
concept ignoring_policy = requires(const Policy& policy, const Symbol& symbol) {
    { policy.ignores(symbol) } -> std::same_as<bool>;
};

template <line_gap_policy Policy>
using line_of = std::ranges::range_value_t<decltype(std::declval<const Policy&>().lines())>;

/// A gap policy whose prices depend on the symbols in the gap.
template <class Policy>
concept per_symbol_gap = line_gap_policy<Policy> && !price<decltype(line_of<Policy>::extend)>;

template <class Line, class Symbol>
constexpr auto extension(const Line& line, const Symbol& symbol) {
    if constexpr (price<decltype(line.extend)>) {
        return line.extend;
    } else {
        return std::invoke(line.extend, symbol);
    }
}

template <class Policy, class Symbol>
struct gap_number {
    using type = number_of_t<std::invoke_result_t<const Policy&, std::size_t>>;
};
template <line_gap_policy Policy, class Symbol>
struct gap_number<Policy, Symbol> {
    using type = std::common_type_t<
        number_of_t<decltype(line_of<Policy>::open)>,
        number_of_t<decltype(extension(std::declval<line_of<Policy>>(), std::declval<Symbol>()))>>;
};

template <class Number>
using widened = std::conditional_t<std::is_integral_v<Number>, std::int64_t, Number>;

template <cost_model Model, class Symbol>
struct cost_of {
    static_assert(substitution_policy<substitution_of<Model>, Symbol>,
                  "nearmatch: the substitution policy cannot price these symbols. It must take two "
                  "of them (char32_t for text) and return a number or an optional number.");
    using of_edits =
        std::common_type_t<number_of_t<std::invoke_result_t<const substitution_of<Model>&,
                                                            const Symbol&, const Symbol&>>,
                           typename gap_number<insertion_of<Model>, Symbol>::type,
                           typename gap_number<deletion_of<Model>, Symbol>::type>;
    using type = widened<std::common_type_t<
        of_edits, std::conditional_t<
                      swapping_model<Model>,
                      number_of_t<decltype(swap_price(std::declval<const Model&>()))>, of_edits>>>;
};

/// A price as a cost, or nothing if it is forbidden. `edit` names it in an error.
template <class Cost, price Price>
std::optional<Cost> read_price(const Price& value, const char* edit) {
    if constexpr (std::same_as<Price, std::nullopt_t>) {
        return std::nullopt;
    } else if constexpr (is_optional<Price>) {
        return value ? read_price<Cost>(*value, edit) : std::nullopt;
    } else {
        if constexpr (std::floating_point<Price>) {
            if (detail::is_nan(value) || (detail::is_infinite(value) && value < 0)) {
                throw cost_error(std::string("the cost of ") + edit +
                                 (detail::is_nan(value) ? " is NaN" : " is minus infinity"));
            }
            if (detail::is_infinite(value)) {
                return std::nullopt;
            }
        } else if constexpr (std::integral<Price> && std::integral<Cost>) {
            if (!std::in_range<Cost>(+value)) {
                throw overflow_error(
                    join_text("the cost of ", edit, " overflows a 64-bit integer"));
            }
        }
        return keeping_decimals<Cost>(value);
    }
}

template <class Cost, class Number, price Price>
Number price_as(const Price& value, const char* edit) {
    const std::optional<Cost> cost = read_price<Cost>(value, edit);
    return cost ? to_number<Number>(*cost) : infinity<Number>();
}

template <price Price>
constexpr bool is_non_negative(const Price& value) {
    if constexpr (std::same_as<Price, std::nullopt_t> || std::is_unsigned_v<Price>) {
        return true;
    } else if constexpr (is_optional<Price>) {
        return !value || is_non_negative(*value);
    } else {
        return value >= Price(0);
    }
}

template <class Policy, class Symbol>
constexpr bool holds_equal(const Policy& policy, const Symbol& a, const Symbol& b) {
    if constexpr (requires { policy.equal(a, b); }) {
        return policy.equal(a, b);
    } else {
        return a == b;
    }
}

template <class Policy, class Symbol>
constexpr bool accepts(const Policy& policy, const Symbol& symbol) {
    if constexpr (requires { policy.accepts(symbol); }) {
        return policy.accepts(symbol);
    } else {
        return true;
    }
}

/// A number that no pair costs less than, by what the policy declares; at worst minus infinity.
template <class Policy>
double declared_floor(const Policy& policy) {
    if constexpr (requires { static_cast<double>(policy.least()); }) {
        return static_cast<double>(policy.least());
    } else {
        return properties_of(policy).non_negative ? 0 : -infinity<double>();
    }
}

} // namespace detail

/// The type of the costs under a model: `std::int64_t` if all its prices are built-in integers,
/// else their common type.
template <class Model, class Symbol = char32_t>
using cost_t = typename detail::cost_of<Model, Symbol>::type;

} // namespace nearmatch
