#pragma once

#include <nearmatch/core/number.hpp>

namespace nearmatch {

/// The least similarity of interest, from 0 to 1. It includes its border: 17 of 20 passes
/// `nm::min_similarity{0.85}`.
class min_similarity {
public:
    /// Throws `argument_error` for any other number.
    constexpr explicit min_similarity(double least) : value_(least) {
        if (!(least >= 0) || least > 1) {
            throw argument_error("a least similarity lies from 0 to 1; for 85 percent write 0.85");
        }
    }

    /// A `float` counts as its decimal, so 0.85F is 0.85.
    template <std::same_as<float> Float>
    explicit min_similarity(Float least)
        : min_similarity(detail::keeping_decimals<double>(least)) {}

    /// The similarity.
    [[nodiscard]] constexpr double value() const { return value_; }

private:
    double value_;
};

} // namespace nearmatch
