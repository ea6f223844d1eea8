// The search of a short text under `plain_prices`, with one set of positions for each cost (Wu and
// Manber, 1992). Its tables depend on the pattern alone, so a call has no set-up.
//
// R(d) holds the positions that are reached at a cost of at most d, and F those that follow a set:
//
//     R(d) = F(R'(d)) & reading(symbol)  |  R'(d - insertion)
//          | F(R'(d - mismatch))  |  F(R(d - deletion))
//
// A swap costs 1, and adds F(F(R''(d - 1)) & reading(symbol)) & reading(the symbol before).
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/search/allowed_ends.hpp>
#include <nearmatch/automata/search/symbol_text.hpp>
#include <nearmatch/core/begin_picker.hpp>
#include <nearmatch/pricing/plain_prices.hpp>
#include <nearmatch/simd/target.hpp>
#include <nearmatch/strings/edit_set.hpp>

namespace nearmatch::detail {

inline constexpr std::int64_t most_position_costs = 32;

/// An `Engine` of begin_picker.hpp. Limits lie below `most_position_costs`.
template <edit_set Edits>
class position_search {
public:
    position_search(const compiled_pattern& pattern, const symbol_text& text,
                    const plain_prices& prices, workspace& work)
        : automaton_(&pattern.positions()), mismatch_(step_of(prices.mismatch)),
          insertion_(step_of(prices.insertion)), deletion_(step_of(prices.deletion)),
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
        scan(automaton_->backwards, to, from, limit, false, list);
    }
    void ends(std::size_t from, std::size_t to, std::int64_t limit, bool anchored,
              scratch_vector<costed_place>& list) const {
        scan(automaton_->forwards, from, to, limit, anchored, list);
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
    /// R(d) and F(R(d)).
    struct level {
        std::uint64_t reached;
        std::uint64_t next;
    };

    static constexpr bool swaps = Edits == edit_set::swaps;

    template <std::size_t Levels>
    static std::size_t unit_or(std::size_t price) {
        return Levels > 0 ? 1 : price;
    }

    static std::size_t step_of(std::int64_t price) {
        return static_cast<std::size_t>(std::min(price, most_position_costs));
    }

    void scan(const position_automaton::direction& way, std::size_t place, std::size_t last,
              std::int64_t limit, bool anchored, scratch_vector<costed_place>& list) const {
        const std::int64_t unit_limit = mismatch_ * insertion_ * deletion_ == 1 ? limit : 0;
        unit_limit == 1   ? scan_levels<2>(way, place, last, limit, anchored, list)
        : unit_limit == 2 ? scan_levels<3>(way, place, last, limit, anchored, list)
                          : scan_levels<0>(way, place, last, limit, anchored, list);
    }

    /// With a number of `Levels`, the costs are unit costs, and the sets lie in registers.
    template <std::size_t Levels>
    NEARMATCH_NOINLINE void scan_levels(const position_automaton::direction& way, std::size_t place,
                                        std::size_t last, std::int64_t limit, bool anchored,
                                        scratch_vector<costed_place>& list) const {
        const std::size_t levels = Levels > 0 ? Levels : static_cast<std::size_t>(limit) + 1;
        const std::size_t mismatch = unit_or<Levels>(mismatch_);
        const std::size_t insertion = unit_or<Levels>(insertion_);
        const std::size_t deletion = unit_or<Levels>(deletion_);
        const bool backwards = &way == &automaton_->backwards;
        const std::uint64_t readers = automaton_->readers;
        const text_symbol* const symbols = symbols_.data();
        const auto follow = [table = way.follow.data(),
                             bytes = automaton_->bytes()](std::uint64_t set) {
            std::uint64_t next = table[set & 0xFFU];
            next |= table[256 + (set >> 8U & 0xFFU)];
            for (std::size_t k = 2; k < bytes; ++k) {
                next |= table[256 * k + (set >> 8 * k & 0xFFU)];
            }
            return next;
        };
        std::array<level, (Levels > 0 ? Levels : most_position_costs)> now; // NOLINT(*-member-init)
        decltype(now) before;                                               // NOLINT(*-member-init)
        std::fill_n(now.begin(), levels, level{});
        std::fill_n(before.begin(), swaps ? levels : 0, level{});
        text_symbol last_read{};
        const auto pass_assertions = [&](std::uint64_t& reached, std::uint64_t holding) {
            std::uint64_t next = follow(reached);
            for (; (next & holding & ~reached) != 0; next = follow(reached)) {
                reached |= next & holding;
            }
            return next;
        };
        // The places that read the symbol before, after one of these has read the last.
        const auto swap_from = [&](std::uint64_t first) {
            return first == 0 ? 0 : pass_assertions(first, last_read.holding) & last_read.reading;
        };
        for (std::uint64_t starts = 1, reading = 0;; starts = anchored ? 0 : 1) {
            const std::uint64_t start =
                starts & static_cast<std::uint64_t>(symbols[place].allows[backwards ? 1 : 0]);
            const std::uint64_t holding = symbols[place].holding;
            std::int64_t cost = 0;
            std::uint64_t swapped = 0;
            NEARMATCH_UNROLL_FEW
            for (std::size_t d = 0; d < levels; ++d) {
                const std::uint64_t older = swaps ? before[d].next : 0;
                before[d] = {now[d].reached, now[d].next};
                const std::uint64_t edited = (d < mismatch ? 0 : before[d - mismatch].next) |
                                             (d < deletion ? 0 : now[d - deletion].next);
                std::uint64_t reached = start | (before[d].next & reading) |
                                        (d < insertion ? 0 : before[d - insertion].reached) |
                                        (edited & readers) | swapped;
                swapped = swap_from(older & reading);
                const std::uint64_t next = pass_assertions(reached, holding);
                now[d] = {reached, next};
                cost += static_cast<std::int64_t>((reached & way.finals) == 0);
            }
            if (cost <= limit && symbols[place].allows[backwards ? 0 : 1]) {
                list.push_back({place, cost});
            }
            if (place == last || (anchored && now[levels - 1].reached == 0)) {
                return;
            }
            last_read = {reading, holding, 0, {}};
            reading = symbols[backwards ? --place : place++].reading;
        }
    }

    const position_automaton* automaton_;
    std::size_t mismatch_;
    std::size_t insertion_;
    std::size_t deletion_;
    scratch_array<text_symbol> symbols_;
    std::size_t size_ = 0;
};

/// Reports what a search of all of the text would. The empty string must lie beyond the limit.
template <edit_set Edits>
void search_positions(const compiled_pattern& pattern, const symbol_text& text,
                      const plain_prices& prices, std::int64_t limit, bool all_ends,
                      const match_sink<std::int64_t>& report, workspace& work) {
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
