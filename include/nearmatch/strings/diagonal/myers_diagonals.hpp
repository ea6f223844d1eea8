// Unit costs on 64 or 128 diagonals, a row at a time (Hyyrö, 2003): the engine for reads and
// passages that are alike.
//
// The word of myers_column.hpp lies along the text, and moves on by a symbol with each row. The
// cells that match come from comparing the row's symbol with the text under the word, so there is
// no table to fill. Before the text, costs rise towards the left; no path from there is the
// cheapest, whatever the symbols.
#pragma once

#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>
#include <nearmatch/strings/diagonal/diagonal_band.hpp>

namespace nearmatch::detail {

template <edit_set Edits, class Word>
struct diagonal_word_kernel {
    static constexpr std::size_t widest = 32;

    const std::uint8_t* pattern;
    /// From the symbol of the first row's lowest diagonal.
    const std::uint8_t* text;
    /// The rows that are done, and those that will be.
    std::size_t row;
    std::size_t rows;
    /// The cost on the lowest diagonal, and the differences from there on.
    std::int64_t first;
    moving_column<Edits, Word> line;
    /// If not null, it has room for each row.
    kept_column<Edits, Word>* kept;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        diagonal_word_kernel job = *this;
        bit_deltas<Word>& deltas = job.line.deltas;
        const auto top = in_limb<Word>(std::uint64_t{1} << 63U, limbs_of<Word> - 1);
        for (; job.row < job.rows; ++job.row) {
            const auto wanted = simd::splat<Bytes>(job.pattern[job.row]);
            Word equal{};
            NEARMATCH_UNROLL
            for (std::size_t k = 0; k < limbs_of<Word>; ++k) {
                equal =
                    equal | in_limb<Word>(
                                simd::equal_in_word(job.text + job.row + k * word_bits, wanted), k);
            }
            Word free = equal;
            if constexpr (Edits == edit_set::swaps) {
                free = equal | (~job.line.level & (equal + equal) & job.line.previous >> 1);
                job.line.previous = equal;
            }
            const auto [down, level] =
                advance_column<Edits, Word>(deltas, free, {in_limb<Word>(1, 0), {}});
            if constexpr (Edits == edit_set::indels) {
                job.first += 2 * static_cast<std::int64_t>(bit_at(deltas.plus, 0));
                deltas.plus = deltas.plus >> 1 | top;
                deltas.minus = ~deltas.plus;
            } else {
                // The shift of the word undoes that of the recurrence.
                job.first += static_cast<std::int64_t>(bit_at(~level, 0));
                deltas = {down.minus | ~(level >> 1 | down.plus), level >> 1 & down.plus};
                job.line.level = level;
            }
            if (job.kept != nullptr) {
                job.kept[job.row].keep(level, down.plus);
            }
        }
        *this = job;
    }
};

/// Both strings must be narrow, and the band as wide as the word.
template <edit_set Edits, class Word>
class myers_diagonals {
public:
    static constexpr std::size_t width = 8 * sizeof(Word);

    /// The text must be readable for `width` symbols before its start, and for as many beyond the
    /// pattern's length.
    myers_diagonals(const std::uint8_t* pattern, const std::uint8_t* text,
                    const diagonal_band& band, workspace& work)
        : band_(band),
          work_(&work), kernel_{pattern, text + band.low, 0, 0, -band.low, {}, nullptr} {
        const auto before = static_cast<std::size_t>(-band.low);
        Word& minus = kernel_.line.deltas.minus;
        for (std::size_t k = 0; k < limbs_of<Word>; ++k) {
            minus = minus | in_limb<Word>(low_bits(excess(before, k * word_bits)), k);
        }
        kernel_.line.deltas.plus = band.ends.text_begin ? Word{} : ~minus;
    }

    void advance_to(std::size_t row) {
        work_->report(4 * (row - kernel_.row), 0, 1);
        kernel_.rows = row;
        simd::dispatch(simd::vector_bytes(work_->settings()), kernel_);
    }

    /// Calls `visit(j, cost)` for the cells of the last row up to column n that are within the
    /// limit. The visitor may lower that.
    template <class Visit>
    void each_end(std::size_t n, const std::int64_t& limit, Visit visit) const {
        const auto [plus, minus] = kernel_.line.deltas;
        const std::int64_t lowest = static_cast<std::int64_t>(kernel_.row) + band_.low;
        const auto size = static_cast<std::size_t>(static_cast<std::int64_t>(n) - lowest);
        std::int64_t cost = kernel_.first;
        NEARMATCH_UNROLL
        for (std::size_t k = 0; k < limbs_of<Word>; ++k) {
            const std::int64_t first = lowest + static_cast<std::int64_t>(k * word_bits);
            cost = each_within(
                {limb_of(plus, k), limb_of(minus, k)},
                std::min(word_bits, excess(size, k * word_bits)), cost, limit,
                [&](std::size_t place, std::int64_t here) {
                    if (const std::int64_t j = first + static_cast<std::int64_t>(place); j >= 0) {
                        visit(static_cast<std::size_t>(j), here);
                    }
                });
        }
    }

    template <path_or_null Out>
    NEARMATCH_NOINLINE attempt solve(cell_index corner, std::int64_t limit,
                                     [[maybe_unused]] Out out) {
        const auto [m, n] = corner;
        const std::int64_t exit = band_.exit_cost();
        const std::int64_t start = std::abs(band_.last);
        const scratch_array<kept_column<Edits, Word>> kept(traces<Out> ? m : 0, *work_);
        kernel_.kept = kept.data();
        std::int64_t cost = 0;
        // Costs never fall along the last diagonal, so its first rows foretell the rest.
        for (std::size_t row = band_.ends.none() ? static_cast<std::size_t>(
                                                       std::max(-band_.last, std::int64_t{0}))
                                                 : m;
             kernel_.row < m;) {
            const std::int64_t spare = std::min(limit, exit) - std::max(cost, start);
            row = std::min(m, row + row / 4 +
                                  static_cast<std::size_t>(
                                      std::clamp<std::int64_t>(spare + spare / 4 + 2, 8, 28)));
            advance_to(row);
            cost = kernel_.first + balance(kernel_.line.deltas.plus, kernel_.line.deltas.minus,
                                           static_cast<std::size_t>(band_.last - band_.low));
            if (band_.ends.none() && std::min(cost, exit) > limit) {
                return {attempt::outcome::beyond_limit};
            }
            const std::int64_t rise =
                std::max<std::int64_t>(cost - start - 8, 0) * static_cast<std::int64_t>(m);
            if (band_.ends.none() && limit >= exit &&
                rise >= (exit - start) * static_cast<std::int64_t>(row + row / 2)) {
                return {attempt::outcome::gave_up, start + rise / static_cast<std::int64_t>(row)};
            }
        }
        std::size_t end = n;
        if (band_.ends.text_end) {
            std::int64_t most = std::numeric_limits<std::int32_t>::max();
            each_end(n, most, [&](std::size_t j, std::int64_t here) {
                end = j;
                most = here - 1;
            });
            cost = most + 1;
        }
        if (cost >= exit || cost > limit) {
            return {exit > limit ? attempt::outcome::beyond_limit : attempt::outcome::gave_up,
                    cost};
        }
        if constexpr (traces<Out>) {
            out->end_at({m, end});
            walk_back({kernel_.pattern, m}, {kernel_.text - band_.low, end}, band_.ends,
                      static_cast<std::size_t>(cost), *out,
                      [rows = kept.data(),
                       shift = static_cast<std::size_t>(-band_.low)](std::size_t i, std::size_t j) {
                          return rows[i - 1].step_at(j + shift - i);
                      });
        }
        return {attempt::outcome::found, cost};
    }

private:
    diagonal_band band_;
    workspace* work_;
    diagonal_word_kernel<Edits, Word> kernel_;
};

/// Tries one word and then two, unless the guess at the cost rules them out.
template <edit_set Edits, path_or_null Out>
NEARMATCH_NOINLINE attempt by_diagonal_words(code_view pattern, code_view text, free_ends ends,
                                             std::int64_t limit, std::int64_t guess, bool tries_two,
                                             Out out, workspace& work) {
    constexpr std::size_t room = 2 * word_bits;
    const cell_index corner{pattern.size(), text.size()};
    const diagonal_band narrow(corner, ends, word_bits);
    const diagonal_band wide(corner, ends, room);
    attempt result{attempt::outcome::gave_up, guess};
    const auto promises = [&](const diagonal_band& band) {
        return result.gave_up() &&
               band.exit_cost() >
                   std::min(std::max<std::int64_t>(result.cost - result.cost / 8, 4), limit);
    };
    if (!promises(tries_two ? wide : narrow)) {
        return result;
    }
    const std::size_t size = std::min(text.size(), pattern.size() + room);
    const scratch_array<std::uint8_t> padded(pattern.size() + 2 * room, work);
    std::memset(padded.data(), 0, pattern.size() + 2 * room);
    std::memcpy(&padded[room], text.bytes(), size);
    if (promises(narrow)) {
        result = myers_diagonals<Edits, std::uint64_t>(pattern.bytes(), &padded[room], narrow, work)
                     .solve(corner, limit, out);
    }
    return tries_two && promises(wide)
               ? myers_diagonals<Edits, double_word>(pattern.bytes(), &padded[room], wide, work)
                     .solve(corner, limit, out)
               : result;
}

} // namespace nearmatch::detail
