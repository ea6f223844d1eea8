// The Hamming distance, on the caller's elements.
#pragma once

#include <nearmatch/simd/native.hpp>
#include <nearmatch/strings/input/common_ends.hpp>

namespace nearmatch::detail {

/// The number of places at which two arrays differ. It may stop at any number beyond `most`. `seen`
/// receives the union of the words that it has read.
template <class Element>
NEARMATCH_INLINE std::size_t unequal_elements(const Element* a, const Element* b, std::size_t size,
                                              std::size_t most, std::uint64_t& seen) {
    using unit = std::make_unsigned_t<std::conditional_t<sizeof(Element) == 1, char, Element>>;
    using vector = simd::lanes<unit, 16>;
    constexpr unsigned bits = 8 * sizeof(Element);
    constexpr std::uint64_t ones = ~std::uint64_t{0} / (~std::uint64_t{0} >> (64 - bits));
    constexpr std::uint64_t tops = ones << (bits - 1);
    const auto* const x = static_cast<const std::uint8_t*>(static_cast<const void*>(a));
    const auto* const y = static_cast<const std::uint8_t*>(static_cast<const void*>(b));
    const std::size_t bytes = size * sizeof(Element);
    std::size_t count = 0;
    std::size_t at = 0;
    seen = 0;
    // The counts of 15 vectors fit a byte together.
    while (at + 32 <= bytes && count <= most) {
        vector equals = simd::splat<16>(unit{0});
        vector any = equals;
        for (const std::size_t end = std::min(at + 240, bytes); at + 16 <= end;
             at += 16, count += vector::count) {
            any = any | vector::load(x + at) | vector::load(y + at);
            equals = equals - equal(vector::load(x + at), vector::load(y + at));
        }
        std::array<std::uint64_t, 4> words{};
        equals.store(words.data());
        any.store(&words[2]);
        count -= static_cast<std::size_t>((words[0] + words[1]) * ones >> (64 - bits));
        seen |= words[2] | words[3];
    }
    for (; at < bytes && count <= most; at += 8) {
        const std::uint64_t first = load_bytes(x, at, bytes);
        const std::uint64_t second = load_bytes(y, at, bytes);
        const std::uint64_t unequal =
            ((((first ^ second) & ~tops) + ~tops) | (first ^ second)) & tops;
        count += static_cast<std::size_t>((unequal >> (bits - 1)) * ones >> (64 - bits));
        seen |= first | second;
    }
    return count;
}

/// Bit k is set if the elements at place k are equal. There are up to 64.
template <class Element>
std::uint64_t equal_elements(const Element* a, const Element* b, std::size_t size) {
    std::uint64_t bits = 0;
    std::size_t at = 0;
    for (; sizeof(Element) == 1 && at + 16 <= size; at += 16) {
        bits |= simd::native<16>::equal_bits(simd::bytes<16>::load(a + at),
                                             simd::bytes<16>::load(b + at))
                << at;
    }
    std::uint64_t rest = 0;
    for (std::size_t k = size; k-- > at;) {
        rest = 2 * rest + static_cast<std::uint64_t>(a[k] == b[k]);
    }
    return bits | rest << at % 64;
}

/// `unequal_elements` for symbols of any width, for strings that agree in most of them. It returns
/// a number beyond `most` if they differ in length, and nothing if they turn out to agree in few.
template <class Element>
NEARMATCH_NOINLINE std::optional<std::size_t>
unequal_symbols(span<const Element> a, span<const Element> b, std::size_t most) {
    const std::size_t size = a.size();
    for (std::size_t count = 0; count <= most; ++count) {
        const std::size_t equal = equal_start(a, b);
        if (equal == a.size() || equal == b.size()) {
            return a.size() == b.size() ? count : most + 1;
        }
        if (count > (size < 100 ? 2 : 16) && 8 * count > size - a.size()) {
            return std::nullopt;
        }
        a = a.subspan(equal + width_at(a, equal));
        b = b.subspan(equal + width_at(b, equal));
    }
    return most + 1;
}

} // namespace nearmatch::detail
