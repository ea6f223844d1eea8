// Counts bytes in loops of a fixed length, which compilers turn into vector code.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace cli {

/// For how many of `Size` bytes `test(address)` holds.
template <std::uint8_t Size, class Test>
std::uint8_t count_in_block(const char* bytes, Test test) {
    std::uint8_t count = 0;
    for (std::size_t k = 0; k < Size; ++k) {
        count = static_cast<std::uint8_t>(count + (test(bytes + k) ? 1 : 0));
    }
    return count;
}

/// The same for a whole text.
template <std::uint8_t Size, class Test>
std::size_t count_bytes(std::string_view text, Test test) {
    std::size_t count = 0;
    for (; text.size() >= Size; text.remove_prefix(Size)) {
        count += count_in_block<Size>(text.data(), test);
    }
    for (const char& each : text) {
        count += test(&each) ? 1U : 0U;
    }
    return count;
}

/// Passes over the whole blocks of ASCII from `at` on.
inline std::size_t skip_ascii(std::string_view text, std::size_t at) {
    constexpr std::uint8_t block = 240;
    while (text.size() - at >= block &&
           count_in_block<block>(&text[at], [](const char* c) { return (*c & 0x80) != 0; }) == 0) {
        at += block;
    }
    return at;
}

} // namespace cli
