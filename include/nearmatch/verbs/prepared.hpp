// Where a verb hands over to a kind of pattern: strings/run/prepared_string.hpp,
// automata/run/prepared_regular.hpp (also for a regex) or grammar/run/prepared_grammar.hpp. The
// kind's plan.hpp then picks the engines. docs/architecture.md has a glossary of their terms.
#pragma once

#include <nearmatch/core/options.hpp>
#include <nearmatch/cost/policy.hpp>

namespace nearmatch::detail {

/// The "terms" of a call: its arguments besides the pattern and the text. The costs and the options
/// must outlive this object.
template <class Costs, class Symbol>
struct call_terms {
    using cost = cost_t<Costs, Symbol>;

    std::optional<cost> bound;
    const Costs* costs;
    const options* settings;
};

/// The first half of a call: a `Pattern` (for a string, a `span`) made ready for texts of
/// `Element`. It never changes, so threads can share it, and it borrows its arguments. Each kind
/// specialises it, with a constructor from the pattern and `terms`, and these for the second half:
/// - `distance(text, work)` and `align(text, work)`, which return nothing beyond the bound;
/// - `align_match(text, match, work)`;
/// - the class `search`, made from `(prepared, all_ends, work)`. Its member
///   `advance(text, base, last, report)` takes the text from offset `base` on, which is all the
///   rest of it if `last`, and returns the offset from which the next call needs the text again.
template <class Pattern, class Element, class Costs>
class prepared;

/// Serves the calls whose text is a language, which prepare no pattern.
/// language/run/language_pair.hpp specialises it, with `align(first, second, terms)`.
template <class Second>
struct against_language {
    using not_included = void;
};

} // namespace nearmatch::detail
