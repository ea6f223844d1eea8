// The operations on lanes that compilers do not find the right instructions for by themselves.
//
// Each has a form for any vector, and forms for x86 that carry their own `target`. Those cannot be
// forced inline into a kernel, but the optimiser inlines them once the kernel is in its entry
// function.
#pragma once

#include <nearmatch/simd/lanes.hpp>

// NEARMATCH_X86(intrinsic, builtin) is one instruction in two spellings. Reading <immintrin.h>
// takes GCC half as long as all the standard headers that the library needs, so the versions of it
// whose builtins are known use those.
// NOLINTBEGIN(*-macro-usage): only one of the two spellings can be compiled
#if defined(NEARMATCH_EMULATED_X86)
#define NEARMATCH_X86(intrinsic, builtin) intrinsic
#elif defined(NEARMATCH_X86_DISPATCH) && (defined(__clang__) || __GNUC__ > 15)
#include <immintrin.h>
#define NEARMATCH_X86(intrinsic, builtin) intrinsic
#else
#define NEARMATCH_X86(intrinsic, builtin) builtin
#endif
// NOLINTEND(*-macro-usage)

namespace nearmatch::detail::simd {

template <std::size_t Bytes>
using bytes = lanes<std::uint8_t, Bytes>;

/// The vector of bytes that GCC's builtins take.
template <std::size_t Bytes>
using chars = typename lanes<char, Bytes>::raw_type;

/// `native<Bytes>` has these members:
/// - `splat<T>(x)`: x in every lane.
/// - `equal(a, b)`: all ones in the lanes where a and b agree, else 0.
/// - `equal_bits(a, b)`: the same as one bit per byte.
/// - `gather(base, offsets)`: the four bytes at each offset, the first in the low bits. Up to 32
/// bytes.
/// - `where_equal(a, b, yes, no)`: bytes of `yes` where a and b agree, else of `no`.
/// - `lookup(table(entries), index)`: `entries[index % 16]` for an index below 128, else 0. Only
///   from 32 bytes: SSE2 has no such instruction.
/// - `top_bits(a)`: the highest bit of each byte. Only at 32 bytes.
/// - `add_saturated(a, b)`: sums of signed bytes, which stop at the ends of their range. Only from
///   32 bytes.
template <std::size_t Bytes>
struct native {
    template <class T>
    NEARMATCH_INLINE static lanes<T, Bytes> splat(T value) {
        typename lanes<T, Bytes>::raw_type all{};
#ifdef NEARMATCH_VECTOR_TYPES
        all += value;
#else
        all.items.fill(value);
#endif
        return lanes<T, Bytes>(all);
    }

    template <class T>
    NEARMATCH_INLINE static lanes<T, Bytes> equal(const lanes<T, Bytes>& a,
                                                  const lanes<T, Bytes>& b) {
#ifdef NEARMATCH_VECTOR_TYPES
        return lanes<T, Bytes>((typename lanes<T, Bytes>::raw_type)(a.raw == b.raw));
#else
        return lanes<T, Bytes>(a.raw.with(b.raw, [](auto x, auto y) { return x == y ? -1 : 0; }));
#endif
    }

    template <class T>
    NEARMATCH_INLINE static std::uint64_t equal_bits(const lanes<T, Bytes>& a,
                                                     const lanes<T, Bytes>& b) {
        const lanes<T, Bytes> mask = equal(a, b);
#ifdef NEARMATCH_X86_DISPATCH
        return static_cast<std::uint16_t>(NEARMATCH_X86(
            _mm_movemask_epi8((__m128i)mask.raw), __builtin_ia32_pmovmskb128((chars<16>)mask.raw)));
#else
        std::uint64_t bits = 0;
        for (std::size_t i = 0; i < Bytes; ++i) {
            bits |= std::uint64_t{mask.raw[i / sizeof(T)] != 0} << i;
        }
        return bits;
#endif
    }

    NEARMATCH_INLINE static bytes<Bytes> where_equal(const bytes<Bytes>& a, const bytes<Bytes>& b,
                                                     const bytes<Bytes>& yes,
                                                     const bytes<Bytes>& no) {
        return no ^ (equal(a, b) & (yes ^ no));
    }

    NEARMATCH_INLINE static lanes<std::int32_t, Bytes>
    gather(const std::uint8_t* base, const lanes<std::int32_t, Bytes>& offsets) {
        const auto word = [&](std::size_t lane) {
            const std::uint8_t* at = base + offsets.raw[lane];
            return static_cast<std::int32_t>(at[0] | unsigned{at[1]} << 8U |
                                             unsigned{at[2]} << 16U | unsigned{at[3]} << 24U);
        };
        return lanes<std::int32_t, Bytes>(
            typename lanes<std::int32_t, Bytes>::raw_type{word(0), word(1), word(2), word(3)});
    }
};

#ifdef NEARMATCH_X86_DISPATCH
template <>
struct native<32> {
    template <class T>
    using vector = lanes<T, 32>;

    template <class T>
    NEARMATCH_AVX2 static vector<T> splat(T value) {
        return vector<T>(typename vector<T>::raw_type{} + value);
    }

    template <class T>
    NEARMATCH_AVX2 static vector<T> equal(const vector<T>& a, const vector<T>& b) {
        return vector<T>((typename vector<T>::raw_type)(a.raw == b.raw));
    }

    template <class T>
    NEARMATCH_AVX2 static std::uint64_t equal_bits(const vector<T>& a, const vector<T>& b) {
        return static_cast<std::uint32_t>(
            NEARMATCH_X86(_mm256_movemask_epi8((__m256i)(a.raw == b.raw)),
                          __builtin_ia32_pmovmskb256((chars<32>)(a.raw == b.raw))));
    }

    NEARMATCH_AVX2 static std::uint32_t top_bits(const bytes<32>& a) {
        return static_cast<std::uint32_t>(NEARMATCH_X86(
            _mm256_movemask_epi8((__m256i)a.raw), __builtin_ia32_pmovmskb256((chars<32>)a.raw)));
    }

    NEARMATCH_AVX2 static vector<std::int32_t> gather(const void* base,
                                                      const vector<std::int32_t>& offsets) {
        const auto* const words = static_cast<const int*>(base);
        const vector<std::int32_t>::raw_type zero{};
        const auto found =
            NEARMATCH_X86(_mm256_mask_i32gather_epi32((__m256i)zero, words, (__m256i)offsets.raw,
                                                      (__m256i)~zero, 1),
                          __builtin_ia32_gathersiv8si(zero, words, offsets.raw, ~zero, 1));
        return vector<std::int32_t>((vector<std::int32_t>::raw_type)found);
    }

    NEARMATCH_AVX2 static bytes<32> where_equal(const bytes<32>& a, const bytes<32>& b,
                                                const bytes<32>& yes, const bytes<32>& no) {
        return bytes<32>(a.raw == b.raw ? yes.raw : no.raw);
    }

    NEARMATCH_AVX2 static vector<std::int8_t> add_saturated(const vector<std::int8_t>& a,
                                                            const vector<std::int8_t>& b) {
        return vector<std::int8_t>((vector<std::int8_t>::raw_type)NEARMATCH_X86(
            _mm256_adds_epi8((__m256i)a.raw, (__m256i)b.raw),
            __builtin_ia32_paddsb256((chars<32>)a.raw, (chars<32>)b.raw)));
    }

    NEARMATCH_AVX2 static bytes<32> table(const std::uint8_t* entries) {
        const auto half = (lanes<long long, 16>::raw_type)bytes<16>::load(entries).raw;
        const auto both =
            NEARMATCH_X86(_mm256_broadcastsi128_si256(half), __builtin_ia32_vbroadcastsi256(half));
        return bytes<32>((bytes<32>::raw_type)both);
    }

    NEARMATCH_AVX2 static bytes<32> lookup(const bytes<32>& table, const bytes<32>& index) {
        return bytes<32>((bytes<32>::raw_type)NEARMATCH_X86(
            _mm256_shuffle_epi8((__m256i)table.raw, (__m256i)index.raw),
            __builtin_ia32_pshufb256((chars<32>)table.raw, (chars<32>)index.raw)));
    }
};

template <>
struct native<64> {
    template <class T>
    using vector = lanes<T, 64>;

    template <class T>
    NEARMATCH_AVX512 static vector<T> splat(T value) {
        return vector<T>(typename vector<T>::raw_type{} + value);
    }

    template <class T>
    NEARMATCH_AVX512 static vector<T> equal(const vector<T>& a, const vector<T>& b) {
        return vector<T>((typename vector<T>::raw_type)(a.raw == b.raw));
    }

    template <class T>
    NEARMATCH_AVX512 static std::uint64_t equal_bits(const vector<T>& a, const vector<T>& b) {
        if constexpr (sizeof(T) == 1) {
            return NEARMATCH_X86(
                _mm512_cmpeq_epi8_mask((__m512i)a.raw, (__m512i)b.raw),
                __builtin_ia32_pcmpeqb512_mask((chars<64>)a.raw, (chars<64>)b.raw, ~0ULL));
        } else {
            return NEARMATCH_X86(_mm512_movepi8_mask((__m512i)(a.raw == b.raw)),
                                 __builtin_ia32_cvtb2mask512((chars<64>)(a.raw == b.raw)));
        }
    }

    /// Copies up to sixteen bytes and reads none beyond them.
    NEARMATCH_AVX512 static void copy_piece(std::uint8_t* to, const std::uint8_t* from,
                                            std::size_t size) {
        const auto wanted = static_cast<std::uint16_t>((1U << size) - 1);
        const auto piece =
            NEARMATCH_X86(_mm_maskz_loadu_epi8(wanted, from),
                          __builtin_ia32_loaddquqi128_mask((const char*)from, chars<16>{}, wanted));
        std::memcpy(to, &piece, sizeof piece);
    }

    NEARMATCH_AVX512 static bytes<64> where_equal(const bytes<64>& a, const bytes<64>& b,
                                                  const bytes<64>& yes, const bytes<64>& no) {
        return bytes<64>(a.raw == b.raw ? yes.raw : no.raw);
    }

    NEARMATCH_AVX512 static vector<std::int8_t> add_saturated(const vector<std::int8_t>& a,
                                                              const vector<std::int8_t>& b) {
        return vector<std::int8_t>((vector<std::int8_t>::raw_type)NEARMATCH_X86(
            _mm512_adds_epi8((__m512i)a.raw, (__m512i)b.raw),
            __builtin_ia32_paddsb512_mask((chars<64>)a.raw, (chars<64>)b.raw, chars<64>{}, ~0ULL)));
    }

    NEARMATCH_AVX512 static bytes<64> table(const std::uint8_t* entries) {
        const auto quarter = (lanes<std::int32_t, 16>::raw_type)bytes<16>::load(entries).raw;
        const auto all = NEARMATCH_X86(
            _mm512_maskz_broadcast_i32x4(0xFFFF, (__m128i)quarter),
            __builtin_ia32_broadcasti32x4_512(quarter, vector<std::int32_t>::raw_type{}, 0xFFFF));
        return bytes<64>((bytes<64>::raw_type)all);
    }

    NEARMATCH_AVX512 static bytes<64> lookup(const bytes<64>& table, const bytes<64>& index) {
        return bytes<64>((bytes<64>::raw_type)NEARMATCH_X86(
            _mm512_shuffle_epi8((__m512i)table.raw, (__m512i)index.raw),
            __builtin_ia32_pshufb512_mask((chars<64>)table.raw, (chars<64>)index.raw, chars<64>{},
                                          ~0ULL)));
    }
};
#endif

template <std::size_t Bytes, class T>
NEARMATCH_INLINE lanes<T, Bytes> splat(T value) {
    return native<Bytes>::splat(value);
}

template <class T, std::size_t Bytes>
NEARMATCH_INLINE lanes<T, Bytes> equal(const lanes<T, Bytes>& a, const lanes<T, Bytes>& b) {
    return native<Bytes>::equal(a, b);
}

/// `lookup` by the high nibble of each byte of the text.
template <std::size_t Bytes>
NEARMATCH_INLINE bytes<Bytes> by_high_nibble(const bytes<Bytes>& table, const std::uint8_t* text) {
    const auto pairs = lanes<std::uint16_t, Bytes>::load(text) >> 4;
    return native<Bytes>::lookup(table,
                                 bytes<Bytes>::load(&pairs) & splat<Bytes, std::uint8_t>(15));
}

/// Bit k is set if `text[k]` is the byte that fills `wanted`, for k below 64.
template <std::size_t Bytes>
NEARMATCH_INLINE std::uint64_t equal_in_word(const std::uint8_t* text, const bytes<Bytes>& wanted) {
    std::uint64_t bits = 0;
    NEARMATCH_UNROLL
    for (std::size_t at = 0; at < 64; at += Bytes) {
        bits |= native<Bytes>::equal_bits(bytes<Bytes>::load(text + at), wanted) << at;
    }
    return bits;
}

/// One bit per byte, set in the lanes where a <= b.
template <class T, std::size_t Bytes>
NEARMATCH_INLINE std::uint64_t at_most(const lanes<T, Bytes>& a, const lanes<T, Bytes>& b) {
    return native<Bytes>::equal_bits(min(a, b), a);
}

/// Asks for the memory so many bytes further on, which need not exist, to come into the second
/// cache.
NEARMATCH_INLINE void prefetch([[maybe_unused]] const void* from,
                               [[maybe_unused]] std::size_t ahead) {
#ifdef NEARMATCH_VECTOR_TYPES
    __builtin_prefetch(std::bit_cast<const void*>(std::bit_cast<std::uintptr_t>(from) + ahead), 0,
                       2);
#endif
}

/// Sixteen bytes from two words, each with its first byte lowest.
NEARMATCH_INLINE bytes<16> from_words(std::uint64_t low, std::uint64_t high) {
#ifdef NEARMATCH_VECTOR_TYPES
    return bytes<16>((bytes<16>::raw_type)lanes<std::uint64_t, 16>::raw_type{low, high});
#else
    bytes<16>::raw_type all{};
    for (std::size_t i = 0; i < 16; ++i) {
        all[i] = static_cast<std::uint8_t>((i < 8 ? low : high) >> i % 8 * 8);
    }
    return bytes<16>(all);
#endif
}

/// `window`, in a form that is also quick on SSE2, which can shift in only zeros.
template <std::size_t First, class T, std::size_t Bytes>
NEARMATCH_INLINE lanes<T, Bytes> slide(const lanes<T, Bytes>& low, const lanes<T, Bytes>& high) {
    if constexpr (Bytes == 16) {
        const auto zero = splat<Bytes>(T{0});
        return window<First>(low, zero) | window<First>(zero, high);
    } else {
        return window<First>(low, high);
    }
}

/// Moves the lanes up by `Step`, and fills those below from `fill`.
template <std::size_t Step, class T, std::size_t Bytes>
NEARMATCH_INLINE lanes<T, Bytes> shift_in(const lanes<T, Bytes>& a, const lanes<T, Bytes>& fill) {
    return slide<lanes<T, Bytes>::count - Step>(fill, a);
}

/// `yes` where the mask is all ones, `no` where it is 0.
template <class T, std::size_t Bytes>
NEARMATCH_INLINE lanes<T, Bytes> select(const lanes<T, Bytes>& mask, const lanes<T, Bytes>& yes,
                                        const lanes<T, Bytes>& no) {
    return no ^ (mask & (yes ^ no));
}

} // namespace nearmatch::detail::simd
