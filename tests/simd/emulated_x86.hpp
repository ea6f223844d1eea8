// Included before all else, this runs the kernels for AVX2 and AVX-512 on any x86-64 processor.
#pragma once

#define NEARMATCH_EMULATED_X86
#define SIMDE_ENABLE_NATIVE_ALIASES

#include <simde/x86/avx512.h>

#include <cstddef>

// SIMDe 0.7 lacks this one.
#ifndef _mm_maskz_loadu_epi8
// NOLINTNEXTLINE(*-reserved-identifier, cert-dcl*, readability-identifier-naming)
#define _mm_maskz_loadu_epi8 load_masked_bytes
inline simde__m128i load_masked_bytes(unsigned wanted, const unsigned char* from) {
    simde__m128i bytes{};
    for (std::size_t k = 0; k < sizeof bytes; ++k) {
        static_cast<unsigned char*>(static_cast<void*>(&bytes))[k] =
            (wanted >> k & 1U) != 0 ? from[k] : 0;
    }
    return bytes;
}
#endif
