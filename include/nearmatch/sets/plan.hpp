// Picks the engines for a set of patterns. docs/performance.md has the measurements.
#pragma once

#include <nearmatch/core/engine_choice.hpp>
#include <nearmatch/core/free_ends.hpp>

namespace nearmatch::detail {

enum class probe_filter : std::uint8_t { none, pieces, lanes };

class set_planner {
public:
    explicit set_planner(const options& settings) : choice_{settings.engine} {}

    bool operator==(const set_planner& other) const {
        return choice_.forced == other.choice_.forced;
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

    /// The options for the search of one pattern, where the filters have been.
    [[nodiscard]] static options after_filters(options settings) {
        settings.engine = engine::automatic;
        return settings;
    }

    /// The filter for one probe. Its pieces take so many `entries`, and each place of a text begins
    /// one of them with this `chance`.
    [[nodiscard]] probe_filter filter_for(std::size_t size, std::size_t edits, double entries,
                                          double chance) const {
        const bool fits_lane = edits < std::min<std::size_t>(size, 32);
        const bool has_pieces = edits < size && entries <= 64 * static_cast<double>(edits + 1);
        // A hit of a piece takes as long as fifty lanes take for a symbol.
        const bool rare = choice_.automatic() ? chance < (fits_lane && 2 * edits < 32 ? 0.02 : 0.2)
                                              : choice_.forces(engine::pieces);
        return has_pieces && rare ? probe_filter::pieces
               : fits_lane && (2 * edits < std::min<std::size_t>(size, 32) || size <= 32 ||
                               !choice_.automatic())
                   ? probe_filter::lanes
                   : probe_filter::none;
    }

private:
    engine_choice choice_;
};

} // namespace nearmatch::detail
