// Narrows the search of a long UTF-8 text before it is decoded. Decoding takes many times as long
// as a scan of the bytes for the pieces of slice_pieces.hpp.
#pragma once

#include <nearmatch/core/sequence.hpp>
#include <nearmatch/strings/search/teddy.hpp>

namespace nearmatch::detail {

/// Lists stretches of the text, in order and apart, which hold every match with up to `edits`
/// edits. They may begin or end inside a symbol. Returns false if they would be many.
template <class = lazy>
bool find_utf8_stretches(span<const char> pattern, std::size_t edits, bool swaps,
                         span<const std::uint8_t> text, scratch_vector<begin_range>& stretches,
                         const workspace& work) {
    // Searching one stretch takes as long as decoding so many bytes.
    constexpr std::size_t spacing = 2048;
    const std::size_t symbols = count_symbols(pattern);
    // A symbol between two pieces keeps a swap from spoiling both.
    const std::size_t between = swaps ? 1 : 0;
    const std::size_t stride = (symbols + between) / (edits + 1);
    if (stride <= between || edits >= piece_tables::buckets) {
        return false;
    }
    const std::size_t reach = widest_symbol<char> * (symbols + edits + 1);
    piece_tables pieces;
    std::size_t at = 0;
    const auto pass = [&](std::size_t count) {
        for (; count > 0 && at < pattern.size(); --count) {
            at += decode(pattern, at).width;
        }
    };
    for (; pieces.count <= edits; pass(between)) {
        const std::uint8_t* const piece = bytes_of(pattern) + at;
        pass(stride - between);
        const auto size = static_cast<std::size_t>(bytes_of(pattern) + at - piece);
        pieces.add(std::min(size, piece_tables::widest), {0, reach}, 256,
                   [&](std::size_t place, std::size_t byte) { return piece[place] == byte; });
    }
    return find_stretches(pieces, text, spacing, reach, stretches, work);
}

} // namespace nearmatch::detail
