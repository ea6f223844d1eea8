// The plain recurrence (Wagner and Fischer, 1974) for two words under one price for each kind of
// edit. It runs on the stack, and is done before a table of prices could be filled.
#pragma once

#include <nearmatch/pricing/plain_prices.hpp>

namespace nearmatch::detail {

inline constexpr std::size_t longest_word = 32;

/// The text has at most `longest_word` symbols.
inline std::int64_t wagner_fischer(span<const std::uint8_t> pattern, span<const std::uint8_t> text,
                                   const plain_prices& prices) {
    // With the prices of all gap symbols taken off in advance, only a pair changes the cost.
    const std::int64_t equal = -prices.insertion - prices.deletion;
    const std::int64_t unequal = equal + prices.mismatch;
    const std::size_t n = text.size();
    std::array<std::int64_t, longest_word> row; // NOLINT(*-member-init)
    std::int64_t cell = 0;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        const std::uint8_t symbol = pattern[i];
        std::int64_t diagonal = cell = 0;
        for (std::size_t j = 0; j < n; ++j) {
            const std::int64_t above = i == 0 ? 0 : row[j];
            const std::int64_t paired =
                diagonal + unequal -
                (prices.mismatch & -static_cast<std::int64_t>(symbol == text[j]));
            row[j] = cell = std::min(cell, std::min(above, paired));
            diagonal = above;
        }
    }
    return cell + static_cast<std::int64_t>(pattern.size()) * prices.deletion +
           static_cast<std::int64_t>(n) * prices.insertion;
}

} // namespace nearmatch::detail
