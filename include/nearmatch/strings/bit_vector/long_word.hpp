// Words of more than 64 rows for myers_column.hpp. Their parts, or "limbs", run side by side in
// registers, so two take little longer than one.
#pragma once

#include <nearmatch/simd/target.hpp>

namespace nearmatch::detail {

inline constexpr std::size_t word_bits = 64;

/// An unsigned integer, with its lowest limb first.
template <std::size_t Limbs>
struct long_word {
    std::array<std::uint64_t, Limbs> limbs;

    NEARMATCH_INLINE long_word operator&(const long_word& b) const {
        return with(b, std::bit_and{});
    }
    NEARMATCH_INLINE long_word operator|(const long_word& b) const {
        return with(b, std::bit_or{});
    }
    NEARMATCH_INLINE long_word operator^(const long_word& b) const {
        return with(b, std::bit_xor{});
    }
    NEARMATCH_INLINE long_word operator~() const {
        return with(*this, [](std::uint64_t limb, std::uint64_t /*same*/) { return ~limb; });
    }
    NEARMATCH_INLINE long_word operator-(const long_word& b) const { return ~(~*this + b); }

    NEARMATCH_INLINE long_word operator+(const long_word& b) const {
        unsigned char carry = 0;
        return with(b, [&carry](std::uint64_t x, std::uint64_t y) {
            unsigned long long sum = x + y + carry;
#ifdef NEARMATCH_X86_DISPATCH
            carry = __builtin_ia32_addcarryx_u64(carry, x, y, &sum);
#else
            carry = static_cast<unsigned char>(((x & y) | ((x | y) & ~sum)) >> 63U);
#endif
            return sum;
        });
    }

    /// Shifts by 1 to 63 bits.
    NEARMATCH_INLINE long_word operator>>(unsigned bits) const {
        long_word above{};
        std::copy(limbs.begin() + 1, limbs.end(), above.limbs.begin());
        return with(above, [bits](std::uint64_t x, std::uint64_t y) {
            return x >> bits | y << (64 - bits);
        });
    }

private:
    template <class Operation>
    [[nodiscard]] NEARMATCH_INLINE long_word with(const long_word& b, Operation operation) const {
        long_word result{};
        NEARMATCH_UNROLL
        for (std::size_t k = 0; k < Limbs; ++k) {
            result.limbs[k] = operation(limbs[k], b.limbs[k]);
        }
        return result;
    }
};

#ifdef __SIZEOF_INT128__
__extension__ using double_word = unsigned __int128;
#else
using double_word = long_word<2>;
#endif

template <class Word>
inline constexpr std::size_t limbs_of = sizeof(Word) / 8;

template <class Word>
NEARMATCH_INLINE std::uint64_t limb_of(const Word& word, [[maybe_unused]] std::size_t limb) {
    if constexpr (std::is_class_v<Word>) {
        return word.limbs[limb];
    } else if constexpr (limbs_of<Word> == 2) {
        return static_cast<std::uint64_t>(word >> limb * word_bits);
    } else {
        return word;
    }
}

/// A word whose only set bits are these, in one limb.
template <class Word>
NEARMATCH_INLINE Word in_limb(std::uint64_t bits, std::size_t limb) {
    if constexpr (std::is_class_v<Word>) {
        Word word{};
        word.limbs[limb] = bits;
        return word;
    } else {
        return Word{bits} << word_bits * limb;
    }
}

/// The lowest bits of a limb, or all of them if `count` is 64 or more.
constexpr std::uint64_t low_bits(std::size_t count) {
    return count >= word_bits ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
}

template <class Word>
NEARMATCH_INLINE std::uint64_t bit_at(const Word& word, std::size_t place) {
    return limb_of(word, place / word_bits) >> place % word_bits & 1U;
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

/// The set bits of `plus` less those of `minus`, among the lowest `count`.
template <class Word>
NEARMATCH_INLINE std::int64_t balance(const Word& plus, const Word& minus, std::size_t count) {
    std::size_t sum = 0;
    NEARMATCH_UNROLL
    for (std::size_t k = 0; k < limbs_of<Word>; ++k) {
        const std::uint64_t own = low_bits(count - std::min(count, k * word_bits));
        sum += count_bits(limb_of(plus, k) & own, ~(limb_of(minus, k) & own));
    }
    return static_cast<std::int64_t>(sum) - std::int64_t{8 * sizeof(Word)};
}

/// Sets bit i in the entry of each `symbols[i]`.
template <class Word>
void mark_rows(Word* rows_of, const std::uint8_t* symbols, std::size_t size) {
    NEARMATCH_UNROLL
    for (std::size_t k = 0; k < limbs_of<Word>; ++k) {
        std::uint64_t bit = 1;
        for (std::size_t i = k * word_bits; i < std::min(size, (k + 1) * word_bits);
             ++i, bit += bit) {
            if constexpr (std::is_class_v<Word>) {
                rows_of[symbols[i]].limbs[k] |= bit;
            } else {
                rows_of[symbols[i]] |= in_limb<Word>(bit, k);
            }
        }
    }
}

} // namespace nearmatch::detail
