// Unit costs from one short pattern to many texts, one text per lane.
//
// Each lane is a byte, so the pattern is cut into words of 8 rows, and myers_column.hpp advances 64
// texts at once on AVX-512. The texts are read where they lie, with no preparation: the rows that a
// byte matches are those that match both its nibbles, and each nibble indexes a table of 16.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/simd/tile.hpp>
#include <nearmatch/strings/batch/target_groups.hpp>
#include <nearmatch/strings/bit_vector/myers_column.hpp>

namespace nearmatch::detail {

inline constexpr std::size_t longest_lane_pattern = 1024;

template <edit_set Edits>
class word_lanes {
public:
    /// The pattern must not be empty, and the mode must align all of it.
    word_lanes(span<const std::uint8_t> pattern, free_ends ends)
        : pattern_(pattern), words_(round_up(pattern.size(), 8) / 8), ends_(ends) {
        for (std::size_t i = 0; i < pattern.size(); ++i) {
            const auto bit = static_cast<std::uint8_t>(1U << (i % 8));
            nibbles_[i / 8][pattern[i] % 16] |= bit;
            nibbles_[i / 8][16 + pattern[i] / 16] |= bit;
        }
    }

    /// The input: no more targets than a vector has bytes.
    span<const lane_target> group;
    /// The output, by lane: the cost, and whether the text has a byte from 128.
    std::array<std::int32_t, simd::widest_vector> costs{};
    std::uint64_t beyond_ascii = 0;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        using vector = simd::bytes<Bytes>;
        const vector zero = simd::splat<Bytes, std::uint8_t>(0);
        std::array<word_state<Bytes>, longest_lane_pattern / 8> words;
        for (std::size_t w = 0; w < words_; ++w) {
            words[w] = {{~zero, zero}, zero, zero};
        }
        std::array<std::int32_t, Bytes> last{};
        last.fill(static_cast<std::int32_t>(pattern_.size()));
        std::array<std::int32_t, Bytes> least = last;
        vector seen = zero;

        const span<const lane_target> targets = group;
        simd::tile<Bytes> tile;
        std::array<std::uint8_t, Bytes> lengths{};
        for (std::size_t at = 0, longest = 1; at < longest; at += simd::tile_columns) {
            for (std::size_t lane = 0; lane < targets.size(); ++lane) {
                const lane_target target = targets[lane];
                const std::size_t from = std::min<std::size_t>(at, target.size);
                const std::size_t length = std::min(target.size - from, simd::tile_columns);
                if constexpr (Bytes == 64) {
                    simd::native<Bytes>::copy_piece(tile.piece(lane), target.bytes + from, length);
                } else {
                    simd::copy_piece(tile.piece(lane), target.bytes + from, length);
                }
                lengths[lane] = static_cast<std::uint8_t>(length);
                longest = std::max<std::size_t>(longest, target.size);
            }
            tile.transpose();
            const std::size_t columns = std::min(longest - at, simd::tile_columns);
            std::array<carry<Bytes>, simd::tile_columns> carries;
            for (std::size_t w = 0; w < words_; ++w) {
                advance_word(tile, columns, w, words[w], carries);
            }

            // The last row's change within the tile, from 16 so that it stays positive.
            const vector one = simd::splat<Bytes, std::uint8_t>(1);
            vector change = simd::splat<Bytes, std::uint8_t>(16);
            vector lowest = change;
            vector left = vector::load(lengths.data());
            for (std::size_t c = 0; c < columns; ++c) {
                const vector present = ~equal(left, zero);
                left = left - (present & one);
                seen = seen | (present & tile.column(c));
                const auto& [plus, minus] = carries[c].row;
                change =
                    change + (present & ((Edits == edit_set::indels ? one - minus : plus) - minus));
                lowest = min(lowest, change);
            }
            accumulate(lowest, change, least, last);
        }
        std::copy_n((ends_.text_end ? least : last).begin(), Bytes, costs.begin());
        beyond_ascii = at_most(simd::splat<Bytes, std::uint8_t>(128), seen);
    }

private:
    template <std::size_t Bytes>
    struct word_state {
        bit_deltas<simd::bytes<Bytes>> column;
        simd::bytes<Bytes> previous;
        simd::bytes<Bytes> level;
    };

    /// What a word passes to the one below it, in bit 0.
    template <std::size_t Bytes>
    struct carry {
        bit_deltas<simd::bytes<Bytes>> row;
        simd::bytes<Bytes> may_swap;
    };

    template <std::size_t Bytes>
    [[nodiscard]] NEARMATCH_INLINE simd::bytes<Bytes> matches(const simd::bytes<Bytes>& text,
                                                              std::size_t w) const {
        if constexpr (Bytes == 16) {
            // SSE2 has no byte shuffle, so each row is compared.
            auto rows = simd::splat<Bytes, std::uint8_t>(0);
            for (std::size_t i = 8 * w; i < std::min(8 * w + 8, pattern_.size()); ++i) {
                rows = rows | (equal(text, simd::splat<Bytes>(pattern_[i])) &
                               simd::splat<Bytes>(static_cast<std::uint8_t>(1U << (i % 8))));
            }
            return rows;
        } else {
            return simd::native<Bytes>::lookup(simd::native<Bytes>::table(nibbles_[w].data()),
                                               text & simd::splat<Bytes, std::uint8_t>(15)) &
                   simd::native<Bytes>::lookup(simd::native<Bytes>::table(&nibbles_[w][16]),
                                               text >> 4);
        }
    }

    template <std::size_t Bytes>
    NEARMATCH_INLINE void
    advance_word(const simd::tile<Bytes>& tile, std::size_t columns, std::size_t w,
                 word_state<Bytes>& word,
                 std::array<carry<Bytes>, simd::tile_columns>& carries) const {
        using vector = simd::bytes<Bytes>;
        const vector zero = simd::splat<Bytes, std::uint8_t>(0);
        const vector one = simd::splat<Bytes, std::uint8_t>(1);
        const vector last_row = simd::splat<Bytes>(
            static_cast<std::uint8_t>(w + 1 < words_ ? 128U : 1U << ((pattern_.size() - 1) % 8)));
        for (std::size_t c = 0; w == 0 && c < columns; ++c) {
            carries[c] = {{ends_.text_begin ? zero : one, zero}, zero};
        }
        word_state<Bytes> state = word;
        for (std::size_t c = 0; c < columns; ++c) {
            vector free = matches(tile.column(c), w);
            if constexpr (Edits == edit_set::swaps) {
                const vector swapped =
                    swap_ends(free, state.previous, state.level, carries[c].may_swap);
                carries[c].may_swap = min(swap_begins(free, state.level) & last_row, one);
                state.previous = free;
                free = free | swapped;
            }
            const auto next = advance_column<Edits>(state.column, free, carries[c].row);
            if constexpr (Edits != edit_set::indels) {
                carries[c].row.plus = min(next.horizontal.plus & last_row, one);
            }
            carries[c].row.minus = min(next.horizontal.minus & last_row, one);
            state.level = next.level;
        }
        word = state;
    }

    template <std::size_t Bytes>
    NEARMATCH_INLINE static void
    accumulate(const simd::bytes<Bytes>& lowest, const simd::bytes<Bytes>& change,
               std::array<std::int32_t, Bytes>& least, std::array<std::int32_t, Bytes>& last) {
        std::array<std::uint8_t, Bytes> lows{};
        std::array<std::uint8_t, Bytes> changes{};
        lowest.store(lows.data());
        change.store(changes.data());
        for (std::size_t lane = 0; lane < Bytes; ++lane) {
            const std::int32_t low = last[lane] + lows[lane] - 16;
            least[lane] = low < least[lane] ? low : least[lane];
            last[lane] += changes[lane] - 16;
        }
    }

    span<const std::uint8_t> pattern_;
    std::size_t words_;
    free_ends ends_;
    /// Per word, the rows that match each low nibble of a byte, then each high nibble.
    std::array<std::array<std::uint8_t, 32>, longest_lane_pattern / 8> nibbles_{};
};

} // namespace nearmatch::detail
