// Turns the natural slips in an argument list into one `static_assert` that names the mend.
//
// Each verb has overloads that take part only in a call in which `slip_in` finds a fault. A verb
// states its argument list by deriving its `Rules` from `call_shape`, and by these members:
// - `accepts<Pattern, Text>`, or without a text `accepts<Pattern>`;
// - `takes<Bound>`, where `no_bound` stands for a bound that is left out.
#pragma once

#include <nearmatch/core/min_similarity.hpp>
#include <nearmatch/core/slip.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/verbs/prepared_call.hpp>

namespace nearmatch::detail {

/// What an argument after the text is. The first three must come in this order.
enum class argument_role : std::uint8_t { bound, costs, options, field, other };

template <class T>
constexpr argument_role role_of() {
    if constexpr (cost_model<T>) {
        return argument_role::costs;
    } else if constexpr (std::convertible_to<const T&, options>) {
        return argument_role::options;
    } else if constexpr (std::is_enum_v<T> || std::same_as<T, end_set>) {
        return argument_role::field;
    } else if constexpr (cost_number<T> || std::same_as<T, no_bound> ||
                         std::same_as<T, min_similarity>) {
        return argument_role::bound;
    } else {
        return argument_role::other;
    }
}

/// The parts of an argument list in which verbs differ.
struct call_shape {
    static constexpr bool has_text = true;
    static constexpr bool ends_in_callback = false;
    /// The verb takes a prepared call with any bound.
    static constexpr bool ignores_held_bound = false;
    /// The slip of a call that lacks the argument which must follow the text, if the verb has one.
    /// `third<T>` then says whether a `T` can be that argument.
    static constexpr slip lacks_third = slip::none;
};

template <class Rules, class Bound>
constexpr slip slip_in_bound() {
    return Rules::template takes<Bound>            ? slip::none
           : std::same_as<Bound, no_bound>         ? slip::no_max_cost
           : std::same_as<Bound, min_similarity>   ? slip::misplaced_similarity
           : Rules::template takes<min_similarity> ? slip::bare_similarity
                                                   : slip::needless_bound;
}

/// The slip in the order of `count` roles.
constexpr slip slip_in_roles(const argument_role* roles, std::size_t count) {
    for (std::size_t k = 0; k < count; ++k) {
        if (roles[k] > argument_role::options) {
            return roles[k] == argument_role::field ? slip::bare_option : slip::no_model;
        }
        if (k > 0 && roles[k] <= roles[k - 1]) {
            return roles[k] != argument_role::bound       ? slip::late_costs
                   : roles[k - 1] == argument_role::bound ? slip::needless_bound
                                                          : slip::late_bound;
        }
    }
    return slip::none;
}

/// `Held` is the bound of a prepared call, and otherwise `void`.
template <class Rules, class Held, class First = void, class... Rest>
constexpr slip slip_in_terms() {
    if constexpr (std::is_void_v<First>) {
        return slip_in_bound<Rules,
                             std::conditional_t<std::is_void_v<Held> || Rules::ignores_held_bound,
                                                no_bound, Held>>();
    } else {
        constexpr std::array<argument_role, 1 + sizeof...(Rest)> roles{role_of<First>(),
                                                                       role_of<Rest>()...};
        constexpr std::size_t count =
            roles.size() -
            (Rules::ends_in_callback && roles.back() == argument_role::other ? 1 : 0);
        if constexpr (!std::is_void_v<Held>) {
            return count > 0 ? slip::beside_prepared : slip_in_terms<Rules, Held>();
        } else {
            const slip found = slip_in_roles(roles.data(), count);
            return found != slip::none
                       ? found
                       : slip_in_bound<Rules, std::conditional_t<roles[0] == argument_role::bound,
                                                                 First, no_bound>>();
        }
    }
}

template <class Rules, class Held, class Third = void, class... Rest>
constexpr slip slip_after_text() {
    if constexpr (Rules::lacks_third == slip::none) {
        return slip_in_terms<Rules, Held, Third, Rest...>();
    } else if constexpr (Rules::template third<Third>) {
        return slip_in_terms<Rules, Held, Rest...>();
    } else {
        return Rules::lacks_third;
    }
}

/// The pattern that a first argument stands for, and as `Held` above its bound.
template <class Pattern, class Held>
struct first_argument {
    using pattern = Pattern;
    using bound = Held;
};
template <class T>
first_argument<T, void> as_first(const volatile void* other);
template <class T, class Pattern, class Bound, class Costs>
first_argument<const Pattern&, Bound> as_first(const prepared_call<Pattern, Bound, Costs>* ready);
template <class T>
using first_of = decltype(as_first<T>(std::declval<std::remove_reference_t<T>*>()));

template <class Rules, class First, class Text = void, class... Rest>
constexpr slip slip_in() {
    using pattern = typename first_of<First>::pattern;
    using held = typename first_of<First>::bound;
    if constexpr (!Rules::has_text) {
        return Rules::template accepts<pattern>
                   ? slip_in_terms<Rules, held, std::remove_cvref_t<Text>,
                                   std::remove_cvref_t<Rest>...>()
                   : slip::operands;
    } else if constexpr (std::is_void_v<Text>) {
        return slip::operands;
    } else if constexpr (Rules::template accepts<pattern, Text>) {
        return slip_after_text<Rules, held, std::remove_cvref_t<Rest>...>();
    } else {
        return Rules::template accepts<typename first_of<Text>::pattern, First> ? slip::exchanged
                                                                                : slip::operands;
    }
}

template <class Rules, class... Arguments>
concept slipped = slip_in<Rules, Arguments...>()
!= slip::none;

/// The overloads for faulty calls. Options in braces have no type to deduce, so each place in which
/// they may stand has an overload of its own.
template <class Rules>
struct slips {
    template <class A, class... Rest>
    requires slipped<Rules, A, Rest...>
    auto operator()(A&& /*a*/, Rest&&... /*rest*/) const {
        return explain<slip_in<Rules, A, Rest...>()>();
    }

    template <class A, class... Rest>
    requires(!Rules::has_text && slipped<Rules, A, options, Rest...>) auto
    operator()(A&& /*a*/, const options& /*settings*/, Rest&&... /*rest*/) const {
        return explain<slip_in<Rules, A, options, Rest...>()>();
    }

    template <class A, class B, class... Rest>
    requires slipped<Rules, A, B, options, Rest...>
    auto operator()(A&& /*a*/, B&& /*b*/, const options& /*settings*/, Rest&&... /*rest*/) const {
        return explain<slip_in<Rules, A, B, options, Rest...>()>();
    }

    template <class A, class B, class C, class... Rest>
    requires slipped<Rules, A, B, C, options, Rest...>
    auto operator()(A&& /*a*/, B&& /*b*/, C&& /*c*/, const options& /*settings*/,
                    Rest&&... /*rest*/) const {
        return explain<slip_in<Rules, A, B, C, options, Rest...>()>();
    }

    template <class A, class B, class C, class D, class... Rest>
    requires slipped<Rules, A, B, C, D, options, Rest...>
    auto operator()(A&& /*a*/, B&& /*b*/, C&& /*c*/, D&& /*d*/, const options& /*settings*/,
                    Rest&&... /*rest*/) const {
        return explain<slip_in<Rules, A, B, C, D, options, Rest...>()>();
    }

    template <class A, class B, class C, class D, class E>
    requires slipped<Rules, A, B, C, D, E, options>
    auto operator()(A&& /*a*/, B&& /*b*/, C&& /*c*/, D&& /*d*/, E&& /*e*/,
                    const options& /*settings*/) const {
        return explain<slip_in<Rules, A, B, C, D, E, options>()>();
    }
};

} // namespace nearmatch::detail
