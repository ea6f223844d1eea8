// Unit costs on 64 or 128 diagonals, a row at a time (Hyyrö, 2003): the engine for reads and
// passages that are alike.
//
// The word of myers_column.hpp lies along the text, and moves on by a symbol with each row. The
// cells that match come from comparing the row's symbol with the text under the word, so there is
// no table to fill. Before the text, costs rise towards the left; no path from there is cheaper
// than one from the start, whatever the symbols.
#pragma once

#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>
#include <nearmatch/strings/diagonal/diagonal_band.hpp>

namespace nearmatch::detail {

/// The differences along a row of the band, and for swaps what the row before has left. One word
/// uses only the first limbs.
struct diagonal_row {
    using limbs = std::array<std::uint64_t, 2>;

    bit_deltas<limbs> deltas;
    limbs previous;
    limbs level;
};

template <edit_set Edits>
struct diagonal_word_kernel {
    static constexpr std::size_t widest = 32;

    const std::uint8_t* pattern;
    /// The text, from the symbol of the first row's lowest diagonal.
    const std::uint8_t* text;
    std::size_t limbs;
    /// The rows that are done, and those that will be.
    std::size_t row;
    std::size_t rows;
    /// The cost on the lowest diagonal.
    std::int64_t first;
    diagonal_row line;
    /// If not null, `kept` has room for each limb of each row.
    kept_column<Edits, std::uint64_t>* kept;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        limbs == 1 ? run_on<std::uint64_t, Bytes>() : run_on<double_word, Bytes>();
    }

private:
    template <class Word>
    NEARMATCH_INLINE static Word joined(const diagonal_row::limbs& parts) {
        return in_limb<Word>(parts[0], 0) |
               in_limb<Word>(parts[limbs_of<Word> - 1], limbs_of<Word> - 1);
    }
    template <class Word>
    NEARMATCH_INLINE static diagonal_row::limbs parted(const Word& word) {
        return {limb_of(word, 0), limb_of(word, limbs_of<Word> - 1)};
    }

    template <class Word, std::size_t Bytes>
    NEARMATCH_INLINE void run_on() {
        const diagonal_word_kernel job = *this;
        bit_deltas<Word> deltas{joined<Word>(line.deltas.plus), joined<Word>(line.deltas.minus)};
        [[maybe_unused]] auto previous = joined<Word>(line.previous);
        [[maybe_unused]] auto was_level = joined<Word>(line.level);
        std::uint64_t rise = 0;
        for (std::size_t i = job.row; i < job.rows; ++i) {
            const auto wanted = simd::splat<Bytes>(job.pattern[i]);
            const auto equal = joined<Word>(
                {simd::equal_in_word(job.text + i, wanted),
                 limbs_of<Word> == 1 ? 0 : simd::equal_in_word(job.text + i + word_bits, wanted)});
            Word free = equal;
            if constexpr (Edits == edit_set::swaps) {
                free = equal | (~was_level & (equal + equal) & previous >> 1);
                previous = equal;
            }
            const auto [down, level] =
                advance_column<Edits, Word>(deltas, free, {in_limb<Word>(1, 0), {}});
            was_level = level;
            if constexpr (Edits == edit_set::indels) {
                rise += 2 * bit_at(deltas.plus, 0);
                deltas.plus =
                    deltas.plus >> 1 | in_limb<Word>(std::uint64_t{1} << 63U, limbs_of<Word> - 1);
                deltas.minus = ~deltas.plus;
            } else {
                // The shift of the word undoes that of the recurrence.
                rise += bit_at(~level, 0);
                deltas = {down.minus | ~(level >> 1 | down.plus), level >> 1 & down.plus};
            }
            if (job.kept != nullptr) {
                job.kept[i * limbs_of<Word>].keep(limb_of(level, 0), limb_of(down.plus, 0));
                job.kept[(i + 1) * limbs_of<Word> - 1].keep(parted(level)[1], parted(down.plus)[1]);
            }
        }
        row = job.rows;
        first += static_cast<std::int64_t>(rise);
        line.deltas = {parted(deltas.plus), parted(deltas.minus)};
        if constexpr (Edits == edit_set::swaps) {
            line.previous = parted(previous);
            line.level = parted(was_level);
        }
    }
};

/// The band must fit, and be one or two words wide.
template <edit_set Edits>
class myers_diagonals {
public:
    /// The engine may read up to the band's width before the text, and after the columns that the
    /// band reaches.
    myers_diagonals(const std::uint8_t* pattern, const std::uint8_t* text,
                    const diagonal_band& band, workspace& work)
        : band_(&band),
          work_(&work), kernel_{pattern, text + band.low, band.width() / word_bits, 0, 0, -band.low,
                                {},      nullptr} {
        const auto before = static_cast<std::size_t>(-band.low);
        auto& [plus, minus] = kernel_.line.deltas;
        minus = {low_bits(before), low_bits(excess(before, word_bits))};
        if (!band.ends.text_begin) {
            plus = {~minus[0], ~minus[1]};
        }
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
        const auto& [plus, minus] = kernel_.line.deltas;
        std::int64_t first = static_cast<std::int64_t>(kernel_.row) + band_->low;
        std::int64_t cost = kernel_.first;
        for (std::size_t k = 0; k < kernel_.limbs && first < static_cast<std::int64_t>(n);
             ++k, first += std::int64_t{word_bits}) {
            const auto count = static_cast<std::size_t>(static_cast<std::int64_t>(n) - first);
            cost = each_within(
                {plus[k], minus[k]}, std::min(word_bits, count), cost, limit,
                [&](std::size_t place, std::int64_t here) {
                    if (const std::int64_t j = first + static_cast<std::int64_t>(place); j >= 0) {
                        visit(static_cast<std::size_t>(j), here);
                    }
                });
        }
    }

    template <path_or_null Out>
    attempt solve(cell_index corner, std::int64_t limit, [[maybe_unused]] Out out) {
        const auto [m, n] = corner;
        const std::int64_t exit = band_->exit_cost();
        const scratch_array<kept_column<Edits, std::uint64_t>> kept(
            traces<Out> ? m * kernel_.limbs : 0, *work_);
        kernel_.kept = kept.data();
        std::int64_t cost = 0;
        // Between whole strings, costs never fall along the corner's diagonal, so its first rows
        // foretell the rest.
        const bool foretells = band_->ends.none();
        const std::int64_t start = std::abs(band_->last);
        for (std::size_t row = foretells ? excess(m, n) : m; kernel_.row < m;) {
            const std::int64_t spare = std::min(limit, exit) - std::max(cost, start);
            row = std::min(m, row + row / 4 +
                                  static_cast<std::size_t>(
                                      std::clamp<std::int64_t>(spare + spare / 4 + 2, 8, 28)));
            advance_to(row);
            cost = corner_diagonal();
            if (foretells && std::min(cost, exit) > limit) {
                return {attempt::outcome::beyond_limit};
            }
            const std::int64_t rise = (cost - start - 8) * static_cast<std::int64_t>(m);
            if (foretells && limit >= exit &&
                rise >= (exit - start) * static_cast<std::int64_t>(row + row / 2)) {
                return {attempt::outcome::gave_up, start + rise / static_cast<std::int64_t>(row)};
            }
        }
        std::size_t end = n;
        if (band_->ends.text_end) {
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
            walk_back(
                {kernel_.pattern, m}, {kernel_.text - band_->low, end}, band_->ends,
                static_cast<std::size_t>(cost), *out,
                [rows = kept.data(), limbs = kernel_.limbs,
                 shift = static_cast<std::size_t>(-band_->low)](std::size_t i, std::size_t j) {
                    return rows[(i - 1) * limbs + (j + shift - i) / word_bits].step_at(j + shift -
                                                                                       i);
                });
        }
        return {attempt::outcome::found, cost};
    }

private:
    [[nodiscard]] std::int64_t corner_diagonal() const {
        const auto& [plus, minus] = kernel_.line.deltas;
        const auto count = static_cast<std::size_t>(band_->last - band_->low);
        std::int64_t cost = kernel_.first;
        for (std::size_t k = 0; k < kernel_.limbs; ++k) {
            cost += balance(plus[k], minus[k], excess(count, k * word_bits));
        }
        return cost;
    }

    const diagonal_band* band_;
    workspace* work_;
    diagonal_word_kernel<Edits> kernel_;
};

/// Tries bands of one word and more, up to `widest` diagonals, unless the guess at the cost rules
/// them out. Both strings must be narrow.
template <edit_set Edits, path_or_null Out>
NEARMATCH_NOINLINE attempt by_diagonal_words(code_view pattern, code_view text, free_ends ends,
                                             std::int64_t limit, std::int64_t guess,
                                             std::size_t widest, Out out, workspace& work) {
    const cell_index corner{pattern.size(), text.size()};
    attempt result{attempt::outcome::gave_up, guess};
    for (std::size_t width = word_bits; width <= widest && result.gave_up(); width += word_bits) {
        const diagonal_band band(corner, ends, width);
        if (band.exit_cost() >
            std::clamp<std::int64_t>(limit, 0,
                                     std::max<std::int64_t>(result.cost - result.cost / 8, 4))) {
            const scratch_array<std::uint8_t> padded(pattern.size() + 2 * width, work);
            std::memset(padded.data(), 0, pattern.size() + 2 * width);
            std::memcpy(&padded[width], text.bytes(),
                        std::min(text.size(), pattern.size() + width));
            result = myers_diagonals<Edits>(pattern.bytes(), &padded[width], band, work)
                         .solve(corner, limit, out);
        }
    }
    return result;
}

} // namespace nearmatch::detail
