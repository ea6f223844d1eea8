// What the compiler can do for the vector kernels.
//
// With GCC 12 or Clang, lanes are the compiler's vector types, and on x86-64 each kernel is also
// built for AVX2 and AVX-512. Elsewhere, or with NEARMATCH_PLAIN_LANES defined in every file of a
// program, the same kernels run over plain arrays.
#pragma once

#include <nearmatch/core/config.hpp>

// NOLINTBEGIN(*-macro-usage): attributes and pragmas have no other portable spelling
#if defined(__has_builtin) && defined(__GNUC__) && !defined(NEARMATCH_PLAIN_LANES)
#if __has_builtin(__builtin_shufflevector) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define NEARMATCH_VECTOR_TYPES
#endif
#endif

// GCC on Windows does not align its stack for wide vectors. The tests define
// NEARMATCH_EMULATED_X86, and supply the intrinsics themselves.
#if defined(NEARMATCH_EMULATED_X86)
#define NEARMATCH_X86_DISPATCH
#define NEARMATCH_AVX2
#define NEARMATCH_AVX512
#elif defined(NEARMATCH_VECTOR_TYPES) && defined(__x86_64__) &&                                    \
    (!defined(_WIN32) || defined(__clang__))
#define NEARMATCH_X86_DISPATCH
#define NEARMATCH_AVX2 __attribute__((target("avx2,bmi,bmi2")))
#define NEARMATCH_AVX512 __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl,bmi,bmi2")))
#endif

#ifdef NEARMATCH_VECTOR_TYPES
#define NEARMATCH_INLINE __attribute__((always_inline)) inline
#define NEARMATCH_UNROLL _Pragma("GCC unroll 16")
#define NEARMATCH_UNROLL_FEW _Pragma("GCC unroll 3")
#else
#define NEARMATCH_INLINE inline
#define NEARMATCH_UNROLL
#define NEARMATCH_UNROLL_FEW
#endif
// NOLINTEND(*-macro-usage)
