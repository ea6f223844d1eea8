// Text as one byte for each symbol, without a table; UTF-8 eight bytes at a time.
//
// Most texts in Latin, Greek, Cyrillic, Hebrew or Arabic letters hold only ASCII and one block of
// 128 code points that take two bytes each. The code of such a symbol is 128 plus its place in the
// block.
#pragma once

#include <nearmatch/core/sequence.hpp>
#include <nearmatch/simd/target.hpp>

namespace nearmatch::detail {

/// The elements as `block_codes` takes them.
template <class Element>
auto units_of(span<const Element> input) {
    if constexpr (sizeof(Element) == 1) {
        return bytes_of(input);
    } else {
        return input.data();
    }
}

class block_codes {
public:
    /// The bytes that `encode` may write beyond the size of its input.
    static constexpr std::size_t overshoot = 8;
    static constexpr std::size_t failed = ~std::size_t{0};

    /// Returns the number of codes, or `failed` if the text has any other symbol. The first symbol
    /// beyond ASCII that this object meets decides the block.
    NEARMATCH_NOINLINE std::size_t encode(const std::uint8_t* bytes, std::size_t size,
                                          std::uint8_t* codes) {
        constexpr std::uint64_t ones = 0x0101010101010101U;
        constexpr std::uint64_t tops = 0x80 * ones;
        std::uint8_t* next = codes;
        std::uint64_t block = lead() * ones;
        std::uint64_t last = 0;
        for (std::size_t at = 0; at < size; at += 8) {
            const std::uint64_t word = load_bytes(bytes, at, size);
            const std::uint64_t before = word << 8U | std::exchange(last, word >> 56U);
            const std::uint64_t leads = word & word << 1U & tops;
            const std::uint64_t trails = word & tops & ~leads;
            if (block == 0 && leads != 0) {
                const std::uint64_t first = word >> (std::countr_zero(leads) - 7) & 0xFEU;
                if (first < 0xC2 || first > 0xDE) {
                    return failed;
                }
                block_ = static_cast<std::uint32_t>(first - 0xC0) / 2;
                block = first * ones;
            }
            if (trails != (before & before << 1U & tops) ||
                ((word ^ block) & (leads >> 7U) * 0xFE) != 0) {
                return failed;
            }
            // The lowest bit of a lead byte joins its trail byte, which then takes its place.
            std::uint64_t values = word | (before << 6U & trails >> 1U);
            if (leads == 0 && std::endian::native == std::endian::little) {
                std::memcpy(next, &values, 8);
                next += 8;
                continue;
            }
            std::uint64_t places = (~leads >> 7U & ones) * ones;
            *next = static_cast<std::uint8_t>(values);
            NEARMATCH_UNROLL
            for (int k = 1; k < 8; ++k, places >>= 8U) {
                next[places & 0xFFU] = static_cast<std::uint8_t>(values >>= 8U);
            }
            next += places;
        }
        return last >= 0xC0 ? failed : static_cast<std::size_t>(next - codes) - (8 - size % 8) % 8;
    }

    /// Encodes numbers, or units that are symbols, in the same way. In UTF-16, a pair of surrogates
    /// spans two blocks, and fails.
    template <class Unit>
    requires(sizeof(Unit) > 1) NEARMATCH_NOINLINE std::size_t
        encode(const Unit* units, std::size_t size, std::uint8_t* codes) {
        const auto number = [units](std::size_t at) {
            return static_cast<std::uint32_t>(units[at]);
        };
        for (std::size_t at = 0; at < size && block_ == 0; ++at) {
            block_ = number(at) >> 7U;
        }
        const std::uint32_t block = block_;
        for (std::size_t at = 0; at < size; ++at) {
            const std::uint32_t own = number(at) >> 7U;
            if (std::min(own, own ^ block) != 0) {
                return failed;
            }
            codes[at] = static_cast<std::uint8_t>((number(at) & 0x7FU) | std::min(own, 1U) << 7U);
        }
        return size;
    }

    /// The code of a symbol, or `other` if it has none.
    [[nodiscard]] std::uint32_t code_of(char32_t symbol, std::uint32_t other) const {
        return symbol < 0x80 ? symbol : symbol >> 7U == block_ ? 0x80U | (symbol & 0x7FU) : other;
    }

private:
    /// The first of the block's two lead bytes; 0 before there is a block, and 1 if it has none.
    [[nodiscard]] std::uint64_t lead() const {
        return block_ == 0 ? 0 : block_ < 16 ? 0xC0 + 2 * block_ : 1;
    }

    /// Each symbol of the block divided by 128, or 0 before there is a block.
    std::uint32_t block_ = 0;
};

} // namespace nearmatch::detail
