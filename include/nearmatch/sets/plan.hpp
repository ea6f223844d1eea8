// Picks the engines for a set of patterns. docs/performance.md has the measurements.
#pragma once

#include <nearmatch/core/engine_choice.hpp>
#include <nearmatch/core/free_ends.hpp>

namespace nearmatch::detail {

enum class probe_filter : std::uint8_t { none, pieces, lanes };

class set_planner {
public:
    explicit set_planner(const options& settings) : choice_(engine_choice::of(settings)) {}

    bool operator==(const set_planner&) const = default;

    /// The elements in a window. Its matches are sorted before they are reported, and a symbol may
    /// have several.
    [[nodiscard]] static std::size_t window(std::size_t memory) {
        return std::clamp<std::size_t>(memory / 512, 1, std::size_t{1} << 20U);
    }

    /// Whether a pattern that has been searched for so often should keep its tables, and whether
    /// there is room for those that do.
    [[nodiscard]] static bool is_frequent(std::size_t searches) { return searches > 64; }
    [[nodiscard]] static bool keeps_member_tables(std::size_t limit, std::size_t available) {
        return limit - available < std::min(limit / 2, std::size_t{256} << 20U);
    }

    /// The fewest letters of a probe that are looked for, if it has more.
    [[nodiscard]] static std::size_t shortest_core(std::size_t edits) {
        return 4 * std::max<std::size_t>(edits + 1, 2);
    }

    /// Whether a pattern that is matched against whole lines is worth filtering, if its probes
    /// nearly stand at this share of all places.
    [[nodiscard]] bool filters_lines(double share) const {
        return share < 0.02 || !choice_.automatic();
    }

    /// Whether to filter at all. If not, each pattern is searched for alone.
    [[nodiscard]] bool filters(std::size_t patterns, free_ends ends, bool by_line) const {
        // The scan for one pattern is a dozen times as fast as the filters, unless it must stop at
        // each line.
        const bool pays = patterns >= 12 || (by_line && !ends.infix() && patterns > 0);
        return ends.whole_pattern() && (choice_.automatic() ? pays
                                                            : choice_.forces(engine::pieces) ||
                                                                  choice_.forces(engine::lanes));
    }

    /// What the pieces of a probe would take.
    struct piece_load {
        double entries = 0;
        /// For each place of a text: how many of them begin there, and how many of those pass the
        /// test of the symbols beside them.
        double hits = 0;
        double passes = 0;
    };

    [[nodiscard]] probe_filter filter_for(std::size_t size, std::size_t edits,
                                          const piece_load& load) const {
        // A lane holds 32 symbols. Those of a longer probe must not be nearly all edits.
        const bool fits_lane =
            !(choice_.automatic() && choice_.skipped.contains(stage::probe_lanes)) &&
            (size <= 32 || 2 * edits < 32 || (edits < 32 && !choice_.automatic()));
        // In nanoseconds for each symbol of the text. With one edit, what passes is a match.
        const double by_pieces = 6 * load.hits + (edits > 1 ? 250 * load.passes : 0);
        const double otherwise = !fits_lane ? 2 : size <= 16 ? 0.12 : 0.24;
        const bool pays = choice_.forces(engine::pieces) ||
                          (choice_.tries(stage::piece_index) && by_pieces < otherwise);
        return pays && edits < size && load.entries <= 64 * static_cast<double>(edits + 1)
                   ? probe_filter::pieces
               : fits_lane ? probe_filter::lanes
                           : probe_filter::none;
    }

private:
    engine_choice choice_;
};

} // namespace nearmatch::detail
