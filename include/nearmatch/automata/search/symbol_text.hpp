#pragma once

#include <nearmatch/automata/compile/assertions.hpp>
#include <nearmatch/core/pattern_kinds.hpp>

namespace nearmatch::detail {

/// A part of a text, whatever its elements are, so that the engines are compiled once for all.
/// Offsets count elements from the start of the whole text.
class symbol_text {
public:
    template <numeric_element Element>
    explicit symbol_text(span<const Element> part, std::size_t base = 0)
        : data_(part.data()), base_(base), size_(part.size()), width_(sizeof(Element)),
          encoded_(text_unit<Element> && sizeof(Element) < 4) {}

    [[nodiscard]] std::size_t begin() const { return base_; }
    [[nodiscard]] std::size_t end() const { return base_ + size_; }

    [[nodiscard]] bool is_utf8() const { return width_ == 1 && encoded_; }

    /// The elements from this offset on if they are bytes, else null.
    [[nodiscard]] const std::uint8_t* bytes(std::size_t offset) const {
        return width_ == 1 ? static_cast<const std::uint8_t*>(data_) + (offset - base_) : nullptr;
    }

    [[nodiscard]] decoded at(std::size_t offset) const {
        const std::size_t k = offset - base_;
        if (width_ == 1) {
            return encoded_ ? decode(units<char>(), k) : decoded{*bytes(offset), 1};
        }
        const std::byte* const place = static_cast<const std::byte*>(data_) + k * width_;
        if (width_ == 2) {
            return encoded_ ? decode(units<char16_t>(), k)
                            : decoded{load_word<std::uint16_t>(place), 1};
        }
        return {load_word<std::uint32_t>(place), 1};
    }

    /// The start of the symbol that holds this element.
    [[nodiscard]] std::size_t boundary(std::size_t offset) const {
        if (!encoded_) {
            return offset;
        }
        return base_ + (width_ == 1 ? symbol_start(units<char>(), offset - base_)
                                    : symbol_start(units<char16_t>(), offset - base_));
    }

    /// The start of the symbol that ends here.
    [[nodiscard]] std::size_t previous(std::size_t offset) const {
        return width_ == 1 && *bytes(offset - 1) < 0x80 ? offset - 1 : boundary(offset - 1);
    }

    /// The context of an offset. The part must hold both its neighbours, if the text has them.
    [[nodiscard]] contexts context(std::size_t offset, bool by_line) const {
        return context_of(
            offset == 0 ? neighbour_kind::none : kind_of(at(previous(offset)).symbol, by_line),
            offset == end() ? neighbour_kind::none : kind_of(at(offset).symbol, by_line));
    }

private:
    template <class Unit>
    [[nodiscard]] span<const Unit> units() const {
        return {static_cast<const Unit*>(data_), size_};
    }

    const void* data_;
    std::size_t base_;
    std::size_t size_;
    std::size_t width_;
    bool encoded_;
};

} // namespace nearmatch::detail
