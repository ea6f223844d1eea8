// Unit costs for a pattern that fits one word, of 64 or 128 bits: the engine for short strings. It
// allocates nothing for a distance. For an alignment it keeps the columns, and walks back.
//
// A swap acts like a match in row i when p[i] equals the previous text symbol, p[i-1] equals the
// current one, and the diagonal rose in between (Hyyrö, 2003).
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/simd/native.hpp>
#include <nearmatch/strings/bit_vector/double_word.hpp>
#include <nearmatch/strings/bit_vector/myers_column.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// What the traceback needs of a column.
template <class Word>
struct kept_column {
    Word level;
    Word plus;
};

/// The step into a cell whose symbols differ: a pair if it can be, or else a deletion.
constexpr step step_into(std::uint64_t level, std::uint64_t plus) {
    return level == 0 ? step::pair : plus != 0 ? step::deletion : step::insertion;
}

template <class Word>
void walk_back(const kept_column<Word>* columns, const std::uint8_t* pattern,
               const std::uint8_t* text, free_ends ends, path& out) {
    auto [i, j] = out.begin();
    std::size_t pairs = 0;
    while (i > 0 && j > 0) {
        const step kind = pattern[i - 1] == text[j - 1]
                              ? step::pair
                              : step_into(bit_at(columns[j - 1].level, i - 1),
                                          bit_at(columns[j - 1].plus, i - 1));
        if (kind == step::pair) {
            ++pairs;
        } else {
            out.prepend(step::pair, std::exchange(pairs, 0));
            out.prepend(kind);
        }
        i -= kind == step::insertion ? 0 : 1;
        j -= kind == step::deletion ? 0 : 1;
    }
    out.prepend(step::pair, pairs);
    out.prepend(step::deletion, i);
    out.prepend(step::insertion, ends.text_begin ? 0 : j);
}

/// A column that moves along a text, and finds the swaps.
template <edit_set Edits, class Word>
struct moving_column {
    bit_deltas<Word> deltas{~Word{}, {}};
    Word previous{};
    Word level{};

    NEARMATCH_INLINE bit_deltas<Word> advance(Word equal, Word first_row) {
        const Word swaps = Edits == edit_set::swaps ? ~level & equal : Word{};
        const auto next = advance_column<Edits, Word>(deltas, equal | ((swaps + swaps) & previous),
                                                      {first_row, {}});
        previous = equal;
        level = next.level;
        return next.horizontal;
    }

    /// The cost in row m, which lies in the word's last half, if that in row 0 is `top`.
    [[nodiscard]] NEARMATCH_INLINE std::size_t cost(std::size_t top, std::size_t m) const {
        constexpr std::size_t last = sizeof(Word) / 8 - 1;
        const std::uint64_t rows = ~std::uint64_t{0} >> (word_bits - 1 - (m - 1) % word_bits);
        top += last == 0
                   ? 0
                   : count_bits(half_of(deltas.plus, 0), ~half_of(deltas.minus, 0)) - word_bits;
        return top +
               count_bits(half_of(deltas.plus, last) & rows,
                          ~(half_of(deltas.minus, last) & rows)) -
               word_bits;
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

/// The cost for a pattern of bytes that reaches into the last half of a `Word`, in a mode that
/// aligns all of it. `columns` is null, or has room for each text symbol. `end` receives the first
/// column that has the cost.
template <edit_set Edits, class Word, class Columns>
std::size_t scan_word(span<const std::uint8_t> pattern, span<const std::uint8_t> text,
                      free_ends ends, [[maybe_unused]] Columns columns, std::size_t& end) {
    const std::size_t m = pattern.size();
    const std::size_t n = text.size();
    // Only the entries that will be read are cleared.
    std::array<Word, 256> rows_of; // NOLINT(*-member-init)
    if (m + n > 8 * sizeof(Word)) {
        rows_of.fill({});
    } else {
        for (const std::uint8_t symbol : pattern) {
            rows_of[symbol] = {};
        }
        for (const std::uint8_t symbol : text) {
            rows_of[symbol] = {};
        }
    }
    mark_rows(rows_of.data(), pattern);

    moving_column<Edits, Word> column;
    const Word first_row{Edits != edit_set::indels && ends.text_begin ? 0U : 1U};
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
            columns[j] = {column.level, column.deltas.plus};
        }
    }
    end = any_end ? least_at : n;
    return any_end ? least : column.cost(ends.text_begin ? 0 : n, m);
}

/// A `double_word` takes only the patterns that are too long for one of 64 bits.
template <edit_set Edits, class Word, path_or_null Out>
NEARMATCH_NOINLINE std::size_t one_word_distance(span<const std::uint8_t> pattern,
                                                 span<const std::uint8_t> text, free_ends ends,
                                                 [[maybe_unused]] Out out) {
    std::size_t end = 0;
    if constexpr (traces<Out>) {
        const scratch_array<kept_column<Word>> columns(text.size(), out->work());
        const std::size_t cost = scan_word<Edits, Word>(pattern, text, ends, columns.data(), end);
        out->end_at({pattern.size(), end});
        walk_back(columns.data(), pattern.data(), text.data(), ends, *out);
        return cost;
    } else {
        return scan_word<Edits, Word>(pattern, text, ends, nullptr, end);
    }
}

} // namespace nearmatch::detail
