// Every choice that a search makes, for strings and automata alike, with the thresholds behind it.
// Times are in nanoseconds; docs/performance.md has the measurements.
#pragma once

#include <nearmatch/core/engine_choice.hpp>
#include <nearmatch/search/filter/relaxed_prices.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>

namespace nearmatch::detail {

/// The filters to try on one window, in turn. If none serves, the sweep reads all of it.
struct filter_plan {
    [[nodiscard]] span<const stage> attempts() const { return {list.data(), count}; }
    [[nodiscard]] bool has(stage one) const {
        return std::find(list.begin(), list.begin() + count, one) != list.begin() + count;
    }
    void add(stage one) { list.at(count++) = one; }

    std::array<stage, 4> list{};
    std::size_t count = 0;
    /// `pieces` and `prefixes` only find where matches can begin. This finder reads on from there.
    stage near = stage::sweep;
    /// What that takes for a begin, and what the next attempt takes for a symbol. If that time is
    /// infinite, the pieces are forced.
    double begin_time = 0;
    double symbol_time = 0;
};

/// What a search has seen, and expects.
struct search_load {
    /// The symbols of this window, and the elements of all texts so far and of those to come.
    std::size_t window;
    std::size_t total;
    /// Further texts or chunks will follow, so that tables repay their making.
    bool lasting;
};

class search_planner {
public:
    /// A window of about so many elements fits the cache. Slices of one that lay a large power of
    /// two apart would share lines of it.
    static constexpr std::size_t usual_window = (std::size_t{1} << 18U) + 1024;
    /// The filter's own scans list the ends of so many symbols at a time.
    static constexpr std::size_t longest_stretch = 4096;
    /// A search that stops at the first match begins with a window of this size.
    static constexpr std::size_t first_window = 1024;
    /// Text beyond ASCII is sampled for the choice of pieces, and then coded only around those.
    static constexpr std::size_t sample = 2048;
    /// A stream of short chunks repays the choice of pieces after so many elements.
    static constexpr std::size_t watched_before_pieces = 32768;

    explicit search_planner(const options& settings)
        : settings_(&settings), choice_(engine_choice::of(settings)) {}

    /// The elements in a window, where a match has up to `longest` symbols. Each may be a hit.
    [[nodiscard]] std::size_t window(std::size_t longest = 0) const {
        const std::size_t most = std::min(longest, std::size_t{1} << 20U);
        return std::max(std::min(std::max(usual_window, 512 * most), settings_->memory_limit / 64),
                        8 * most + 1024);
    }

    /// Whether the sweep may read all that no filter has served.
    [[nodiscard]] bool sweeps_all() const {
        return choice_.allows(engine::sweep) || choice_.forces(engine::cubic);
    }

    /// Whether it pays to code and price a window, which takes longer for an automaton than for a
    /// string. A hit counts its symbols in 32 bits.
    [[nodiscard]] bool filters(std::size_t elements, bool lasting, bool of_string) const {
        return elements > 0 && elements < 0xFFFFFF00 &&
               (choice_.automatic() ? lasting || elements >= (of_string ? 40 : 160)
                                    : !sweeps_all());
    }

    [[nodiscard]] bool samples_utf8(std::size_t bytes) const {
        return bytes >= 8 * sample && choice_.tries(stage::utf8_pieces);
    }
    [[nodiscard]] bool narrows_utf8() const { return choice_.tries(stage::utf8_pieces); }

    /// `able` has the finders that can serve these prices.
    template <class = lazy>
    [[nodiscard]] filter_plan filter(const relaxed_prices<>& prices, stage_set able,
                                     const search_load& load) const {
        const auto may = [&](engine family, stage one) {
            return able.contains(one) && choice_.allows(family, one);
        };
        filter_plan plan;
        for (const stage each : {stage::four_russians, stage::wu_manber, stage::slices}) {
            plan.near = may(engine::pieces, each) ? each : plan.near;
        }
        const bool chain = plan.near == stage::slices;
        const auto edits = static_cast<double>(prices.most_edits().value_or(1000));
        const auto bytes = static_cast<double>(simd::vector_bytes(*settings_));
        const auto longest = static_cast<double>(prices.longest().value_or(0));
        plan.symbol_time = chain ? (5 + 2 * edits) / bytes : (16 + 6 * edits) / bytes;
        plan.begin_time =
            chain ? plan.symbol_time * (2 * longest + 96)
            : plan.near == stage::wu_manber
                ? 50 * (edits + 1)
                : (200 + static_cast<double>(prices.automaton().size()) / 2) * (edits + 1);

        if (choice_.forces(engine::pieces)) {
            plan.symbol_time = infinity<double>();
        }
        // Pieces must save twice the time that their choice takes.
        const double total = static_cast<double>(load.total) + (load.lasting ? 1e6 : 0);
        const bool scans = bytes > 16 && load.window >= 512;
        const bool repays =
            scans && total * plan.symbol_time > (chain ? 20000 + 1000 * edits * edits : 250000);
        if (plan.near != stage::sweep &&
            (choice_.forces(engine::pieces) || (repays && choice_.tries(stage::pieces)))) {
            plan.add(stage::pieces);
        }
        if (plan.near != stage::sweep && scans && total >= 400000 && load.window >= 4096 &&
            choice_.tries(stage::prefixes)) {
            plan.add(stage::prefixes);
        }

        // Lanes that each take a slice of a short window mostly read each other's text.
        const bool is_short = load.window < 1024;
        const bool by_slices = may(engine::lanes, stage::slices);
        const bool by_sets = may(engine::bit_vector, stage::wu_manber);
        const bool by_lanes = may(engine::lanes, stage::lanes) && !(by_sets && is_short);
        // Of the finders for an automaton, only the DFA knows the price of opening a gap.
        if (able.contains(stage::dfa) && choice_.tries(stage::dfa) &&
            (by_slices || ((by_lanes || by_sets) && prices.linear())
                 ? is_short && load.lasting
                 : load.lasting || load.total >= 16384)) {
            plan.add(stage::dfa);
        }
        if (by_slices || by_lanes || by_sets || may(engine::four_russians, stage::four_russians)) {
            plan.add(by_slices  ? stage::slices
                     : by_lanes ? stage::lanes
                     : by_sets  ? stage::wu_manber
                                : stage::four_russians);
        }
        return plan;
    }

    /// The stage that finds costs and begins under relaxed prices that are the true ones, or else
    /// the sweep. So far the sweep has read `swept` symbols around hits.
    template <class = lazy>
    [[nodiscard]] stage exact_scan(const relaxed_prices<>& prices, stage_set able, bool lasting,
                                   std::size_t swept) const {
        const nfa& automaton = prices.automaton();
        // These stages cannot tell an empty match from others.
        if (prices.shortest() == 0) {
            return stage::sweep;
        }
        if (prices.counts_edits() && automaton.is_chain() && automaton.shortest() <= word_bits &&
            choice_.allows(engine::lanes, stage::word_scan)) {
            return stage::word_scan;
        }
        return prices.exact() && able.contains(stage::dfa) && choice_.tries(stage::dfa) &&
                       (lasting || swept > 4096)
                   ? stage::dfa
                   : stage::sweep;
    }

    /// Whether that stage takes a whole text by itself, without a filter or a window.
    [[nodiscard]] bool takes_short_text(std::size_t elements, bool lasting) const {
        return lasting && elements > 0 && elements < 1024 && choice_.automatic() &&
               !settings_->by_line && !settings_->overlapping;
    }

    template <class = lazy>
    [[nodiscard]] bool suits_dfa(const relaxed_prices<>& prices) const {
        return !prices.swaps() && prices.bound() < 255 && prices.automaton().arcs().size() <= 512;
    }
    [[nodiscard]] std::size_t dfa_room() const {
        return std::min<std::size_t>(settings_->memory_limit / 32, std::size_t{8} << 20U);
    }
    /// How many steps the automaton may learn before each must serve eight symbols.
    [[nodiscard]] static std::size_t dfa_trial(bool lasting) { return lasting ? 32768 : 1024; }

    /// Whether stream_watch.hpp goes first on a chunk with so many elements.
    [[nodiscard]] bool watches(std::size_t elements) const {
        return elements < 2048 && choice_.tries(stage::watch);
    }

    /// The elements that one thread scans with tables of its own, when so many are left.
    [[nodiscard]] std::size_t part(std::size_t left, std::size_t window_size) const {
        return std::clamp(left / parts_at_once(), window_size, 16 * window_size);
    }
    [[nodiscard]] std::size_t parts_at_once() const {
        return 4 * std::min<std::size_t>(settings_->threads, 1024);
    }

    /// The elements of a list that are searched as one text.
    [[nodiscard]] std::size_t joined_texts() const {
        return std::min(settings_->threads > 1 ? 4 * usual_window * parts_at_once() : usual_window,
                        settings_->memory_limit / 16);
    }

private:
    const options* settings_;
    engine_choice choice_;
};

} // namespace nearmatch::detail
