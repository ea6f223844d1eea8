// What `block_edit` takes and returns.
#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/cost/models.hpp>

namespace nearmatch {

/// What one side's blocks must be. A block is never empty.
enum class block_kind : std::uint8_t {
    any,       ///< They may overlap, and leave symbols out.
    cover,     ///< Each symbol is in at least one.
    disjoint,  ///< Each symbol is in at most one.
    partition, ///< Each symbol is in exactly one.
};

/// Where a block stands, in elements of its sequence.
struct block_span {
    std::size_t begin = 0; ///< Its first element.
    std::size_t end = 0;   ///< The one after its last.

    /// Compares both fields.
    friend bool operator==(const block_span&, const block_span&) = default;
};

/// A pair of blocks costs a charge plus its edit distance: `nm::block_cost{2}` under unit costs, or
/// `nm::block_cost{20, costs}` under any `cost_model`.
template <class Charge = int, class Costs = unit_cost>
requires std::is_arithmetic_v<Charge>
struct block_cost {
    Charge charge = 1; ///< Paid once for each pair.
    Costs costs = {};  ///< Prices the edits within a pair.
};
template <class Charge>
block_cost(Charge) -> block_cost<Charge>;
template <class Charge, class Costs>
block_cost(Charge, Costs) -> block_cost<Charge, Costs>;

/// Prices a pair of blocks by their places: `function(in_pattern, in_text)`.
template <class Function>
concept block_function = std::invocable<const Function&, block_span, block_span> &&
    price<std::invoke_result_t<const Function&, block_span, block_span>>;

/// Which matchings `block_edit` may choose from.
struct block_options {
    block_kind pattern = block_kind::partition; ///< The pattern's blocks.
    block_kind text = block_kind::any;          ///< The text's blocks.
    /// The most steps of the search that runs if neither side is `any`. A step takes a few
    /// nanoseconds.
    std::uint64_t budget = 4'000'000'000;
};

/// A block of the pattern and the block of the text that it is matched with.
template <class Cost, class PatternString = std::string, class TextString = PatternString>
struct block_pair {
    block_span pattern; ///< The pattern's block.
    block_span text;    ///< The text's block.
    Cost cost{};        ///< What the pair adds to the matching, with its charge.
    /// The alignment of the two blocks, with offsets in the whole sequences. Under a
    /// `block_function` it is made with unit costs.
    nearmatch::alignment<Cost, PatternString, TextString> alignment;
};

/// The result of `block_edit`.
template <class Cost, class PatternString = std::string, class TextString = PatternString>
struct block_matching {
    Cost cost{};         ///< The sum over the pairs.
    Cost lower_bound{};  ///< No matching costs less.
    bool optimal = true; ///< False if the budget ended before the two met.
    /// The pairs of blocks, in the order of the pattern's blocks, and then of the text's.
    std::vector<block_pair<Cost, PatternString, TextString>> blocks;
};

namespace detail {

constexpr bool covers(block_kind kind) {
    return kind == block_kind::cover || kind == block_kind::partition;
}

constexpr bool is_disjoint(block_kind kind) {
    return kind == block_kind::disjoint || kind == block_kind::partition;
}

} // namespace detail
} // namespace nearmatch
