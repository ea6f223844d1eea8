#pragma once

#include <nearmatch/core/options.hpp>
#include <nearmatch/core/pattern_kinds.hpp>

namespace nearmatch {
namespace detail {

struct no_bound {};

/// What a `prepared_call` keeps of a pattern. Words that are only views become strings.
template <class Pattern>
struct kept_pattern {
    using type = Pattern;
};
template <sequence Pattern>
struct kept_pattern<Pattern> {
    using element = element_t<Pattern>;
    using type = std::conditional_t<std::same_as<element_symbol_t<element>, std::string_view>,
                                    std::vector<std::string>, string_of<element>>;
};

} // namespace detail

/// A call with all but its text: what `prepare` returns. It stands for the pattern, the bound, the
/// costs and the options in `distance`, `distances`, `nearest`, `similarity`, `align`,
/// `align_match`, `search`, `search_ends`, their streams, and `repairs`.
///
/// It owns its arguments and never changes, so threads can share it. They then share the policies
/// too, and `options::progress` and `options::scratch`.
template <class Pattern, class Bound, class Costs>
class prepared_call {
public:
    /// For `prepare`.
    prepared_call(Pattern pattern, Bound max_cost, Costs costs, options settings)
        : pattern_(std::move(pattern)), max_cost_(std::move(max_cost)), costs_(std::move(costs)),
          settings_(std::move(settings)) {}

    /// The pattern. A string is held as a `std::basic_string` or a `std::vector`.
    [[nodiscard]] const Pattern& pattern() const { return pattern_; }
    /// The bound as it was given, or an empty tag.
    [[nodiscard]] const Bound& max_cost() const { return max_cost_; }
    /// The cost model.
    [[nodiscard]] const Costs& costs() const { return costs_; }
    /// The options.
    [[nodiscard]] const options& settings() const { return settings_; }

private:
    Pattern pattern_;
    Bound max_cost_;
    Costs costs_;
    options settings_;
};

} // namespace nearmatch
