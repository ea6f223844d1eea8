// The messages for natural slips in a call. verbs/slips.hpp finds most of them.
#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch::detail {

enum class slip : std::uint8_t {
    none,
    operands,
    exchanged,
    language_as_text,
    no_count,
    no_match,
    no_max_cost,
    needless_bound,
    late_bound,
    late_costs,
    no_model,
    no_block_cost,
    no_callback,
    bare_option,
    bare_similarity,
    misplaced_similarity,
    beside_prepared,
};

/// Fails to compile. Its result has no type, which keeps a compiler silent about the code that uses
/// the result. Where the slip is a constant, name a type of the call, so that it fails only there.
template <slip Slip, class... Dependent>
auto explain() {
    static_assert(Slip != slip::operands,
                  "nearmatch: this verb cannot take such a pattern and text. Their symbols must be "
                  "comparable, "
                  "and distances, nearest and distance_matrix take a list of texts.");
    static_assert(Slip != slip::exchanged,
                  "nearmatch: the pattern and the text are exchanged. The pattern comes first, and "
                  "then the text or the list of texts.");
    static_assert(Slip != slip::language_as_text,
                  "nearmatch: the pattern comes first, and then the text. To make a language the "
                  "text, include <nearmatch/languages.hpp>.");
    static_assert(Slip != slip::no_count, "nearmatch: a whole count must follow the texts, as in "
                                          "nearest(pattern, texts, count, [max_cost]).");
    static_assert(Slip != slip::no_match, "nearmatch: one match of a search must follow the text: "
                                          "align_match(pattern, text, match).");
    static_assert(Slip != slip::no_max_cost,
                  "nearmatch: a search needs max_cost, as in search(pattern, text, 2) or "
                  "prepare(pattern, 2). Pass 0 for exact matches.");
    static_assert(Slip != slip::needless_bound,
                  "nearmatch: this call takes no further bound. Leave the number out.");
    static_assert(Slip != slip::late_bound,
                  "nearmatch: the bound comes before the costs and the options: verb(pattern, "
                  "text, max_cost, costs, options).");
    static_assert(Slip != slip::late_costs,
                  "nearmatch: one cost model comes before one set of options: verb(pattern, text, "
                  "max_cost, costs, options).");
    static_assert(Slip != slip::no_model,
                  "nearmatch: this is no cost model. A matrix or a substitution policy needs "
                  "prices for gaps, as in "
                  "nm::affine_cost{nm::blosum62, nm::gap_open{11}, nm::gap_extend{1}} or "
                  "nm::weighted_cost{pairs, nm::insertion{1}, nm::deletion{1}}.");
    static_assert(Slip != slip::no_block_cost,
                  "nearmatch: write block_edit(pattern, text, nm::block_cost{charge, costs}, "
                  "block_options, options), "
                  "where costs is a model such as nm::affine_cost.");
    static_assert(Slip != slip::no_callback,
                  "nearmatch: the last argument is neither a cost model nor a callback that takes "
                  "a match. A matrix or a substitution "
                  "policy needs prices for gaps, as in nm::affine_cost{nm::blosum62, "
                  "nm::gap_open{11}, nm::gap_extend{1}}.");
    static_assert(Slip != slip::bare_option,
                  "nearmatch: a mode or the like is a field of the options. Write it in braces, as "
                  "in {.mode = nm::mode::local}.");
    static_assert(Slip != slip::bare_similarity,
                  "nearmatch: write the least similarity as nm::min_similarity{0.85}. A whole "
                  "number in this place bounds the distance.");
    static_assert(Slip != slip::misplaced_similarity,
                  "nearmatch: this verb takes no min_similarity. Call similarity, or give a number "
                  "as max_cost.");
    static_assert(
        Slip != slip::beside_prepared,
        "nearmatch: a prepared call holds its bound, costs and options. Pass them to prepare.");
    return std::integral_constant<slip, Slip>::see_the_message_above;
}

} // namespace nearmatch::detail
