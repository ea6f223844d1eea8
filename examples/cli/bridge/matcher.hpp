#pragma once

#include "cli/arguments/request.hpp"

#include <nearmatch/strings.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace cli {

class language_operands;
class language_source;

enum class listing : std::uint8_t {
    occurrences,
    all_ends,
    cheapest_end_per_line,
    any_end_per_line, ///< It may leave the rest of a line unread.
};

struct repaired {
    nearmatch::alignment<number> aligned;
    /// As the request wants it drawn, if it does.
    std::string tree = {};
    /// Their offsets are as those of `aligned`.
    std::vector<nearmatch::found_mistake> mistakes = {};
};

/// The library's verbs for one pattern, under a request's costs, bound and settings.
class comparer {
public:
    comparer() = default;
    comparer(const comparer&) = delete;
    comparer& operator=(const comparer&) = delete;
    virtual ~comparer() = default;

    /// Minus infinity where the cost is unbounded below.
    [[nodiscard]] virtual std::vector<std::optional<number>>
    distances(const std::vector<std::string_view>& texts) const = 0;
    /// The nearest members. Of their strings only a language's `pattern_string` is set; under
    /// --tokens its offsets count words. The gaps of a `reverse` strand lie to the other side.
    [[nodiscard]] virtual std::vector<repaired> align(std::string_view text,
                                                      bool reverse) const = 0;
    /// Whether a search finds the pattern in the text at this cost or less. Between two languages
    /// there is none.
    [[nodiscard]] virtual bool occurs(std::string_view /*text*/, number /*cost*/) const {
        return false;
    }
    /// The library's message for a text that has no alignment, if it can say where that breaks.
    [[nodiscard]] virtual std::string why_no_answer(std::string_view /*text*/) const { return ""; }
};

/// A match, and which pattern of -f has it.
using occurrence = nearmatch::set_match<number>;

/// The library's search, for one pattern or for those of -f.
class searcher {
public:
    searcher() = default;
    searcher(const searcher&) = delete;
    searcher& operator=(const searcher&) = delete;
    virtual ~searcher() = default;

    /// By line. An end is a match that begins where it ends. `cap` lowers the bound.
    [[nodiscard]] virtual std::vector<occurrence> search(std::string_view lines, listing wanted,
                                                         number cap) const = 0;
    /// The gaps of a `reverse` strand lie to the other side.
    [[nodiscard]] virtual nearmatch::alignment<number>
    align_match(std::string_view line, const occurrence& found, bool reverse) const = 0;
    /// What an empty match at the start of the line costs, if that is within the bound and leaves
    /// out no part of the pattern.
    [[nodiscard]] virtual std::optional<number> empty_cost(std::string_view line) const = 0;
};

/// For a text that is no language.
class matcher : public comparer, public searcher {};

/// Takes a pattern, and whether the texts are sequences.
using matcher_factory = std::function<std::shared_ptr<const matcher>(std::string_view, bool)>;

using comparer_factory = std::function<std::shared_ptr<const comparer>(std::string_view, bool)>;

/// For a second operand that is a language. They ignore the texts, and set both strings.
comparer_factory language_comparers(const request& asked, const language_operands& languages,
                                    bool sequences);

/// With `folds_prices`, the listed prices hold in any case.
matcher_factory string_matchers(const request& asked, bool folds_prices);
matcher_factory regular_matchers(const request& asked, const language_source& source,
                                 bool folds_prices);
matcher_factory grammar_matchers(const request& asked, const language_source& source,
                                 bool folds_prices);

/// Whichever of those suits the first operand.
matcher_factory matchers_for(const request& asked, const language_operands& languages);

/// For the patterns of -f: as they are spelled, or compiled.
std::shared_ptr<const searcher> string_set_searcher(const request& asked,
                                                    const std::vector<std::string>& patterns,
                                                    bool folds_prices);
std::shared_ptr<const searcher> regular_set_searcher(const request& asked,
                                                     const std::vector<nearmatch::regex>& patterns,
                                                     bool folds_prices);

} // namespace cli
