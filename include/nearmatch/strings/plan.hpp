// Picks the engines for a string pattern, from the prices and the sizes. The code in run/, batch/
// and search/ carries the plans out. docs/performance.md has the measurements behind them.
#pragma once

#include <nearmatch/core/engine_choice.hpp>
#include <nearmatch/pricing/cost_table.hpp>
#include <nearmatch/strings/batch/word_lanes.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

enum class pair_engine : std::uint8_t {
    none,    ///< The forced engine cannot serve the pair.
    words,   ///< Myers's bit-vectors, a machine word at a time.
    stripes, ///< Myers's bit-vectors in vector lanes, within Ukkonen's band.
    gotoh,   ///< Gotoh's rows, within Ukkonen's band.
    sweep,   ///< The plain recurrence.
};

/// The plan for one pattern and one text.
struct pair_plan {
    /// The engine that runs if the wavefronts are left out or give up.
    pair_engine engine = pair_engine::none;
    /// Wavefronts go first, and give up after so many diagonals; 0 leaves them out.
    std::size_t wavefront_budget = 0;
    /// A table may turn out to have one price for each kind of step. Then it goes to wavefronts, or
    /// if the prices are all the same, to the engines for unit costs.
    bool simplifies = false;
};

/// The plan for one pattern and many texts.
struct batch_plan {
    /// Each text gets a vector lane. Otherwise each has a `pair_plan`.
    bool lanes = false;
    /// A text leaves its group if it is so long that the other lanes would idle.
    bool avoids_idle_lanes = true;
};

/// Whether a search looks for exact pieces of the pattern, to skip the text between them.
enum class piece_use : std::uint8_t { never, where_faster, always };

/// The plan for a search in one window of a text.
struct scan_plan {
    /// A limit that admits only copies of the pattern goes to Knuth, Morris and Pratt.
    bool tries_exact = false;
    /// The filter on lanes runs if no match can have more symbols than this.
    std::size_t filters_up_to = 0;
    piece_use pieces = piece_use::never;
    /// Without the filter, all of the window may be scanned.
    bool scans_all = false;
};

class string_planner {
public:
    explicit string_planner(const options& settings)
        : settings_(&settings), choice_{settings.engine} {}

    /// A planner that allows every engine, for the pairs that a forced engine hands on.
    [[nodiscard]] string_planner unforced() const {
        string_planner other = *this;
        other.choice_ = {};
        return other;
    }

    /// Whether two strings of so many bytes skip all set-up, which would take longer than they do.
    [[nodiscard]] bool fit_one_word(std::size_t m, std::size_t n) const {
        return m - 1 < word_bits && n <= word_bits && settings_->mode == mode::global &&
               choice_.automatic();
    }

    /// Whether the sweep may rely on the shape of a gap function, or must try every length.
    [[nodiscard]] bool uses_shapes() const { return !choice_.forces(engine::cubic); }

    /// Plans a pair under unit costs. With `traces`, the alignment is wanted.
    [[nodiscard]] pair_plan unit_pair(code_view pattern, code_view text, free_ends ends,
                                      bool traces, bool transpositions) const {
        const std::size_t rows =
            ends.none() ? std::min(pattern.size(), text.size()) : pattern.size();
        pair_plan plan;
        if (choice_.allows(engine::bit_vector)) {
            plan.engine = transpositions || (!traces && rows <= 3 * word_bits)
                              ? pair_engine::words
                              : pair_engine::stripes;
        }
        const bool one_word = !traces && rows <= word_bits && choice_.automatic();
        if (!transpositions && !one_word && pattern.narrow() && text.narrow()) {
            plan.wavefront_budget = budget(pattern.size() + text.size(), ends, traces ? 10 : 5);
        }
        return plan;
    }

    /// Plans a pair under a table of prices, for so many symbols in both strings.
    template <class Table>
    [[nodiscard]] pair_plan weighted_pair(std::size_t symbols, free_ends ends, bool traces) const {
        if (!std::same_as<Table, gotoh_table> || choice_.forces(engine::sweep)) {
            return {sweeps<Table>() ? pair_engine::sweep : pair_engine::none};
        }
        return {choice_.allows(engine::band) ? pair_engine::gotoh : pair_engine::none,
                budget(symbols, ends, traces ? 64 : 24), !choice_.forces(engine::band)};
    }

    /// Plans a batch under unit costs, for `count` texts whose codes are bytes.
    [[nodiscard]] batch_plan unit_batch(code_view pattern, std::size_t count,
                                        free_ends ends) const {
        return batch(pattern.narrow() && !pattern.empty() &&
                         pattern.size() <= longest_lane_pattern && !ends.pattern_begin,
                     count >= 8);
    }

    /// Plans a batch under a `gotoh_table`. With a long pattern and an anchored start, a band beats
    /// the whole table that each lane fills.
    [[nodiscard]] batch_plan weighted_batch(code_view pattern, std::size_t count,
                                            free_ends ends) const {
        return batch(true, count >= 4 && (pattern.size() <= 2048 || ends.text_begin));
    }

    template <class Table>
    [[nodiscard]] scan_plan scan(const Table& costs, code_view pattern, code_view text,
                                 free_ends ends) const {
        scan_plan plan{.scans_all = sweeps<Table>()};
        plan.tries_exact = ends.infix() && !pattern.empty() && costs.monotone() &&
                           (choice_.allows(engine::lanes) || choice_.forces(engine::pieces));
        if (plan.tries_exact && pattern.narrow() && text.narrow() &&
            text.size() >= (choice_.automatic() ? 96 : 16)) {
            plan.filters_up_to = choice_.automatic() ? text.size() / 2 : text.size();
        }
        if (choice_.forces(engine::pieces)) {
            plan.pieces = piece_use::always;
        } else if (choice_.automatic() && text.size() >= 32768 &&
                   simd::vector_bytes(*settings_) > 16) {
            plan.pieces = piece_use::where_faster;
        }
        return plan;
    }

private:
    template <class Table>
    [[nodiscard]] bool sweeps() const {
        return choice_.allows(engine::sweep) || (!Table::of_lines && choice_.forces(engine::cubic));
    }

    /// How many diagonals wavefronts may take, at `per_symbol` each, before a band is faster.
    [[nodiscard]] std::size_t budget(std::size_t symbols, free_ends ends,
                                     std::size_t per_symbol) const {
        if (!ends.none() || !choice_.allows(engine::wavefront)) {
            return 0;
        }
        const std::size_t most = std::min(std::size_t{1} << 22U, settings_->memory_limit / 32);
        return choice_.automatic() ? std::min(per_symbol * std::min(symbols + 256, most), most)
                                   : std::numeric_limits<std::size_t>::max() / 2;
    }

    [[nodiscard]] batch_plan batch(bool possible, bool pays) const {
        return {possible && (choice_.forces(engine::lanes) || (pays && choice_.automatic())),
                choice_.automatic()};
    }

    const options* settings_;
    engine_choice choice_;
};

} // namespace nearmatch::detail
