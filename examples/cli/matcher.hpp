#pragma once

#include "request.hpp"

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/core/match.hpp>

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace cli {

/// The library's verbs under a request's costs, bound and settings.
class matcher {
public:
    matcher() = default;
    matcher(const matcher&) = delete;
    matcher& operator=(const matcher&) = delete;
    virtual ~matcher() = default;

    [[nodiscard]] virtual std::vector<std::optional<number>>
    distances(std::string_view pattern, const std::vector<std::string_view>& texts) const = 0;
    /// The strings of the result are left empty.
    [[nodiscard]] virtual std::optional<nearmatch::alignment<number>>
    align(std::string_view pattern, std::string_view text) const = 0;
    /// With `all_ends`, each match begins where it ends.
    [[nodiscard]] virtual std::vector<nearmatch::match<number>>
    search(std::string_view pattern, std::string_view text, bool all_ends) const = 0;
};

std::unique_ptr<matcher> make_matcher(const request& asked);

} // namespace cli
