#pragma once

#include <nearmatch/core/sequence.hpp>

namespace nearmatch::detail {

/// Translates between symbol numbers and element offsets, in any order.
class symbol_offsets {
public:
    template <class Element>
    explicit symbol_offsets(span<const Element> input) : elements_(input.size()) {
        if constexpr (text_unit<Element>) {
            for_each_symbol(input, [&](char32_t /*symbol*/, std::size_t at) {
                if (at != symbols_ || !offsets_.empty()) {
                    plain_ = offsets_.empty() ? symbols_ : plain_;
                    offsets_.push_back(at);
                }
                ++symbols_;
            });
        } else {
            symbols_ = elements_;
        }
        plain_ = offsets_.empty() ? symbols_ : plain_;
    }

    [[nodiscard]] std::size_t symbols() const { return symbols_; }

    [[nodiscard]] std::size_t offset(std::size_t symbol) const {
        return symbol < plain_ ? symbol : symbol < symbols_ ? offsets_[symbol - plain_] : elements_;
    }

    /// How many symbols begin before the offset.
    [[nodiscard]] std::size_t symbol(std::size_t offset) const {
        return std::min(offset, plain_) +
               static_cast<std::size_t>(std::lower_bound(offsets_.begin(), offsets_.end(), offset) -
                                        offsets_.begin());
    }

private:
    std::size_t elements_;
    std::size_t symbols_ = 0;
    /// The first `plain_` symbols take one element each, so only the offsets of the later ones are
    /// listed.
    std::size_t plain_ = 0;
    std::vector<std::size_t> offsets_;
};

} // namespace nearmatch::detail
