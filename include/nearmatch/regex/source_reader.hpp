#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/render/excerpt.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace nearmatch::detail {

/// A cursor over the symbols of a pattern's source.
class source_reader {
public:
    template <text_unit Unit>
    explicit source_reader(std::span<const Unit> source) {
        for_each_symbol(source, [&](char32_t symbol, std::size_t offset) {
            symbols_ += symbol;
            offsets_.push_back(offset);
        });
        offsets_.push_back(source.size());
    }

    /// Positions count symbols, and offsets elements.
    [[nodiscard]] std::size_t position() const { return at_; }
    [[nodiscard]] std::size_t offset_of(std::size_t position) const { return offsets_[position]; }
    [[nodiscard]] bool done() const { return at_ == symbols_.size(); }
    [[nodiscard]] std::u32string_view rest() const {
        return std::u32string_view(symbols_).substr(at_);
    }

    [[nodiscard]] bool sees_one_of(std::u32string_view symbols, std::size_t ahead = 0) const {
        return ahead < rest().size() && symbols.find(rest()[ahead]) != std::u32string_view::npos;
    }
    [[nodiscard]] bool sees_digit(std::size_t ahead = 0) const {
        return sees_one_of(U"0123456789", ahead);
    }

    /// There is a symbol left.
    char32_t take() { return symbols_[at_++]; }

    /// Passes these symbols, if they come next.
    bool accept(std::u32string_view symbols) {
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

    [[noreturn]] void fail(const std::string& cause, std::size_t position) const {
        const std::string place = " (offset " + std::to_string(offsets_[position]) + ")";
        throw pattern_error(fault_in(symbols_, position, cause + place), offsets_[position]);
    }

private:
    std::u32string symbols_;
    std::vector<std::size_t> offsets_;
    std::size_t at_ = 0;
};

} // namespace nearmatch::detail
