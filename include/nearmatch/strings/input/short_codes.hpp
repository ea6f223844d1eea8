// Two short strings as one byte for each symbol, on the stack. A code of the first equals one of
// the second just where the symbols are equal.
#pragma once

#include <nearmatch/strings/input/block_codes.hpp>

namespace nearmatch::detail {

template <class Element>
span<const std::uint8_t> byte_span(span<const Element> input) {
    return {bytes_of(input), input.size()};
}

class short_codes {
public:
    /// The longest input, in elements.
    static constexpr std::size_t longest = 384;

    /// Returns false if they are too long, or have no such form.
    template <class Element>
    NEARMATCH_NOINLINE bool encode([[maybe_unused]] span<const Element> first,
                                   [[maybe_unused]] span<const Element> second) {
        if constexpr (sizeof(Element) <= 4) {
            if (first.size() > longest || second.size() > longest) {
                return false;
            }
            if (sizeof(Element) == 1 && bytes_are_symbols(first) && bytes_are_symbols(second)) {
                a = byte_span(first);
                b = byte_span(second);
                return true;
            }
            if constexpr (sizeof(Element) > 1 || utf8_unit<Element>) {
                return by_block(first, second);
            }
        }
        return false;
    }

    span<const std::uint8_t> a;
    span<const std::uint8_t> b;

private:
    template <class Element>
    bool by_block(span<const Element> first, span<const Element> second) {
        block_codes block;
        const std::size_t m = block.encode(units_of(first), first.size(), room_[0].data());
        const std::size_t n = m == block_codes::failed
                                  ? m
                                  : block.encode(units_of(second), second.size(), room_[1].data());
        a = {room_[0].data(), m};
        b = {room_[1].data(), n};
        return n != block_codes::failed || by_slots(first, second);
    }

    /// A symbol's code is the slot of a hash table that holds it, or the free one where it belongs.
    template <class Element>
    NEARMATCH_NOINLINE bool by_slots(span<const Element> first, span<const Element> second) {
        std::array<bool, 256> used{};
        std::array<std::uint32_t, 256> symbols; // NOLINT(*-member-init)
        std::size_t free = 160;
        for (std::size_t side = 0; side < 2; ++side) {
            std::uint8_t* next = room_[side].data();
            for_each_symbol(side == 0 ? first : second, [&](auto each, std::size_t /*at*/) {
                // NOLINTNEXTLINE(bugprone-signed-char-misuse): a wchar_t keeps all its bits
                const auto symbol = static_cast<std::uint32_t>(each);
                auto slot = static_cast<std::uint8_t>(symbol * 0x9E3779B9U >> 24U);
                while (used[slot] && symbols[slot] != symbol) {
                    ++slot;
                }
                if (side == 0 && free > 0) {
                    free -= std::exchange(used[slot], true) ? 0U : 1U;
                    symbols[slot] = symbol;
                }
                *next++ = slot;
            });
            (side == 0 ? a : b) = span<const std::uint8_t>(
                room_[side].data(), static_cast<std::size_t>(next - room_[side].data()));
        }
        return free > 0;
    }

    std::array<std::array<std::uint8_t, longest + block_codes::overshoot>, 2> room_;
};

} // namespace nearmatch::detail
