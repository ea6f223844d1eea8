// The search of a short text under `plain_prices`, by the sets of position_sets.hpp. Their tables
// depend on the pattern alone, so a call has no set-up.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/search/allowed_ends.hpp>
#include <nearmatch/automata/search/position_sets.hpp>
#include <nearmatch/pricing/plain_prices.hpp>
#include <nearmatch/search/begin_picker.hpp>
#include <nearmatch/search/symbol_text.hpp>
#include <nearmatch/strings/edit_set.hpp>

namespace nearmatch::detail {

/// An `Engine` of begin_picker.hpp. Limits lie below `most_position_costs`.
template <edit_set Edits>
class position_search {
public:
    position_search(const compiled_pattern& pattern, const symbol_text& text,
                    const plain_prices& prices, workspace& work)
        : automaton_(&pattern.positions()), prices_{step_of(prices.mismatch),
                                                    step_of(prices.insertion),
                                                    step_of(prices.deletion)},
          symbols_(text.end() + 1, work) {
        for (std::size_t at = 0; at < text.end(); ++size_) {
            const auto [symbol, width] = text.at(at);
            symbols_[size_] = {
                automaton_->reading(symbol), 0, static_cast<std::uint32_t>(at), {true, true}};
            at += width;
        }
        symbols_[size_] = {0, 0, static_cast<std::uint32_t>(text.end()), {true, true}};
        const auto allowed = allowed_ends::of(free_ends::of_search(work.settings()), pattern);
        const bool needs_contexts = !allowed.anywhere() || pattern.forward.has_assertions();
        for (std::size_t place = 0; place <= size_ && needs_contexts; ++place) {
            const contexts here = text.context(symbols_[place].offset, false);
            symbols_[place].holding = automaton_->holding(here);
            symbols_[place].allows = {(here & allowed.begins) != 0, (here & allowed.ends) != 0};
        }
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t offset(std::size_t place) const { return symbols_[place].offset; }

    void begins(std::size_t from, std::size_t to, std::int64_t limit,
                scratch_vector<costed_place>& list) const {
        scan(true, to, from, limit, false, list);
    }
    void ends(std::size_t from, std::size_t to, std::int64_t limit, bool anchored,
              scratch_vector<costed_place>& list) const {
        scan(false, from, to, limit, anchored, list);
    }

private:
    struct text_symbol {
        std::uint64_t reading;
        /// The assertions that hold before it.
        std::uint64_t holding;
        std::uint32_t offset;
        /// Whether a match may begin before it, and end there.
        std::array<bool, 2> allows;
    };

    static std::size_t step_of(std::int64_t price) {
        return static_cast<std::size_t>(std::min(price, most_position_costs));
    }

    void scan(bool backwards, std::size_t place, std::size_t last, std::int64_t limit,
              bool anchored, costed_places& list) const {
        const bool unit = prices_.mismatch * prices_.insertion * prices_.deletion == 1;
        unit&& limit == 1   ? scan_levels<2>(backwards, place, last, limit, anchored, list)
        : unit&& limit == 2 ? scan_levels<3>(backwards, place, last, limit, anchored, list)
                            : scan_levels<0>(backwards, place, last, limit, anchored, list);
    }

    template <std::size_t Levels>
    NEARMATCH_NOINLINE void scan_levels(bool backwards, std::size_t place, std::size_t last,
                                        std::int64_t limit, bool anchored,
                                        costed_places& list) const {
        position_sets<Edits == edit_set::swaps, Levels> sets(*automaton_, backwards, prices_,
                                                             static_cast<std::size_t>(limit) + 1);
        const text_symbol* const symbols = symbols_.data();
        for (std::uint64_t starts = 1, reading = 0;; starts = anchored ? 0 : 1) {
            const text_symbol& here = symbols[place];
            const std::int64_t cost =
                sets.advance(reading, here.holding,
                             starts & static_cast<std::uint64_t>(here.allows[backwards ? 1 : 0]));
            if (cost <= limit && here.allows[backwards ? 0 : 1]) {
                list.push_back({place, cost});
            }
            if (place == last || (anchored && !sets.alive())) {
                return;
            }
            reading = symbols[backwards ? --place : place++].reading;
        }
    }

    const position_automaton* automaton_;
    position_prices prices_;
    scratch_array<text_symbol> symbols_;
    std::size_t size_ = 0;
};

/// Reports what a search of all of the text would. The empty string must lie beyond the limit.
template <edit_set Edits>
void search_positions(const compiled_pattern& pattern, const symbol_text& text,
                      const plain_prices& prices, std::int64_t limit, bool all_ends,
                      const match_sink<std::int64_t>& report, workspace& work) {
    work.note(stage::positions);
    position_search<Edits> engine(pattern, text, prices, work);
    const std::size_t shortest =
        pattern.forward.shortest() - static_cast<std::size_t>(limit / prices.deletion);
    pick_by_begins(
        engine, engine.size(), shortest, limit, all_ends,
        [&](const match<std::int64_t>& found) {
            report({engine.offset(found.begin), engine.offset(found.end), found.cost});
        },
        work);
}

} // namespace nearmatch::detail
