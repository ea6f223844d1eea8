#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch::detail {

/// A place among the symbols of a source. Positions count symbols.
class source_cursor {
public:
    explicit source_cursor(std::u32string symbols) : symbols_(std::move(symbols)) {}

    [[nodiscard]] std::size_t position() const { return at_; }
    [[nodiscard]] bool done() const { return at_ == symbols_.size(); }
    [[nodiscard]] std::u32string_view whole() const { return symbols_; }
    [[nodiscard]] std::u32string_view rest() const {
        return {symbols_.data() + at_, symbols_.size() - at_};
    }

    [[nodiscard]] NEARMATCH_NOINLINE bool sees_one_of(std::u32string_view symbols,
                                                      std::size_t ahead = 0) const {
        return ahead < rest().size() && symbols.find(rest()[ahead]) != std::u32string_view::npos;
    }
    [[nodiscard]] bool sees_digit(std::size_t ahead = 0) const {
        return sees_one_of(U"0123456789", ahead);
    }

    /// Takes the next symbol, which must exist.
    char32_t take() { return symbols_[at_++]; }

    void skip(std::size_t symbols) { at_ += std::min(symbols, rest().size()); }

    NEARMATCH_NOINLINE bool accept(std::u32string_view symbols) {
        const bool found = rest().starts_with(symbols);
        at_ += found ? symbols.size() : 0;
        return found;
    }

    void skip_white_space() {
        while (sees_one_of(U" \t\r\n\f\v")) {
            ++at_;
        }
    }

    /// A decimal number. All that are too large for any limit read as 2^31.
    std::optional<std::size_t> count() {
        std::optional<std::uint64_t> value;
        while (sees_digit()) {
            value = std::min(10 * value.value_or(0) + (take() - U'0'), std::uint64_t{1} << 31U);
        }
        return value;
    }

private:
    std::u32string symbols_;
    std::size_t at_ = 0;
};

} // namespace nearmatch::detail
