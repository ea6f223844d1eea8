// Runs a kernel with the widest instructions that the processor has.
//
// A kernel is a struct of pointers and scalars with a member `template <size_t Bytes> run()`,
// marked NEARMATCH_INLINE. It is inlined into one entry function per instruction set, and so
// compiled for that set, with no flag from the user. Two rules follow. A kernel holds no lambda,
// which would be compiled for the baseline. And no code asks for `__AVX2__`, which would give one
// inline function two bodies.
#pragma once

#include <nearmatch/core/options.hpp>
#include <nearmatch/simd/target.hpp>

namespace nearmatch {

/// The widest instructions that the kernels can use on this processor.
NEARMATCH_NOINLINE inline instruction_set best_instruction_set() {
#if defined(NEARMATCH_EMULATED_X86)
    return instruction_set::avx512;
#elif defined(NEARMATCH_X86_DISPATCH)
    static const instruction_set best = [] {
        __builtin_cpu_init();
        if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
            !__builtin_cpu_supports("bmi2")) {
            return instruction_set::baseline;
        }
        const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                          __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
        return wide ? instruction_set::avx512 : instruction_set::avx2;
    }();
    return best;
#else
    return instruction_set::baseline;
#endif
}

namespace detail::simd {

inline constexpr std::size_t widest_vector = 64;

/// The bytes in a vector under these options.
inline std::size_t vector_bytes(const options& settings) {
    return std::size_t{16} << static_cast<unsigned>(
               std::min(settings.instructions, best_instruction_set()));
}

#ifdef NEARMATCH_X86_DISPATCH
template <class Kernel>
NEARMATCH_AVX2 void run_avx2(Kernel& kernel) {
    kernel.template run<32>();
}

template <class Kernel>
NEARMATCH_AVX512 void run_avx512(Kernel& kernel) {
    kernel.template run<64>();
}
#endif

template <class Kernel>
void run_baseline(Kernel& kernel) {
    kernel.template run<16>();
}

/// `bytes` comes from `vector_bytes`. A kernel that gains nothing from AVX-512 spares the compiler
/// that form with a member `widest` of 32.
template <class Kernel>
void dispatch([[maybe_unused]] std::size_t bytes, Kernel& kernel) {
#ifdef NEARMATCH_X86_DISPATCH
    if constexpr (!requires { requires Kernel::widest == 32; }) {
        if (bytes == 64) {
            return run_avx512(kernel);
        }
    }
    if (bytes >= 32) {
        return run_avx2(kernel);
    }
#endif
    run_baseline(kernel);
}

} // namespace detail::simd
} // namespace nearmatch
