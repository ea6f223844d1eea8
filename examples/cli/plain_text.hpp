// Passes quickly over text that needs no normalising, in the vector types of GCC and Clang.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace cli::plain_text {

inline constexpr std::size_t block = 64;

using lanes [[gnu::vector_size(16)]] = std::uint8_t;
using truths [[gnu::vector_size(16)]] = std::int8_t;

inline lanes load(const char* bytes) {
    lanes loaded;
    std::memcpy(&loaded, bytes, sizeof loaded);
    return loaded;
}

/// A shift to the lowest signed values makes it one comparison.
inline truths within(lanes bytes, int first, int last) {
    return __builtin_convertvector(bytes + static_cast<std::uint8_t>(0x80 - first), truths) <
           static_cast<std::int8_t>(last - first - 0x7F);
}

/// Whether `test(bytes + k)` is negative in no lane, for each vector of so many bytes.
template <std::size_t Size, class Test>
bool nowhere(const char* bytes, Test test) {
    truths seen{};
#pragma GCC unroll 16
    for (std::size_t k = 0; k < Size; k += sizeof(lanes)) {
        seen |= test(bytes + k);
    }
    std::array<std::uint64_t, 2> halves{};
    std::memcpy(halves.data(), &seen, sizeof seen);
    return ((halves[0] | halves[1]) & 0x8080808080808080U) == 0;
}

/// Whether each symbol that begins in the block is composed and combines with nothing before it, as
/// the usual ones of Latin, Cyrillic and Chinese text are. It reads two bytes more.
inline bool is_usual(const char* bytes) {
    // All but U+0000 to U+02FF, U+0400 to U+047F, and U+4000 to U+9FFF.
    const auto no_letter = [](const char* at) {
        const lanes lead = load(at);
        return within(lead, 0xCC, 0xFF) & ~(within(lead, 0xD0, 0xD1) | within(lead, 0xE4, 0xE9));
    };
    // Nor U+2002 to U+2029, U+2340 to U+2ABF, U+3000 to U+3029, or U+FF00 to U+FF3F.
    const auto no_sign = [&](const char* at) {
        const lanes lead = load(at);
        const lanes second = load(at + 1);
        const lanes third = load(at + 2);
        const truths punctuation =
            (second == 0x80) & (((lead == 0xE2) & within(third, 0x82, 0xA9)) |
                                ((lead == 0xE3) & within(third, 0x80, 0xA9)));
        return no_letter(at) & ~(punctuation | ((lead == 0xE2) & within(second, 0x8D, 0xAA)) |
                                 ((lead == 0xEF) & (second == 0xBC)));
    };
    return nowhere<block>(bytes, no_letter) || nowhere<block>(bytes, no_sign);
}

/// Where the blocks from `at` on end that are ASCII, or with `usual_too` pass `is_usual`.
inline std::size_t end(std::string_view text, std::size_t at, bool usual_too) {
    constexpr std::size_t stride = 4 * block;
    const auto no_ascii = [](const char* bytes) {
        return __builtin_convertvector(load(bytes), truths);
    };
    for (;;) {
        while (text.size() - at >= stride && nowhere<stride>(&text[at], no_ascii)) {
            at += stride;
        }
        for (const std::size_t stop = at + 4 * stride; at < stop; at += block) {
            if (text.size() - at < block + 2 ||
                !(usual_too ? is_usual(&text[at]) : nowhere<block>(&text[at], no_ascii))) {
                return at;
            }
        }
    }
}

} // namespace cli::plain_text
