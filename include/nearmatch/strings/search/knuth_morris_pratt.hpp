// Exact matching in O(m + n) (Knuth, Morris and Pratt, 1977).
//
// After j symbols of the pattern have matched and the next does not, the text still ends in the
// first f(j) of them, where f(j) is the length of the longest proper prefix of p[1..j] that is also
// its suffix. So the scan never steps back. The same step, run on the pattern itself, computes f.
#pragma once

#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/input/encoder.hpp>

namespace nearmatch {
namespace detail {

class knuth_morris_pratt {
public:
    knuth_morris_pratt(code_view pattern, workspace& work)
        : pattern_(pattern), failure_(pattern.size(), &work) {
        for (std::size_t j = 1; j < pattern.size(); ++j) {
            failure_[j] = extend(failure_[j - 1], pattern[j]);
        }
    }

    /// f(1) to f(m).
    [[nodiscard]] span<const std::size_t> failure() const { return failure_; }

    /// Calls `visit(end)` for every occurrence, overlapping ones too. The pattern is not empty.
    template <class Visit>
    void scan(code_view text, Visit visit) const {
        std::size_t matched = 0;
        for (std::size_t j = 0; j < text.size(); ++j) {
            matched = extend(matched, text[j]);
            if (matched == pattern_.size()) {
                visit(j + 1);
                matched = failure_[matched - 1];
            }
        }
    }

private:
    [[nodiscard]] std::size_t extend(std::size_t matched, code symbol) const {
        while (matched > 0 && pattern_[matched] != symbol) {
            matched = failure_[matched - 1];
        }
        return pattern_[matched] == symbol ? matched + 1 : 0;
    }

    code_view pattern_;
    scratch_vector<std::size_t> failure_;
};

} // namespace detail

/// The Knuth-Morris-Pratt failure function, in O(m). Entry j is the length, in symbols, of the
/// longest proper prefix of the first j + 1 symbols that is also their suffix.
template <sequence Pattern>
[[nodiscard]] std::vector<std::size_t> failure_function(Pattern&& pattern) {
    const options settings;
    const unit_cost costs;
    detail::workspace work(settings);
    detail::encoder<symbol_t<Pattern>, unit_cost> input(costs, work);
    const auto held = detail::elements(pattern);
    input.template set_pattern<detail::element_t<Pattern>>(held);
    const detail::knuth_morris_pratt matcher(input.pattern(), work);
    return {matcher.failure().begin(), matcher.failure().end()};
}

} // namespace nearmatch
