// Unit costs for a pattern that fits one word of long_word.hpp: the engine for short strings. It
// allocates nothing for a distance. For an alignment it keeps the columns, and walks back.
//
// A swap acts like a match in row i when p[i] equals the previous text symbol, p[i-1] equals the
// current one, and the diagonal rose in between (Hyyrö, 2003).
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/simd/native.hpp>
#include <nearmatch/strings/bit_vector/long_word.hpp>
#include <nearmatch/strings/bit_vector/myers_column.hpp>
#include <nearmatch/strings/bit_vector/walk_back.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// A column that moves along a text, and finds the swaps.
template <edit_set Edits, class Word>
struct moving_column {
    bit_deltas<Word> deltas{~Word{}, {}};
    Word previous{};
    Word level{};

    NEARMATCH_INLINE bit_deltas<Word> advance(Word equal, Word first_row) {
        Word free = equal;
        if constexpr (Edits == edit_set::swaps) {
            free = equal | swap_ends(equal, previous, level);
            previous = equal;
        }
        const auto next = advance_column<Edits, Word>(deltas, free, {first_row, {}});
        level = next.level;
        return next.horizontal;
    }

    /// The cost in row m, if that in row 0 is `top`.
    [[nodiscard]] NEARMATCH_INLINE std::size_t cost(std::size_t top, std::size_t m) const {
        return top + static_cast<std::size_t>(balance(deltas.plus, deltas.minus, m));
    }
};

inline constexpr std::size_t vector_rows = 16;

/// The global cost for a pattern of 1 to `vector_rows` bytes. It needs no table: the pattern lies
/// in one vector. `seen` receives the union of the bits of all bytes.
template <edit_set Edits>
NEARMATCH_NOINLINE std::size_t vector_distance(span<const std::uint8_t> pattern,
                                               span<const std::uint8_t> text, std::uint64_t& seen) {
    const std::size_t m = pattern.size();
    const std::uint64_t low = load_bytes(pattern.data(), 0, m);
    const std::uint64_t high = load_bytes(pattern.data(), std::min<std::size_t>(m, 8), m);
    const simd::bytes<16> symbols = simd::from_words(low, high);
    std::uint64_t bits = low | high;
    moving_column<Edits, std::uint64_t> column;
    for (const std::uint8_t symbol : text) {
        bits |= symbol;
        column.advance(simd::native<16>::equal_bits(symbols, simd::splat<16>(symbol)), 1);
    }
    seen = bits;
    return column.cost(text.size(), m);
}

/// Like `vector_distance`, for a pattern of up to twice as many bytes, in two vectors that overlap.
template <edit_set Edits>
NEARMATCH_NOINLINE std::size_t two_vector_distance(span<const std::uint8_t> pattern,
                                                   span<const std::uint8_t> text) {
    const std::size_t second = pattern.size() - vector_rows;
    const std::array halves{simd::bytes<16>::load(pattern.data()),
                            simd::bytes<16>::load(pattern.data() + second)};
    moving_column<Edits, std::uint64_t> column;
    for (const std::uint8_t symbol : text) {
        const auto wanted = simd::splat<16>(symbol);
        column.advance(simd::native<16>::equal_bits(halves[0], wanted) |
                           simd::native<16>::equal_bits(halves[1], wanted) << second,
                       1);
    }
    return column.cost(text.size(), pattern.size());
}

/// The cost for a pattern of bytes that fits a `Word`, in a mode that
/// aligns all of it. `columns` is null, or has room for each text symbol. `end` receives the first
/// column that has the cost.
template <edit_set Edits, class Word, class Columns>
std::size_t scan_word(span<const std::uint8_t> pattern, span<const std::uint8_t> text,
                      free_ends ends, [[maybe_unused]] Columns columns, std::size_t& end) {
    const std::size_t m = pattern.size();
    const std::size_t n = text.size();
    // Only the entries that will be read are cleared.
    std::array<Word, 256> rows_of; // NOLINT(*-member-init)
    if (m + n > std::min<std::size_t>(8 * sizeof(Word), 200)) {
        std::memset(rows_of.data(), 0, sizeof rows_of);
    } else {
        for (const std::uint8_t symbol : pattern) {
            rows_of[symbol] = {};
        }
        for (const std::uint8_t symbol : text) {
            rows_of[symbol] = {};
        }
    }
    mark_rows(rows_of.data(), pattern.data(), m);

    moving_column<Edits, Word> column;
    const auto first_row = in_limb<Word>(Edits != edit_set::indels && ends.text_begin ? 0U : 1U, 0);
    const std::size_t last_row = (m - 1) % word_bits + (8 * sizeof(Word) - word_bits);
    const bool any_end = Edits != edit_set::indels && ends.text_end;
    std::size_t cost = m;
    std::size_t least = m;
    std::size_t least_at = 0;
    for (std::size_t j = 0; j < n; ++j) {
        const bit_deltas<Word> across = column.advance(rows_of[text[j]], first_row);
        if (any_end) {
            cost += bit_at(across.plus, last_row) - bit_at(across.minus, last_row);
            least_at = cost < least ? j + 1 : least_at;
            least = std::min(least, cost);
        }
        if constexpr (std::is_pointer_v<Columns>) {
            columns[j].keep(column.level, column.deltas.plus);
        }
    }
    end = any_end ? least_at : n;
    return any_end ? least : column.cost(ends.text_begin ? 0 : n, m);
}

template <edit_set Edits, class Word, path_or_null Out>
NEARMATCH_NOINLINE std::size_t one_word_distance(span<const std::uint8_t> pattern,
                                                 span<const std::uint8_t> text, free_ends ends,
                                                 [[maybe_unused]] Out out) {
    std::size_t end = 0;
    if constexpr (traces<Out>) {
        const scratch_array<kept_column<Edits, Word>> columns(text.size(), out->work());
        const std::size_t cost = scan_word<Edits, Word>(pattern, text, ends, columns.data(), end);
        out->end_at({pattern.size(), end});
        walk_back({pattern.data(), pattern.size()}, {text.data(), text.size()}, ends, cost, *out,
                  [kept = columns.data()](std::size_t i, std::size_t j) {
                      return kept[j - 1].step_at(i - 1);
                  });
        return cost;
    } else {
        return scan_word<Edits, Word>(pattern, text, ends, nullptr, end);
    }
}

/// The longest pattern of `word_distance`. Without substitutions a column is a third of the work,
/// and many limbs are still faster than stripes.
template <edit_set Edits>
inline constexpr std::size_t most_word_rows = (Edits == edit_set::indels ? 8 : 2) * word_bits;

/// Takes the narrowest word that holds the pattern, which must not be empty.
template <edit_set Edits, path_or_null Out>
std::size_t word_distance(span<const std::uint8_t> pattern, span<const std::uint8_t> text,
                          free_ends ends, Out out) {
    const std::size_t limbs = round_up(pattern.size(), word_bits) / word_bits;
    if constexpr (Edits == edit_set::indels) {
        if (limbs > 2) {
            return limbs == 3   ? one_word_distance<Edits, long_word<3>>(pattern, text, ends, out)
                   : limbs <= 5 ? one_word_distance<Edits, long_word<5>>(pattern, text, ends, out)
                                : one_word_distance<Edits, long_word<8>>(pattern, text, ends, out);
        }
    }
    return limbs == 1 ? one_word_distance<Edits, std::uint64_t>(pattern, text, ends, out)
                      : one_word_distance<Edits, double_word>(pattern, text, ends, out);
}

} // namespace nearmatch::detail
