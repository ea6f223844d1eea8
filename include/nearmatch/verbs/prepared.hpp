#pragma once

#include <nearmatch/core/options.hpp>
#include <nearmatch/cost/policy.hpp>

#include <optional>
#include <type_traits>

namespace nearmatch::detail {

/// The arguments of a call besides its pattern and its text. The costs and the options must outlive
/// it.
template <class Costs, class Symbol>
struct call_terms {
    using cost = cost_t<Costs, Symbol>;

    std::optional<cost> bound;
    const Costs* costs;
    const options* settings;
};

/// The first half of a call: a `Pattern` made ready for texts of `Element`. A string pattern is a
/// `std::span`. It never changes, so
/// threads can share it, and it borrows its arguments. Each kind of pattern specialises it in its
/// folder run/, with a constructor from the pattern and the `terms`, and these for the second half:
/// - `distance(text, work)` and `align(text, work)`, which return nothing beyond the bound;
/// - `align_match(text, match, work)`;
/// - the class `search`, made from `(prepared, all_ends, work)`. Its member
///   `advance(text, base, last, report)` takes the text from offset `base` on, which is all the
///   rest of it if `last`, and returns the offset from which the next call needs the text again.
template <class Pattern, class Element, class Costs>
class prepared;

/// The calls whose text is a language. They have no first half to keep. language/run/ specialises
/// this, with `align(first, second, terms)`.
template <class Second>
struct against_language {
    static_assert(!std::is_class_v<Second>,
                  "nearmatch: to compare two languages, include <nearmatch/languages.hpp>.");
};

} // namespace nearmatch::detail
