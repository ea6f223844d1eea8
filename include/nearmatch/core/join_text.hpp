// Builds messages. A chain of `+` on strings is inlined, with code to destroy each of its temporary
// strings, and the library has hundreds of messages; this takes the compiler one call for each.
#pragma once

#include <nearmatch/core/config.hpp>

#include <cstdio>
#include <initializer_list>

namespace nearmatch::detail {

/// A part of a message: a borrowed text, or a number.
struct text_piece {
    explicit text_piece(std::string_view given)
        : text(given.empty() ? "" : given.data()), size(given.size()) {}
    explicit text_piece(const char* given) : text(given), size(terminated) {}
    explicit text_piece(const char& given) : text(&given), size(1) {}
    template <std::integral Number>
    explicit text_piece(Number given) : size(static_cast<std::uint64_t>(given)) {}

    static constexpr std::uint64_t terminated = ~std::uint64_t{0};

    /// A piece without text is a number, which stands in `size`.
    const char* text = nullptr;
    std::uint64_t size;
};

NEARMATCH_NOINLINE inline std::string join_pieces(std::initializer_list<text_piece> pieces) {
    std::string all;
    for (const text_piece piece : pieces) {
        std::array<char, 24> digits{};
        if (piece.text == nullptr) {
            std::snprintf(digits.data(), digits.size(), "%llu",
                          static_cast<unsigned long long>(piece.size));
        }
        const char* const text = piece.text == nullptr ? digits.data() : piece.text;
        const bool terminated = piece.text == nullptr || piece.size == text_piece::terminated;
        all.append(text, terminated ? std::strlen(text) : static_cast<std::size_t>(piece.size));
    }
    return all;
}

/// Writes strings, characters and numbers in a row. No number may be negative.
template <class... Pieces>
std::string join_text(const Pieces&... pieces) {
    return join_pieces({text_piece(pieces)...});
}

} // namespace nearmatch::detail
