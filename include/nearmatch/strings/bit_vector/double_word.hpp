#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch::detail {

inline constexpr std::size_t word_bits = 64;

/// 128 rows of myers_column.hpp. The halves run side by side, so they take little longer than one.
#ifdef __SIZEOF_INT128__
__extension__ using double_word = unsigned __int128;

constexpr std::uint64_t half_of(double_word word, std::size_t half) {
    return static_cast<std::uint64_t>(half == 0 ? word : word >> word_bits);
}
#else
struct double_word {
    std::uint64_t low = 0;
    std::uint64_t high = 0;

    constexpr double_word operator&(double_word b) const { return {low & b.low, high & b.high}; }
    constexpr double_word operator|(double_word b) const { return {low | b.low, high | b.high}; }
    constexpr double_word operator^(double_word b) const { return {low ^ b.low, high ^ b.high}; }
    constexpr double_word operator~() const { return {~low, ~high}; }
    constexpr double_word operator+(double_word b) const {
        return {low + b.low, high + b.high + static_cast<std::uint64_t>(low + b.low < low)};
    }
    constexpr double_word operator-(double_word b) const {
        return {low - b.low, high - b.high - static_cast<std::uint64_t>(low < b.low)};
    }
};

constexpr std::uint64_t half_of(double_word word, std::size_t half) {
    return half == 0 ? word.low : word.high;
}
#endif

constexpr std::uint64_t half_of(std::uint64_t word, std::size_t half) {
    return half == 0 ? word : 0;
}

template <class Word>
constexpr std::uint64_t bit_at(Word word, std::size_t place) {
    return half_of(word, sizeof(Word) == 8 ? 0 : place / word_bits) >> place % word_bits & 1U;
}

/// The set bits of both words together. Without an instruction for it, `std::popcount` is a call.
constexpr std::size_t count_bits(std::uint64_t a, std::uint64_t b) {
    constexpr std::uint64_t all = ~std::uint64_t{0};
    a -= a >> 1U & all / 3;
    b -= b >> 1U & all / 3;
    const std::uint64_t fours =
        (a & all / 5) + (a >> 2U & all / 5) + (b & all / 5) + (b >> 2U & all / 5);
    return static_cast<std::size_t>(((fours & all / 17) + (fours >> 4U & all / 17)) * (all / 255) >>
                                    56U);
}

/// Sets bit i in the entry of each `symbols[i]`.
template <class Word, class Symbols>
void mark_rows(Word* rows_of, const Symbols& symbols) {
    Word bit{1};
    for (std::size_t i = 0; i < symbols.size(); ++i, bit = bit + bit) {
        rows_of[symbols[i]] = rows_of[symbols[i]] | bit;
    }
}

} // namespace nearmatch::detail
