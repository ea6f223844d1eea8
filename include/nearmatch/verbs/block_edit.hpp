#pragma once

#include <nearmatch/blocks/run/block_call.hpp>

namespace nearmatch {
namespace detail {

template <class T>
inline constexpr bool is_block_cost = false;
template <class Charge, class Costs>
inline constexpr bool is_block_cost<block_cost<Charge, Costs>> = cost_model<Costs>;

template <class T>
concept block_prices = is_block_cost<T> || block_function<T>;

struct block_edit_verb {
    template <sequence Pattern, sequence Text, block_prices Dist = block_cost<>>
    requires comparable_sequences<Pattern, Text>
    [[nodiscard]] auto operator()(Pattern&& pattern, Text&& text, const Dist& dist = {},
                                  const block_options& rules = {},
                                  const options& settings = {}) const {
        return block_call<element_t<Pattern>, element_t<Text>>(elements(pattern), elements(text),
                                                               settings)
            .run(dist, rules);
    }

    template <class Pattern, class Text, class Dist>
    requires(!block_prices<Dist>) auto operator()(Pattern&& /*pattern*/, Text&& /*text*/,
                                                  const Dist& /*dist*/,
                                                  const block_options& /*rules*/ = {},
                                                  const options& /*settings*/ = {}) const {
        return explain<slip::no_block_cost, Dist>();
    }

    template <class Pattern, class Text, class Dist, class Rules>
    requires(!std::convertible_to<const Rules&, block_options>) auto
    operator()(Pattern&& /*pattern*/, Text&& /*text*/, const Dist& /*dist*/, const Rules& /*rules*/,
               const options& /*settings*/ = {}) const {
        return explain<slip::no_block_cost, Rules>();
    }
};

} // namespace detail

/// `block_edit(pattern, text, [dist], [block_options], [options])`: the block edit distance of
/// Lopresti and Tomkins. It is the cheapest set of pairs of a block of the pattern and a block of
/// the text, as a `block_matching`. `dist` prices a pair, and is a `block_cost` or a
/// `block_function`.
///
/// If a side is `any`, the result is exact. With a `block_cost` and gaps that are lines, disjoint
/// blocks then take O(mn) time and linear space. Otherwise the problem is NP-complete, and the
/// result says whether its optimum was proved within the budget.
///
/// Throws `no_answer_error` if a side cannot be covered, and `limit_error` if the budget ends
/// before any valid matching is found.
inline constexpr detail::block_edit_verb block_edit{};

} // namespace nearmatch
