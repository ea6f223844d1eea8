// myers_column.hpp with the text as the rows.
//
// The rows that a pattern symbol matches come from comparing it with 64 text symbols at once. So
// a word takes one step for each symbol of the pattern. The last column then holds the differences
// between the costs of neighbouring ends.
#pragma once

#include <nearmatch/simd/native.hpp>
#include <nearmatch/strings/bit_vector/long_word.hpp>
#include <nearmatch/strings/bit_vector/myers_column.hpp>

namespace nearmatch::detail {

/// Moves on by one word of the text.
template <edit_set Edits>
struct text_word_kernel {
    static constexpr std::size_t widest = 32;

    const std::uint8_t* pattern;
    std::size_t m;
    /// Readable for a whole word.
    const std::uint8_t* text;
    /// For each pattern symbol, the horizontal difference above the word: 1 for a rise, 2 for a
    /// fall. Add 4 where a swap may begin in the row above.
    std::uint8_t* carries;
    /// The first column on entry, and the last on return.
    bit_deltas<std::uint64_t> column;
    /// On return, the lowest and the last of the costs, relative to that above the word.
    int lowest = 0;
    int last = 0;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        text_word_kernel job = *this;
        [[maybe_unused]] std::uint64_t previous = 0;
        [[maybe_unused]] std::uint64_t level = 0;
        for (std::size_t i = 0; i < job.m; ++i) {
            std::uint64_t free = simd::equal_in_word(job.text, simd::splat<Bytes>(job.pattern[i]));
            std::uint64_t carry = job.carries[i];
            std::uint64_t swaps = 0;
            if constexpr (Edits == edit_set::swaps) {
                swaps = ~level & free;
                const std::uint64_t ending =
                    (2 * swaps + (carry >> 2U)) & std::exchange(previous, free);
                free |= ending;
                carry &= 3U;
            }
            const auto next = advance_column<Edits>(job.column, free, {carry & 1U, carry >> 1U});
            level = next.level;
            job.carries[i] =
                static_cast<std::uint8_t>((next.horizontal.plus >> 63U) +
                                          2 * (next.horizontal.minus >> 63U) + 4 * (swaps >> 63U));
        }
        column = job.column;
        // The cost is lowest just after some fall.
        int falls = 0;
        int least = 1;
        for (std::uint64_t rest = job.column.minus; rest != 0; rest &= rest - 1) {
            least = std::min(least, std::popcount(job.column.plus & (rest ^ (rest - 1))) - ++falls);
        }
        lowest = std::min(least, 0);
        last = std::popcount(job.column.plus) - falls;
    }
};

inline constexpr std::size_t longest_lane_match = 48;

/// Four words side by side, each a text of its own. They overlap by the longest match, so this
/// suits short patterns.
template <edit_set Edits>
struct text_lanes_kernel {
    static constexpr std::size_t widest = 32;
    static constexpr std::size_t words = 4;
    using by_word = std::array<std::uint64_t, words>;

    const std::uint8_t* pattern;
    std::size_t m;
    std::array<const std::uint8_t*, words> texts;
    /// On return, the last column.
    bit_deltas<by_word> column;
    /// On return, a byte for each eight rows: 8 plus their rise, and 8 plus the lowest rise up to
    /// one of them.
    by_word rises;
    by_word lows;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        using vector = simd::lanes<std::uint64_t, Bytes>;
        std::array<by_word, 256> rows_of; // NOLINT(*-member-init)
        std::array<std::uint64_t, 4> seen{};
        const std::uint8_t* const symbols = pattern;
        for (std::size_t i = 0; i < m; ++i) {
            if (const std::uint8_t symbol = symbols[i]; bit_at(seen[symbol / 64], symbol) == 0) {
                seen[symbol / 64] |= std::uint64_t{1} << symbol % 64U;
                NEARMATCH_UNROLL
                for (std::size_t word = 0; word < words; ++word) {
                    rows_of[symbol][word] =
                        simd::equal_in_word(texts[word], simd::splat<Bytes>(symbol));
                }
            }
        }
        const vector zero = simd::splat<Bytes, std::uint64_t>(0);
        const vector ones = simd::splat<Bytes, std::uint64_t>(0x0101010101010101U);
        for (std::size_t first = 0; first < words; first += vector::count) {
            bit_deltas<vector> deltas{zero, zero};
            [[maybe_unused]] vector previous = zero;
            [[maybe_unused]] vector level = zero;
            for (std::size_t i = 0, rows = m; i < rows; ++i) {
                const vector equal = vector::load(&rows_of[symbols[i]][first]);
                const vector free =
                    Edits == edit_set::swaps ? equal | swap_ends(equal, previous, level) : equal;
                level = advance_column<Edits>(deltas, free, {ones >> 56, zero}).level;
                previous = equal;
            }
            deltas.plus.store(&column.plus[first]);
            deltas.minus.store(&column.minus[first]);
            vector rise = simd::splat<Bytes, std::uint64_t>(0x0808080808080808U);
            auto low = simd::splat<Bytes, std::uint8_t>(16);
            NEARMATCH_UNROLL
            for (unsigned bit = 0; bit < 8; ++bit) {
                rise = rise + ((deltas.plus >> bit & ones) - (deltas.minus >> bit & ones));
                low = min(low, simd::bytes<Bytes>::load(&rise));
            }
            rise.store(&rises[first]);
            low.store(&lows[first]);
        }
    }

    /// Whether some cost in a word lies this much, from 0 to 48, below that above it.
    [[nodiscard]] bool falls_by(std::size_t word, std::uint64_t fall) const {
        constexpr std::uint64_t ones = 0x0101010101010101U;
        // Byte k has 8 (k + 1) too much.
        const std::uint64_t lowest = (rises[word] * ones << 8U) + lows[word];
        return (((0x80 - fall) * ones + 0x4038302820181008U - lowest) & 0x80 * ones) != 0;
    }
};

} // namespace nearmatch::detail
