// The search of a short text under `plain_prices`, with one set of positions for each cost (Wu and
// Manber, 1992). Its tables depend on the pattern alone, so a call has no set-up.
//
// R(d) holds the positions that are reached at a cost of at most d, and F those that follow a set:
//
//     R(d) = F(R'(d)) & reading(symbol)  |  R'(d - insertion)  |  F(R'(d - mismatch))  |  F(R(d -
//     deletion))
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/search/symbol_text.hpp>
#include <nearmatch/core/begin_picker.hpp>
#include <nearmatch/pricing/plain_prices.hpp>

namespace nearmatch::detail {

inline constexpr std::int64_t most_position_costs = 32;

/// An `Engine` of begin_picker.hpp. Limits lie below `most_position_costs`.
template <class = lazy>
class position_search {
public:
    position_search(const position_automaton& automaton, const symbol_text& text,
                    const plain_prices& prices, workspace& work)
        : automaton_(&automaton), mismatch_(step_of(prices.mismatch)),
          insertion_(step_of(prices.insertion)), deletion_(step_of(prices.deletion)),
          symbols_(text.end() + 1, work) {
        for (std::size_t at = 0; at < text.end(); ++size_) {
            const auto [symbol, width] = text.at(at);
            symbols_[size_] = {automaton.reading(symbol), at};
            at += width;
        }
        symbols_[size_] = {0, text.end()};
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
        std::size_t offset;
    };
    /// R(d) and F(R(d)).
    struct level {
        std::uint64_t reached;
        std::uint64_t next;
    };

    static std::size_t step_of(std::int64_t price) {
        return static_cast<std::size_t>(std::min(price, most_position_costs));
    }

    NEARMATCH_NOINLINE void scan(const position_automaton::direction& way, std::size_t place,
                                 std::size_t last, std::int64_t limit, bool anchored,
                                 scratch_vector<costed_place>& list) const {
        const auto levels = static_cast<std::size_t>(limit) + 1;
        const std::uint64_t* const follow = way.follow.data();
        const bool backwards = last < place;
        std::array<level, 2 * most_position_costs> both; // NOLINT(*-member-init)
        level* now = both.data();
        level* before = now + levels;
        std::fill_n(before, levels, level{});
        list.reserve(8);
        for (std::uint64_t start = 1, reading = 0;; start = anchored ? 0 : 1) {
            for (std::size_t d = 0; d < levels; ++d) {
                const std::uint64_t reached =
                    start | (before[d].next & reading) |
                    (d < insertion_ ? 0 : before[d - insertion_].reached) |
                    (d < mismatch_ ? 0 : before[d - mismatch_].next) |
                    (d < deletion_ ? 0 : now[d - deletion_].next);
                std::uint64_t next = 0;
                for (std::size_t k = 0; k < way.follow.size(); k += 256) {
                    next |= follow[k + (reached >> k / 32 & 0xFFU)];
                }
                now[d] = {reached, next};
            }
            if ((now[levels - 1].reached & way.finals) != 0) {
                std::int64_t cost = 0;
                while ((now[cost].reached & way.finals) == 0) {
                    ++cost;
                }
                list.push_back({place, cost});
            }
            if (place == last || now[levels - 1].reached == 0) {
                return;
            }
            reading = symbols_[backwards ? --place : place++].reading;
            std::swap(now, before);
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
template <class = lazy>
void search_positions(const compiled_pattern& pattern, const symbol_text& text,
                      const plain_prices& prices, std::int64_t limit, bool all_ends,
                      const match_sink<std::int64_t>& report, workspace& work) {
    position_search<> engine(pattern.positions(), text, prices, work);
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
