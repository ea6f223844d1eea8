// In the vector types of GCC and Clang. All is inlined, and no bare vector is an argument or a
// result, so the same code serves each instruction set.
#include "cli/text/plain_text.hpp"

#include <nearmatch/strings.hpp>

#include <array>
#include <cstdint>
#include <cstring>

namespace cli::plain_text {
namespace {

enum class test : std::uint8_t {
    ascii,
    /// U+0000 to U+02FF, U+0400 to U+047F, and U+4000 to U+9FFF.
    letters,
    /// Also U+2002 to U+2029, U+2340 to U+2ABF, U+3000 to U+3029, and U+FF00 to U+FF3F.
    signs
};

template <std::size_t Width>
struct screen {
    using truths [[gnu::vector_size(Width)]] = std::int8_t;

    /// Some bytes, or for each whether something holds.
    struct lanes {
        [[gnu::always_inline]] static lanes at(const char* from) {
            lanes loaded{};
            std::memcpy(&loaded.all, from, Width);
            return loaded;
        }
        /// Both ends are beyond ASCII.
        [[nodiscard, gnu::always_inline]] lanes within(int first, int last) const {
            return {(all >= static_cast<std::int8_t>(first)) &
                    (all <= static_cast<std::int8_t>(last))};
        }
        [[nodiscard, gnu::always_inline]] lanes is(int byte) const {
            return {all == static_cast<std::int8_t>(byte)};
        }

        truths all;
    };

    /// Whether each symbol that begins in so many bytes passes. It may read two more.
    template <test Kind, std::size_t Size>
    [[gnu::always_inline]] static bool passes(const char* from) {
        truths faults{};
#pragma GCC unroll 16
        for (std::size_t k = 0; k < Size; k += Width) {
            const lanes lead = lanes::at(from + k);
            truths fault = lead.all;
            if constexpr (Kind != test::ascii) {
                fault = lead.within(0xCC, 0xFF).all &
                        ~(lead.within(0xD0, 0xD1).all | lead.within(0xE4, 0xE9).all);
            }
            if constexpr (Kind == test::signs) {
                const lanes second = lanes::at(from + k + 1);
                const lanes third = lanes::at(from + k + 2);
                const truths punctuation = second.is(0x80).all & third.within(0x80, 0xA9).all;
                fault &= ~((lead.is(0xE2).all & ((punctuation & ~third.within(0x80, 0x81).all) |
                                                 second.within(0x8D, 0xAA).all)) |
                           (lead.is(0xE3).all & punctuation) |
                           (lead.is(0xEF).all & second.is(0xBC).all));
            }
            faults |= fault;
        }
        std::array<std::uint64_t, Width / 8> words{};
        std::memcpy(words.data(), &faults, Width);
        return ((words.front() | words[1] | words[Width / 8 - 2] | words.back()) &
                0x8080808080808080U) == 0;
    }

    /// The cheaper tests come first, and again after some blocks that needed a dearer one.
    [[gnu::always_inline]] static std::size_t end(std::string_view text, std::size_t at,
                                                  bool usual_too) {
        constexpr std::size_t stride = 4 * block;
        for (;;) {
            while (text.size() - at >= stride && passes<test::ascii, stride>(&text[at])) {
                at += stride;
            }
            bool signs = false;
            for (const std::size_t stop = at + 4 * stride; at < stop; at += block) {
                if (text.size() - at < block + 2 ||
                    (!usual_too && !passes<test::ascii, block>(&text[at]))) {
                    return at;
                }
                signs = signs || !passes<test::letters, block>(&text[at]);
                if (signs && !passes<test::signs, block>(&text[at])) {
                    return at;
                }
            }
        }
    }
};

#ifdef __x86_64__
[[gnu::target("avx2")]] std::size_t end_by_avx2(std::string_view text, std::size_t at,
                                                bool usual_too) {
    return screen<32>::end(text, at, usual_too);
}
#endif

} // namespace

std::size_t end(std::string_view text, std::size_t at, bool usual_too) {
#ifdef __x86_64__
    static const bool has_avx2 =
        nearmatch::best_instruction_set() >= nearmatch::instruction_set::avx2;
    if (has_avx2) {
        return end_by_avx2(text, at, usual_too);
    }
#endif
    return screen<16>::end(text, at, usual_too);
}

} // namespace cli::plain_text
