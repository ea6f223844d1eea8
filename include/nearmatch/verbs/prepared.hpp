// The boundary between the verbs and the kinds of pattern. A call goes on in
// strings/run/prepared_string.hpp, automata/run/prepared_regular.hpp (also for a regex),
// sets/run/set_scanner.hpp or grammar/run/prepared_grammar.hpp.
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

/// What a search reports.
enum class search_goal : std::uint8_t {
    occurrences,
    ends, ///< Each end within the bound. Its begin may be wrong.
    any,  ///< Some match, if there is one. It may report more, but stops soon.
};

struct search_request {
    search_goal goal;
    /// More texts or chunks will follow, so that tables repay their making even on short ones.
    bool lasting = false;
};

/// A `Pattern` (for a string, a `span`) with its terms, for texts of `Element`. It borrows its
/// arguments and is cheap to make. Each kind specialises it, with a constructor from the pattern
/// and `terms`, and these members:
/// - `distance(text, work)` and `align(text, work)`, which return nothing beyond the bound;
/// - `align_match(text, match, work)`;
/// - unless it is a grammar, the class `memory`, made from `(costs, work)`, and `keep_in(memory)`.
/// After that, the
///   three calls above keep their prices there for the next call.
/// - the class `search`, made from `(prepared, search_request, work)`, which keeps its tables. Its
///   member `advance(text, base, last, report)` takes the text from offset `base` on, which is all
///   the rest of it if `last`. It returns the offset from which the next call needs the text again.
///   After a whole text, it can take another.
template <class Pattern, class Element, class Costs>
class prepared;

/// Serves the calls whose text is a language, which prepare no pattern.
/// language/run/language_pair.hpp specialises it, with `align(first, second, terms)`.
template <class Second>
struct against_language {
    using not_included = void;
};

} // namespace nearmatch::detail
