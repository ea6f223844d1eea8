// Picks the engines for a string pattern, from the prices and the sizes. The code in run/, batch/
// and search/ carries the plans out. docs/performance.md has the measurements behind them.
#pragma once

#include <nearmatch/core/engine_choice.hpp>
#include <nearmatch/pricing/cost_table.hpp>
#include <nearmatch/strings/batch/word_lanes.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>
#include <nearmatch/strings/dp/wagner_fischer.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/search/text_kernels.hpp>
#include <nearmatch/strings/striped/farrar.hpp>
#include <nearmatch/strings/wavefront/few_edits.hpp>
#include <nearmatch/verbs/prepared.hpp>

namespace nearmatch::detail {

enum class pair_engine : std::uint8_t {
    none, ///< The forced engine cannot serve the pair.
    word, ///< Myers's bit-vectors, in one word.

    stripes, ///< Myers's bit-vectors in vector lanes, within Ukkonen's band.
    gotoh,   ///< Gotoh's rows, within Ukkonen's band.
    farrar,  ///< Gotoh's columns, whole and striped across the lanes.

};

/// The plan for one pattern and one text.
struct pair_plan {
    /// The engine that runs if the wavefronts are left out or give up.
    pair_engine engine = pair_engine::none;
    /// Wavefronts go first, and give up after so many diagonals; 0 leaves them out.
    std::size_t wavefront_budget = 0;
    /// The band gives way to Farrar's columns rather than fill more cells than this.
    double band_budget = infinity<double>();
    /// Those columns need lanes of 32 bits.
    bool wide_lanes = false;
    /// The engines of diagonal/ go first, after wavefronts with this smaller budget.
    bool diagonals = false;
    std::size_t head_start = 0;
};

/// How many edits wavefront/few_edits.hpp tries before all other engines; with 0 it is left out.
/// The strings have m <= n elements between their common ends, and the limit admits so many edits.
inline std::size_t plan_few_edits(std::size_t m, std::size_t n, std::size_t limit) {
    // It takes about as long for k edits as bit-vectors take for 2 k^2 symbols.
    const std::size_t affordable =
        std::min((std::size_t{5} << std::bit_width(m + n) / 2) / 8, most_few_edits);
    return m + n <= 8 ? 0 : limit <= affordable ? limit : m > word_bits ? 5 : 0;
}

/// Whether the plain recurrence is done with m by n symbols before any other engine is set up.
inline bool are_words(std::size_t m, std::size_t n, std::size_t limit) {
    return n <= longest_word && m * n <= (limit < 4 ? 30 : 600);
}

/// The plan for one pattern and many texts.
struct batch_plan {
    /// Each text gets a vector lane. Otherwise each has a `pair_plan`.
    bool lanes = false;
    /// A text leaves its group if it is so long that the other lanes would idle.
    bool avoids_idle_lanes = true;
};

class string_planner {
public:
    explicit string_planner(const options& settings)
        : settings_(&settings), choice_(engine_choice::of(settings)) {}

    /// A planner that allows every engine, for the pairs that a forced engine hands on.
    [[nodiscard]] string_planner unforced() const {
        string_planner other = *this;
        other.choice_.forced = engine::automatic;
        return other;
    }

    /// Whether `plain_prices` may go round the table of prices; see run/shortcuts.hpp.
    [[nodiscard]] bool takes_shortcuts() const {
        return is_global(*settings_) && choice_.tries(stage::shortcut);
    }

    /// Whether the sweep may rely on the shape of a gap function, or must try every length.
    [[nodiscard]] bool uses_shapes() const { return !choice_.forces(engine::cubic); }

    /// Plans a pair under unit costs. With `traces`, the alignment is wanted.
    [[nodiscard]] pair_plan unit_pair(code_view pattern, code_view text, free_ends ends,
                                      bool traces, edit_set edits) const {
        const std::size_t rows =
            ends.none() ? std::min(pattern.size(), text.size()) : pattern.size();
        const bool narrow = pattern.narrow() && text.narrow();
        pair_plan plan;
        const std::size_t most_rows = edits == edit_set::indels
                                          ? most_word_rows<edit_set::indels>
                                          : most_word_rows<edit_set::standard>;
        if (choice_.allows(engine::bit_vector)) {
            const bool fits =
                narrow && rows <= most_rows && (!traces || pattern.size() + text.size() <= 4096);
            plan.engine = fits && choice_.allows(engine::bit_vector, stage::words)
                              ? pair_engine::word
                              : pair_engine::stripes;
        }
        const std::size_t symbols = pattern.size() + text.size();
        plan.diagonals = narrow && choice_.tries(stage::diagonals) &&
                         rows > (edits == edit_set::indels ? 2 : 1) * word_bits &&
                         pattern.size() <= std::min<std::size_t>(settings_->memory_limit / 256,
                                                                 traces ? 1U << 15U : 1U << 20U);
        if (edits != edit_set::swaps && narrow && (rows > 320 || !choice_.automatic())) {
            plan.wavefront_budget = budget(symbols, ends, traces ? 10 : 5);
            // Wavefronts beat the 64 fixed diagonals only when the cost is far below 64.
            plan.wavefront_budget = plan.diagonals && symbols < 6000
                                        ? std::min(plan.wavefront_budget, symbols)
                                        : plan.wavefront_budget;
        }
        return plan;
    }

    /// Whether a pair under this table goes to the plain recurrence. If not, `line_pair`
    /// plans it.
    template <class Table>
    [[nodiscard]] bool sweeps_pair(const Table& costs) const {
        return (!std::same_as<Table, gotoh_table> || costs.pairs.swaps() ||
                choice_.forces(engine::sweep)) &&
               sweeps<Table>();
    }

    /// Whether run/swapping_pair.hpp may run other engines before the sweep.
    [[nodiscard]] bool bounds_swaps() const { return choice_.tries(stage::swap_bound); }

    /// Whether a table that turns out to have two prices for pairs may go to the engines for those.
    [[nodiscard]] bool simplifies() const {
        return !choice_.forces(engine::band) && !choice_.forces(engine::lanes);
    }

    /// Plans a pair under a `gotoh_table`. `gaps` is null unless they are constant. The plan must
    /// not depend on the instruction set, since engines may break ties differently.
    template <class = lazy>
    [[nodiscard]] pair_plan line_pair(const gotoh_table& costs, const constant_gaps* gaps,
                                      code_view pattern, code_view text, free_ends ends,
                                      bool traces) const {
        const std::size_t m = pattern.size();
        const std::size_t n = text.size();
        pair_plan plan{choice_.allows(engine::band) ? pair_engine::gotoh : pair_engine::none,
                       budget(m + n, ends, traces ? 64 : 24)};
        plan.diagonals = choice_.tries(stage::diagonals) && m > 0 && n > 0 &&
                         m + 128 <= std::min<std::size_t>(settings_->memory_limit / 512, 4096);
        plan.head_start = plan.wavefront_budget > 0 && m > 200 ? 3 * m : 0;
        if (gaps == nullptr || !choice_.allows(engine::lanes, stage::columns) || m == 0 || n == 0 ||
            !pattern.narrow() || !text.narrow() || m > std::size_t{1} << 20U) {
            return plan;
        }
        const farrar_range range(costs, *gaps, m, n, ends);
        const std::size_t block = traces ? farrar_block(m, n) : 0;
        const auto bytes = static_cast<double>(4 * (m + 64)) *
                           static_cast<double>(64 + block + (traces ? 3 * n / block : 0));
        if (range.magnitude > 0x1p30 ||
            bytes > static_cast<double>(
                        std::min(settings_->memory_limit / 4, std::size_t{64} << 20U))) {
            return plan;
        }
        plan.wide_lanes = !range.narrow();
        const auto lines = static_cast<double>(gaps->lines);
        const double nanoseconds =
            static_cast<double>(n) * (block > 0 && block < n ? 2 : 1) *
            (10 + static_cast<double>(m) * (0.03 + 0.045 * lines) * (plan.wide_lanes ? 2 : 1));
        plan.wavefront_budget =
            std::min(budget(m + n, ends, (traces ? 64 : 24) * gaps->lines * gaps->lines),
                     static_cast<std::size_t>(nanoseconds / lines / 1.7));
        plan.band_budget = nanoseconds / (0.4 * lines);
        // A band has its own price for each row, and with rewards its lower bound is weak.
        const bool unbounded =
            ends.pattern_begin ||
            (costs.pairs.least < 0 && (!ends.none() || (!costs.pairs.uniform && m < 4096)));
        if (unbounded || nanoseconds < 100 * lines * static_cast<double>(m) ||
            !choice_.automatic()) {
            plan.engine = pair_engine::farrar;
        }
        return plan;
    }

    /// Whether a prepared call tries striped/byte_profile.hpp first, for a pattern of so many
    /// elements.
    [[nodiscard]] bool tries_byte_profile(std::size_t m) const {
        return settings_->mode == mode::local && choice_.tries(stage::byte_profile) && m > 0 &&
               m < std::min<std::size_t>(settings_->memory_limit / 8192, 1U << 16U) &&
               simd::vector_bytes(*settings_) > 16;
    }

    /// Plans a batch under unit costs, for `count` texts whose codes are bytes.
    [[nodiscard]] batch_plan unit_batch(code_view pattern, std::size_t count, free_ends ends,
                                        std::int64_t limit) const {
        // The lanes fill the whole table, which for a long pattern a low limit makes needless.
        const bool pays =
            pattern.size() <= 2 * word_bits
                ? count >= 8
                : count >= 20 && (pattern.size() <= 256 || limit >= std::ssize(pattern) / 8);
        return batch(pattern.narrow() && !pattern.empty() &&
                         pattern.size() <= longest_lane_pattern && ends.whole_pattern(),
                     pays);
    }

    /// Whether many queries share a table of the targets. The sizes count all their elements.
    [[nodiscard]] bool packs_words(std::size_t queries, std::size_t query_size, std::size_t targets,
                                   std::size_t target_size) const {
        return is_global(*settings_) && choice_.tries(stage::packed_words) && queries >= 8 &&
               targets >= 8 && query_size <= 256 * queries && target_size <= 96 * targets &&
               2 * query_size + target_size + 8 * (queries + targets) + (1U << 22U) <
                   settings_->memory_limit / 8;
    }

    /// Plans a batch under a `gotoh_table`. With a long pattern and an anchored start, a band beats
    /// the whole table that each lane fills.
    [[nodiscard]] batch_plan weighted_batch(code_view pattern, std::size_t count,
                                            free_ends ends) const {
        return batch(true, count >= 4 && (pattern.size() <= 2048 || ends.text_begin));
    }

    /// Whether search/text_bits.hpp takes a whole text under unit costs. It has no set-up, but
    /// fills all of the table.
    [[nodiscard]] bool searches_by_bits(std::size_t m, std::size_t n, std::size_t edits,
                                        search_request request) const {
        if (m == 0 || settings_->by_line || settings_->overlapping ||
            !free_ends::of_search(*settings_).infix() || n > settings_->memory_limit / 128 ||
            !choice_.allows(engine::bit_vector, stage::text_bits)) {
            return false;
        }
        const auto rows = static_cast<double>(m);
        const auto columns = static_cast<double>(n);
        // In nanoseconds. The other way is to set up a filter, run it, and sweep over one match.
        const auto k = static_cast<double>(std::min(edits, m));
        const double by_bits = (rows + 12) * columns /
                               (rows + k <= longest_lane_match && n < 65536 ? 78 - rows - k : 26);
        // With many edits to a symbol, the filter lets most of the text through.
        const double by_filter =
            10000 + columns * (0.05 * (k + 4) + 20 * std::max(k + 1.5 - rows / 4, 0.0) / rows) +
            (edits > 0 ? 8 * rows * rows : 0);
        // It neither shares the text among threads, nor stops at a match.
        const std::size_t longest = request.goal == search_goal::any ? 4096
                                    : settings_->threads > 1         ? 65536
                                                                     : n + 1;
        return !choice_.automatic() || (by_bits < by_filter && n < longest);
    }

    /// Whether matches differ so much in length that a search should take each line as a whole, and
    /// not in windows.
    [[nodiscard]] bool takes_lines_whole(std::size_t shortest, std::size_t longest,
                                         std::size_t size) const {
        return choice_.tries(stage::whole_text) && longest >= shortest + 128 &&
               size <= 512 * longest && size < settings_->memory_limit / 128;
    }

    /// Whether search/whole_text.hpp can take a pair whose gaps are constant, in little memory.
    [[nodiscard]] bool searches_whole_text(code_view pattern, code_view text,
                                           free_ends ends) const {
        return choice_.tries(stage::whole_text) && !settings_->overlapping && ends.text_begin &&
               ends.text_end && ends.any_end == ends.interior && pattern.narrow() &&
               text.narrow() && !pattern.empty() && !text.empty() &&
               pattern.size() <= std::size_t{1} << 20U &&
               1100 * pattern.size() + 128 * text.size() + 32768 < settings_->memory_limit &&
               text.size() < std::size_t{1} << 29U;
    }

    /// Whether Farrar's columns are faster for it than a filter and the sweep. An exact search
    /// stays linear.
    [[nodiscard]] static bool searches_by_columns(std::size_t m, std::size_t n, std::size_t longest,
                                                  free_ends ends, bool inexact) {
        // Each occurrence takes a pass over the longest match.
        return inexact && longest <= 16 * m + 1024 && (!ends.infix() || n <= 8 * m + 1024);
    }

    /// Whether those columns should be the pattern's. Each takes long, however few its rows.
    [[nodiscard]] static bool puts_text_in_rows(const gotoh_table& costs, std::size_t m,
                                                std::size_t n, free_ends ends) {
        return !ends.any_end && n >= 2 * m && n <= 1024 &&
               costs.pairs.rows * costs.pairs.columns <= 4 * n;
    }

    /// Whether it is worth asking search/whole_text.hpp before the filters, where the policies do
    /// not say how long a match can be.
    [[nodiscard]] bool tries_whole_text(std::size_t m, std::size_t elements) const {
        return choice_.tries(stage::whole_text) && (elements <= 8 * m + 1024 || m >= 2 * word_bits);
    }

    /// Whether the filters can take a pattern of m symbols, with so many distinct ones.
    [[nodiscard]] static bool has_filter(std::size_t m, std::size_t distinct, double limit,
                                         std::size_t memory) {
        return m > 0 && m < memory / 256 && m < std::size_t{1} << 30U && distinct < 256 &&
               is_finite(limit);
    }

    /// Where a match cannot lie just anywhere in a line, whether the distances of the lines go
    /// first. They share vector lanes, and so tell far sooner than a search which lines have a
    /// match.
    [[nodiscard]] bool sorts_out_lines(std::size_t lines, std::size_t elements) const {
        return choice_.tries(stage::line_lanes) && lines >= 32 && elements <= 4096 * lines;
    }
    /// Whether that is better than a look at each of a filter's hits.
    [[nodiscard]] bool prefers_line_lanes(std::size_t hits, std::size_t elements) const {
        return choice_.tries(stage::line_lanes) && hits > elements / 512 + 32;
    }

    [[nodiscard]] bool tries_exact_search(free_ends ends) const {
        return ends.infix() &&
               (choice_.allows(engine::lanes, stage::kmp) || choice_.forces(engine::pieces));
    }
    /// `cubic` serves only gap functions.
    template <class Table>
    [[nodiscard]] bool may_sweep_in_search() const {
        return !Table::of_lines || !choice_.forces(engine::cubic);
    }

private:
    template <class Table>
    [[nodiscard]] bool sweeps() const {
        return choice_.allows(engine::sweep) || (!Table::of_lines && choice_.forces(engine::cubic));
    }

    /// How many diagonals wavefronts may take, at `per_symbol` each, before a band is faster.
    [[nodiscard]] std::size_t budget(std::size_t symbols, free_ends ends,
                                     std::size_t per_symbol) const {
        if (!ends.none() || !choice_.allows(engine::wavefront, stage::wavefronts)) {
            return 0;
        }
        const std::size_t most = std::min(std::size_t{1} << 22U, settings_->memory_limit / 32);

        return choice_.automatic() ? std::min(per_symbol * std::min(symbols + 256, most), most)
                                   : std::numeric_limits<std::size_t>::max() / 2;
    }

    [[nodiscard]] batch_plan batch(bool possible, bool pays) const {
        return {possible &&
                    (choice_.forces(engine::lanes) || (pays && choice_.tries(stage::target_lanes))),
                choice_.automatic()};
    }

    const options* settings_;
    engine_choice choice_;
};

} // namespace nearmatch::detail
