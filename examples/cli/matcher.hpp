#pragma once

#include "request.hpp"

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/core/match.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace cli {

enum class listing : std::uint8_t { occurrences, all_ends, cheapest_end_per_line };

/// The library's verbs for one pattern, under a request's costs, bound and settings.
class matcher {
public:
    matcher() = default;
    matcher(const matcher&) = delete;
    matcher& operator=(const matcher&) = delete;
    virtual ~matcher() = default;

    /// Minus infinity where the cost is unbounded below.
    [[nodiscard]] virtual std::vector<std::optional<number>>
    distances(const std::vector<std::string_view>& texts) const = 0;
    /// Of the result's strings only a regular pattern's nearest member is set.
    [[nodiscard]] virtual std::optional<nearmatch::alignment<number>>
    align(std::string_view text) const = 0;
    /// The same for a part of a line; nothing in the modes that leave out parts of the pattern.
    [[nodiscard]] virtual std::optional<nearmatch::alignment<number>>
    align_part(std::string_view line, std::size_t begin, std::size_t end) const = 0;
    /// By line. An end is a match that begins where it ends.
    [[nodiscard]] virtual std::vector<nearmatch::match<number>> search(std::string_view lines,
                                                                       listing wanted) const = 0;
};

/// Takes a pattern, which must outlive the matcher, and whether the texts are sequences.
using matcher_factory = std::function<std::shared_ptr<const matcher>(std::string_view, bool)>;

matcher_factory string_matchers(const request& asked);
matcher_factory regular_matchers(const request& asked);

inline matcher_factory matchers_for(const request& asked) {
    return asked.operands[0].is_regular() ? regular_matchers(asked) : string_matchers(asked);
}

} // namespace cli
