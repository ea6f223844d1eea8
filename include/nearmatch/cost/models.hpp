#pragma once

#include <nearmatch/cost/gap.hpp>
#include <nearmatch/cost/substitution.hpp>

namespace nearmatch {

/// The price of each text symbol that the pattern lacks: a price, or a function of the symbol.
template <class Price>
struct insertion {
    Price value; ///< The price or function.
};
template <class Price>
insertion(Price) -> insertion<Price>;

/// The price of each pattern symbol that the text lacks: a price, or a function of the symbol.
template <class Price>
struct deletion {
    Price value; ///< The price or function.
};
template <class Price>
deletion(Price) -> deletion<Price>;

/// What a gap pays once, on top of the price of its symbols.
template <price Price>
struct gap_open {
    Price value; ///< The price.
};
template <price Price>
gap_open(Price) -> gap_open<Price>;

/// The price of each symbol of a gap on either side: a price, or a function of the symbol.
template <class Price>
struct gap_extend {
    Price value; ///< The price or function.
};
template <class Price>
gap_extend(Price) -> gap_extend<Price>;

/// Any three policies as a cost model. The models below are shorter ways to write one.
template <class Substitution, gap_policy Insertion, gap_policy Deletion = Insertion>
struct edit_cost {
    Substitution substitution; ///< Prices a pair.
    Insertion insertion;       ///< Prices a run of text symbols that the pattern lacks.
    Deletion deletion;         ///< Prices a run of pattern symbols that the text lacks.
};
template <class Substitution, class Insertion, class Deletion>
edit_cost(Substitution, Insertion, Deletion) -> edit_cost<Substitution, Insertion, Deletion>;

/// Every edit costs 1: the Levenshtein distance, and the default of every verb.
struct unit_cost {
    static constexpr nearmatch::substitution<int> substitution{1}; ///< 1 for an unequal pair.
    static constexpr gap_line<int> insertion{0, 1};                ///< 1 for each symbol.
    static constexpr gap_line<int> deletion{0, 1};                 ///< 1 for each symbol.
};

/// Unit costs, and 1 for swapping two neighbours that no other edit touches: the optimal string
/// alignment distance.
struct transposition_cost : unit_cost {
    static constexpr nearmatch::transposition<int> transposition{1}; ///< 1 for a swap.
};

/// Any model, and swaps at their own price: `nm::with_transposition{nm::unit_cost{},
/// nm::transposition{0.5}}`. Swaps serve strings and regular patterns against a text; elsewhere a
/// price other than `forbidden` throws `cost_error`.
template <cost_model Model, price Price>
struct with_transposition : edit_cost<detail::substitution_of<Model>, detail::insertion_of<Model>,
                                      detail::deletion_of<Model>> {
    /// Copies the model's policies.
    constexpr with_transposition(const Model& model, nearmatch::transposition<Price> swaps)
        : with_transposition::edit_cost{model.substitution, model.insertion, model.deletion},
          transposition(std::move(swaps)) {}

    nearmatch::transposition<Price> transposition; ///< Prices a swap.
};

namespace detail {

/// Takes the place of a model in a call that has a substitution policy there, and says so.
template <class Policy>
struct no_model : unit_cost {
    no_model(const Policy& /*policy*/) {
        explain<slip::no_model, Policy>();
    } // NOLINT(*-explicit-*)
};

} // namespace detail

/// @cond
template <class Policy, price Price>
requires(!cost_model<Policy>) with_transposition(const Policy&, transposition<Price>)
->with_transposition<detail::no_model<Policy>, Price>;
/// @endcond

/// Each edit has its own price: `nm::weighted_cost{nm::substitution{3}, nm::insertion{2},
/// nm::deletion{1}}`.
template <class Substitution, class Insertion, class Deletion>
struct weighted_cost : edit_cost<Substitution, gap_line<int, Insertion>, gap_line<int, Deletion>> {
    /// Takes a substitution policy and the prices of the two kinds of gap symbol.
    constexpr weighted_cost(Substitution pairs, nearmatch::insertion<Insertion> inserted,
                            nearmatch::deletion<Deletion> deleted)
        : weighted_cost::edit_cost{
              std::move(pairs), {0, std::move(inserted.value)}, {0, std::move(deleted.value)}} {}
};

/// A gap of h symbols costs `open + h * extend`, as in BLAST, ksw2 and WFA2.
template <class Substitution, price Open, class Insertion, class Deletion = Insertion>
struct affine_cost : edit_cost<Substitution, gap_line<Open, Insertion>, gap_line<Open, Deletion>> {
    /// The same line on both sides.
    constexpr affine_cost(Substitution pairs, gap_open<Open> open, gap_extend<Insertion> extend)
        : affine_cost::edit_cost{
              std::move(pairs), {open.value, extend.value}, {open.value, extend.value}} {}

    /// A price per symbol for each side.
    constexpr affine_cost(Substitution pairs, gap_open<Open> open,
                          nearmatch::insertion<Insertion> inserted,
                          nearmatch::deletion<Deletion> deleted)
        : affine_cost::edit_cost{std::move(pairs),
                                 {open.value, std::move(inserted.value)},
                                 {open.value, std::move(deleted.value)}} {}
};

namespace detail {

template <gap_shape Shape, gap_policy Gap>
constexpr auto with_shape(const Gap& gap) {
    if constexpr (line_gap_policy<Gap>) {
        return gap;
    } else {
        return shaped_gap<Gap>{gap, Shape};
    }
}

} // namespace detail

/// Each further symbol of a gap costs no more than the one before. The gap is a `piecewise_gap`, a
/// `log_gap`, or any function of the length; one that is not concave throws `cost_error` when used.
template <class Substitution, gap_policy Gap>
struct concave_cost
    : edit_cost<Substitution,
                decltype(detail::with_shape<gap_shape::concave>(std::declval<Gap>()))> {
    /// The same gap on both sides.
    constexpr concave_cost(Substitution pairs, Gap gap)
        : concave_cost::edit_cost{std::move(pairs), detail::with_shape<gap_shape::concave>(gap),
                                  detail::with_shape<gap_shape::concave>(gap)} {}
};

/// Each further symbol of a gap costs no less than the one before, as with a quadratic gap. For
/// strings only. A function that is not convex throws `cost_error` when used.
template <class Substitution, length_gap_policy Gap>
struct convex_cost : edit_cost<Substitution, shaped_gap<Gap>> {
    /// The same gap on both sides.
    constexpr convex_cost(Substitution pairs, Gap gap)
        : convex_cost::edit_cost{
              std::move(pairs), {gap, gap_shape::convex}, {gap, gap_shape::convex}} {}
};

/// Any function of the gap's length. For strings only; it takes cubic time unless the function's
/// own `properties()` declare a shape.
template <class Substitution, length_gap_policy Gap>
struct general_cost : edit_cost<Substitution, Gap> {
    /// The same gap on both sides.
    constexpr general_cost(Substitution pairs, Gap gap)
        : general_cost::edit_cost{std::move(pairs), gap, gap} {}
};

/// The Hamming distance: substitutions only. Strings of different lengths have no answer.
inline constexpr weighted_cost hamming{substitution{1}, insertion{forbidden}, deletion{forbidden}};

/// Insertions and deletions only. The longest common subsequence of strings with m and n symbols
/// at distance d has (m + n - d) / 2.
inline constexpr weighted_cost indel{substitution{forbidden}, insertion{1}, deletion{1}};

/// With `mode::local`, the alignment is a longest common substring and the score is its length.
inline constexpr weighted_cost common_substring{substitution{forbidden, match_cost{-1}},
                                                insertion{forbidden}, deletion{forbidden}};

} // namespace nearmatch
