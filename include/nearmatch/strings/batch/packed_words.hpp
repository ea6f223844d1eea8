// Unit costs between many short strings and many others (Hyyrö, Fredriksson and Navarro, 2005).
//
// Each lane holds one target as the rows of myers_column.hpp, and all lanes read the same query. So
// a step is one load from a table of matches, which a block of targets fills once for all queries.
// The cost is the query's length plus the differences down the last column.
#pragma once

#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/simd/native.hpp>
#include <nearmatch/strings/bit_vector/myers_column.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

template <edit_set Edits, class Word>
struct packed_word_kernel {
    /// For each code, the rows that it matches in each of `count` targets. That is a multiple of
    /// the widest vector.
    const Word* rows_of;
    /// The rows that each target has.
    const Word* rows;
    std::size_t count;
    span<const std::uint8_t> query;
    /// Receives the cost of each target, plus the bits of a word, less the size of the query.
    Word* costs;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() const {
        using vector = simd::lanes<Word, Bytes>;
        const packed_word_kernel job = *this;
        const vector zero = simd::splat<Bytes>(Word{0});
        const bit_deltas<vector> first_row{simd::splat<Bytes>(Word{1}), zero};
        for (std::size_t first = 0; first < job.count; first += vector::count) {
            bit_deltas<vector> column{~zero, zero};
            vector previous = zero;
            vector level = zero;
            for (const std::uint8_t symbol : job.query) {
                const vector equal = vector::load(job.rows_of + symbol * job.count + first);
                const vector free =
                    Edits == edit_set::swaps ? equal | swap_ends(equal, previous, level) : equal;
                level = advance_column<Edits>(column, free, first_row).level;
                previous = equal;
            }
            const vector own = vector::load(job.rows + first);
            count_bits(column.plus & own, ~(column.minus & own)).store(job.costs + first);
        }
    }

private:
    /// The bits that are set in both words together.
    template <class Vector>
    NEARMATCH_INLINE static Vector count_bits(const Vector& a, const Vector& b) {
        constexpr auto all = static_cast<Word>(~Word{0});
        const Vector twos = simd::splat<sizeof(Vector), Word>(all / 3);
        const Vector fours = simd::splat<sizeof(Vector), Word>(all / 5);
        const Vector eights = simd::splat<sizeof(Vector), Word>(all / 17);
        const Vector x = a - (a >> 1 & twos);
        const Vector y = b - (b >> 1 & twos);
        Vector sum = (x & fours) + (x >> 2 & fours) + (y & fours) + (y >> 2 & fours);
        sum = (sum & eights) + (sum >> 4 & eights);
        NEARMATCH_UNROLL
        for (unsigned shift = 8; shift < 8 * sizeof(Word); shift *= 2) {
            sum = sum + (sum >> shift);
        }
        return sum & simd::splat<sizeof(Vector), Word>(0xFF);
    }
};

/// Some targets that each fit a `Word`, and their table of matches.
template <edit_set Edits, class Word>
class packed_words {
public:
    /// All codes lie below `codes`. `target(k)` is a narrow `code_view`.
    template <class Target>
    packed_words(std::size_t count, Target target, std::size_t codes, workspace& work)
        : count_(round_up(count, simd::widest_vector / sizeof(Word))),
          vector_bytes_(simd::vector_bytes(work.settings())),
          words_((codes + 2) * count_, work, simd::widest_vector) {
        Word* const rows = words_.data() + count_;
        std::fill_n(rows, (codes + 1) * count_, 0);
        for (std::size_t k = 0; k < count; ++k) {
            const code_view symbols = target(k);
            for (std::size_t i = 0; i < symbols.size(); ++i) {
                const auto bit = static_cast<Word>(Word{1} << i);
                rows[k] |= bit;
                rows[(symbols.bytes()[i] + std::size_t{1}) * count_ + k] |= bit;
            }
        }
    }

    /// Calls `take(k, cost)` for the first `count` targets. The query must be narrow.
    template <class Take>
    void each_cost(code_view query, std::size_t count, Take take) {
        if (count == 0) {
            return;
        }
        Word* const costs = words_.data();
        packed_word_kernel<Edits, Word> kernel{costs + 2 * count_, costs + count_, count_,
                                               query.byte_span(), costs};
        simd::dispatch(vector_bytes_, kernel);
        const std::int64_t shift =
            static_cast<std::int64_t>(query.size()) - static_cast<std::int64_t>(8 * sizeof(Word));
        for (std::size_t k = 0; k < count; ++k) {
            take(k, static_cast<std::int64_t>(costs[k]) + shift);
        }
    }

private:
    std::size_t count_;
    std::size_t vector_bytes_;
    /// The costs, the rows, and the table of matches.
    scratch_array<Word> words_;
};

} // namespace nearmatch::detail
