// The search of a short text under unit costs: myers_column.hpp with the text as the rows.
//
// The rows that a pattern symbol matches come from comparing it with 64 text symbols at once. So
// there is no table to fill, and a word takes one step for each symbol of the pattern. The last
// column then holds the differences between the costs of neighbouring ends.
#pragma once

#include <nearmatch/core/begin_picker.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/simd/native.hpp>
#include <nearmatch/strings/bit_vector/long_word.hpp>
#include <nearmatch/strings/bit_vector/myers_column.hpp>
#include <nearmatch/strings/diagonal/myers_diagonals.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// Moves on by one word of the text.
struct text_word_kernel {
    const std::uint8_t* pattern;
    std::size_t m;
    /// Readable for a whole word.
    const std::uint8_t* text;
    /// For each pattern symbol, the horizontal difference above the word: 1 for a rise, 2 for a
    /// fall.
    std::uint8_t* carries;
    /// The first column on entry, and the last on return.
    bit_deltas<std::uint64_t> column;
    /// On return, the lowest and the last of the costs, relative to that above the word.
    int lowest = 0;
    int last = 0;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        std::array<simd::bytes<Bytes>, word_bits / Bytes> symbols;
        NEARMATCH_UNROLL
        for (std::size_t v = 0; v < symbols.size(); ++v) {
            symbols[v] = simd::bytes<Bytes>::load(text + v * Bytes);
        }
        text_word_kernel job = *this;
        for (std::size_t i = 0; i < job.m; ++i) {
            const auto wanted = simd::splat<Bytes>(job.pattern[i]);
            std::uint64_t equal = 0;
            NEARMATCH_UNROLL
            for (std::size_t v = 0; v < symbols.size(); ++v) {
                equal |= simd::native<Bytes>::equal_bits(symbols[v], wanted) << (v * Bytes);
            }
            const std::uint64_t carry = job.carries[i];
            const auto next =
                advance_column<edit_set::standard>(job.column, equal, {carry & 1U, carry >> 1U});
            job.carries[i] = static_cast<std::uint8_t>((next.horizontal.plus >> 63U) +
                                                       2 * (next.horizontal.minus >> 63U));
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

/// An `Engine` of begin_picker.hpp, for a pattern and a text that are narrow.
class text_bits {
public:
    text_bits(code_view pattern, code_view text, workspace& work)
        : pattern_(pattern.bytes()), m_(pattern.size()), n_(text.size()),
          vector_bytes_(simd::vector_bytes(work.settings())), work_(&work),
          bytes_(2 * (m_ + n_) + 2 * room, work), backwards_(&bytes_[2 * m_ + room]),
          forwards_(backwards_ + n_) {
        std::memset(&bytes_[2 * m_], 0, room);
        std::memset(forwards_ + n_, 0, room);
        reverse_bytes(pattern_, m_, &bytes_[m_]);
        reverse_bytes(text.bytes(), n_, backwards_);
        copy_bytes(forwards_, text.bytes(), n_);
    }

    void begins(std::size_t from, std::size_t to, std::int64_t limit,
                scratch_vector<costed_place>& list) const {
        scan(&bytes_[m_], backwards_ + n_ - to, to - from, limit, false, list);
        for (costed_place& each : list) {
            each.place = to - each.place;
        }
    }

    void ends(std::size_t from, std::size_t to, std::int64_t limit, bool anchored,
              scratch_vector<costed_place>& list) const {
        const std::size_t size =
            anchored ? std::min(to - from, m_ + static_cast<std::size_t>(limit)) : to - from;
        scan(pattern_, forwards_ + from, size, limit, anchored, list);
        for (costed_place& each : list) {
            each.place += from;
        }
    }

private:
    /// What a band of diagonals reads beside the text.
    static constexpr std::size_t room = 2 * word_bits;

    /// As `scan`, if the band holds all that is within the limit, and has fewer steps than the
    /// text's words.
    template <class Word>
    bool scan_diagonals(const std::uint8_t* pattern, const std::uint8_t* text, std::size_t size,
                        std::int64_t limit, bool anchored,
                        scratch_vector<costed_place>& list) const {
        const diagonal_band band({m_, size}, free_ends::of(anchored ? mode::prefix : mode::infix),
                                 8 * sizeof(Word));
        if (size <= 8 * sizeof(Word) || band.exit_cost() <= limit) {
            return false;
        }
        myers_diagonals<edit_set::standard, Word> rows(pattern, text, band, *work_);
        rows.advance_to(m_);
        rows.each_end(size, limit, [&](std::size_t end, std::int64_t cost) {
            if (end > 0) {
                list.push_back({end, cost});
            }
        });
        return true;
    }

    /// Lists the ends from 1 that are within the limit.
    template <class = lazy>
    void scan(const std::uint8_t* pattern, const std::uint8_t* text, std::size_t size,
              std::int64_t limit, bool anchored, scratch_vector<costed_place>& list) const {
        if (m_ > 32 && (scan_diagonals<std::uint64_t>(pattern, text, size, limit, anchored, list) ||
                        scan_diagonals<double_word>(pattern, text, size, limit, anchored, list))) {
            return;
        }
        std::memset(bytes_.data(), 1, m_);
        auto cost = static_cast<std::int64_t>(m_);
        for (std::size_t first = 0; first < size; first += word_bits) {
            text_word_kernel kernel{
                pattern, m_, text + first, bytes_.data(), {anchored ? ~std::uint64_t{0} : 0, 0}};
            simd::dispatch(vector_bytes_, kernel);
            if (cost + kernel.lowest <= limit) {
                each_within(kernel.column, std::min(word_bits, size - first), cost, limit,
                            [&](std::size_t place, std::int64_t here) {
                                list.push_back({first + place, here});
                            });
            }
            cost += kernel.last;
            work_->report(3 * m_, first, size);
        }
    }

    const std::uint8_t* pattern_;
    std::size_t m_;
    std::size_t n_;
    std::size_t vector_bytes_;
    workspace* work_;
    /// The carries and the pattern backwards. Then, between two `room`s, the text backwards and
    /// forwards.
    scratch_array<std::uint8_t> bytes_;
    std::uint8_t* backwards_;
    std::uint8_t* forwards_;
};

/// Reports what a search of all of the text would, with offsets in symbols.
template <class = lazy>
void search_text_bits(code_view pattern, code_view text, std::int64_t limit, bool all_ends,
                      const match_sink<std::int64_t>& report, workspace& work) {
    const std::size_t most = std::min(static_cast<std::size_t>(limit), pattern.size());
    if (text.size() + most < pattern.size()) {
        return;
    }
    text_bits engine(pattern, text, work);
    pick_by_begins(engine, text.size(), std::max<std::size_t>(pattern.size() - most, 1),
                   static_cast<std::int64_t>(most), all_ends, report, work);
}

} // namespace nearmatch::detail
