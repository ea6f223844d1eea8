#pragma once

#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/plan.hpp>

namespace nearmatch::detail {

/// The most symbols of a pattern and a text together in `distance` and `align`.
inline constexpr std::size_t longest_pair = (std::size_t{1} << 30U) - 1;

inline void check_pair_size(std::size_t m, std::size_t n) {
    if (m + n > longest_pair) {
        refuse_beyond("a pattern and a text may have ", longest_pair, " symbols together");
    }
}

/// The input of every string engine.
struct coded_pair {
    code_view pattern;
    code_view text;
    free_ends ends;
    string_planner planner;
    workspace* work;

    [[nodiscard]] coded_pair with(code_view other_pattern, code_view other_text) const {
        return {other_pattern, other_text, ends, planner, work};
    }
};

} // namespace nearmatch::detail
