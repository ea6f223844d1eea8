#pragma once

#include "request.hpp"

#include <nearmatch/strings.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace cli {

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
    /// --tokens its offsets count words.
    [[nodiscard]] virtual std::vector<repaired> align(std::string_view text) const = 0;
};

/// For a text that is no language.
class matcher : public comparer {
public:
    /// The alignment of a part of a line; nothing in the modes that leave out parts of the pattern.
    [[nodiscard]] virtual std::optional<nearmatch::alignment<number>>
    align_part(std::string_view line, std::size_t begin, std::size_t end) const = 0;
    /// By line. An end is a match that begins where it ends. `cap` lowers the bound.
    [[nodiscard]] virtual std::vector<nearmatch::match<number>>
    search(std::string_view lines, listing wanted, number cap) const = 0;
};

/// Takes a pattern, which must outlive the matcher, and whether the texts are sequences.
using matcher_factory = std::function<std::shared_ptr<const matcher>(std::string_view, bool)>;

using comparer_factory = std::function<std::shared_ptr<const comparer>(std::string_view, bool)>;

/// For a second operand that is a language. They ignore the texts, and set both strings.
comparer_factory language_comparers(const request& asked, bool sequences);

/// With `folds_prices`, the listed prices hold in any case.
matcher_factory string_matchers(const request& asked, bool folds_prices);
matcher_factory regular_matchers(const request& asked, const language_source& source,
                                 bool folds_prices);
matcher_factory grammar_matchers(const request& asked, const language_source& source,
                                 bool folds_prices);

/// Whichever of those suits the first operand.
matcher_factory matchers_for(const request& asked);

} // namespace cli
