#pragma once

#include <nearmatch/core/sequence.hpp>

namespace nearmatch::detail {

/// Translates symbol numbers to element offsets, in time that follows the distance moved.
/// The first call on UTF-8 beyond ASCII also reads all of it once.
template <class Element>
class offset_cursor {
public:
    offset_cursor(span<const Element> input, std::size_t symbols)
        : input_(input), symbols_(symbols) {}

    std::size_t operator()(std::size_t symbol) {
        if constexpr (text_unit<Element>) {
            if (symbols_ != input_.size()) {
                return walk_to(symbol);
            }
        }
        return symbol;
    }

private:
    static constexpr std::uint64_t ones = 0x0101010101010101U;

    /// Byte k of the result counts the bytes from `at` to `at + k` that are no trail bytes. Those
    /// beyond the input count too.
    [[nodiscard]] std::uint64_t leads_from(std::size_t at) const {
        const std::uint64_t word = load_bytes(bytes_of(input_), at, input_.size());
        return ((~word >> 7U | word >> 6U) & ones) * ones;
    }

    /// Whether the symbols begin at just those bytes, as they do in valid UTF-8.
    NEARMATCH_NOINLINE bool begin_at_leads() {
        std::size_t leads = 0;
        std::size_t at = 0;
        for (; at < input_.size(); at += 8) {
            leads += static_cast<std::size_t>(leads_from(at) >> 56U);
        }
        by_leads_ = leads - (at - input_.size()) == symbols_;
        return *by_leads_;
    }

    NEARMATCH_NOINLINE std::size_t walk_to(std::size_t symbol) requires text_unit<Element> {
        if (utf8_unit<Element> && symbol >= symbol_ &&
            (by_leads_ ? *by_leads_ : begin_at_leads())) {
            std::uint64_t left = symbol - std::exchange(symbol_, symbol);
            std::uint64_t leads = leads_from(offset_);
            for (; leads >> 56U <= left; leads = leads_from(offset_ += 8)) {
                left -= leads >> 56U;
            }
            return offset_ += static_cast<std::size_t>(
                       (((0x80 + left) * ones - leads) >> 7U & ones) * ones >> 56U);
        }
        for (; symbol_ < symbol; ++symbol_) {
            offset_ += decode(input_, offset_).width;
        }
        for (; symbol_ > symbol; --symbol_) {
            offset_ = symbol_start(input_, offset_ - 1);
        }
        return offset_;
    }

    span<const Element> input_;
    std::size_t symbols_;
    std::optional<bool> by_leads_;
    std::size_t symbol_ = 0;
    std::size_t offset_ = 0;
};

} // namespace nearmatch::detail
