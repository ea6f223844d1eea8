#pragma once

#include <nearmatch/automata/compile/assertions.hpp>
#include <nearmatch/core/pattern_kinds.hpp>
#include <nearmatch/core/workspace.hpp>

namespace nearmatch::detail {

/// A part of a text, whatever its elements are, so that the engines are compiled once for all.
/// Offsets count elements from the start of the whole text.
class symbol_text {
public:
    /// Only a `numeric_element` can be read as a symbol; others come back through `elements`.
    template <class Element>
    explicit symbol_text(span<const Element> part, std::size_t base = 0)
        : data_(part.data()), base_(base), size_(part.size()), width_(sizeof(Element)),
          encoded_(text_unit<Element> && sizeof(Element) < 4) {}

    [[nodiscard]] std::size_t begin() const { return base_; }
    [[nodiscard]] std::size_t end() const { return base_ + size_; }

    [[nodiscard]] bool is_utf8() const { return width_ == 1 && encoded_; }
    [[nodiscard]] bool is_bytes() const { return width_ == 1; }
    /// The most elements in a symbol.
    [[nodiscard]] std::size_t widest() const { return !encoded_ ? 1 : width_ == 1 ? 4 : 2; }

    /// The elements in [from, to), in the type that they were given in.
    template <class Element>
    [[nodiscard]] span<const Element> elements(std::size_t from, std::size_t to) const {
        return units<Element>().subspan(from - base_, to - from);
    }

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
        if (!encoded_ || (width_ == 1 && offset < end() && *bytes(offset) < 0x80)) {
            return offset;
        }
        return base_ + (width_ == 1 ? symbol_start(units<char>(), offset - base_)
                                    : symbol_start(units<char16_t>(), offset - base_));
    }

    /// The start of the symbol that ends here.
    [[nodiscard]] std::size_t previous(std::size_t offset) const {
        return width_ == 1 && *bytes(offset - 1) < 0x80 ? offset - 1 : boundary(offset - 1);
    }

    /// The offset so many symbols before another, or `floor` if that comes first.
    [[nodiscard]] std::size_t back_from(std::size_t offset, std::size_t symbols,
                                        std::size_t floor) const {
        const std::size_t size = std::min(symbols, excess(offset, floor));
        if (!encoded_ || (width_ == 1 && is_ascii(bytes(offset - size), size))) {
            return offset - size;
        }
        for (; symbols > 0 && offset > floor; --symbols) {
            offset = previous(offset);
        }
        return offset;
    }

    /// The first newline in [from, to), or else `to`. The elements must be integers or bytes.
    [[nodiscard]] std::size_t line_end(std::size_t from, std::size_t to) const {
        if (width_ == 1 && from < to) {
            const void* const found = std::memchr(bytes(from), '\n', to - from);
            return found == nullptr
                       ? to
                       : from + static_cast<std::size_t>(static_cast<const std::uint8_t*>(found) -
                                                         bytes(from));
        }
        while (from < to && !is_newline(from)) {
            ++from;
        }
        return from;
    }

    /// The offset after the last newline in [floor, offset), or else `floor`.
    [[nodiscard]] std::size_t line_begin(std::size_t offset, std::size_t floor) const {
        while (offset > floor && !is_newline(offset - 1)) {
            --offset;
        }
        return offset;
    }

    [[nodiscard]] bool is_newline(std::size_t offset) const {
        const std::byte* const place =
            static_cast<const std::byte*>(data_) + (offset - base_) * width_;
        return width_ == 1   ? *bytes(offset) == '\n'
               : width_ == 2 ? load_word<std::uint16_t>(place) == '\n'
               : width_ == 4 ? load_word<std::uint32_t>(place) == '\n'
                             : load_word<std::uint64_t>(place) == '\n';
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
