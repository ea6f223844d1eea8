// Wu and Manber (1992), over Glushkov's automaton: one set of positions for each cost, in a word.
//
// R(d) holds the positions that are reached at a cost of at most d, and F those that follow a set.
// With R' for the sets before a symbol:
//
//     R(d) = F(R'(d)) & reading(symbol)  |  R'(d - insertion)
//          | F(R'(d - mismatch))  |  F(R(d - deletion))
//
// A swap costs 1, and adds F(F(R''(d - 1)) & reading(symbol)) & reading(the symbol before).
#pragma once

#include <nearmatch/automata/compile/position_automaton.hpp>
#include <nearmatch/simd/target.hpp>

namespace nearmatch::detail {

inline constexpr std::int64_t most_position_costs = 32;

/// The price of each kind of edit, from 1 to `most_position_costs`.
struct position_prices {
    std::size_t mismatch = 1;
    std::size_t insertion = 1;
    std::size_t deletion = 1;
};

/// With a number of `Levels`, the costs are unit costs, and the sets can lie in registers.
template <bool Swaps, std::size_t Levels>
class position_sets {
public:
    /// It has a set for each cost below `levels`.
    // NOLINTNEXTLINE(*-member-init): only so many sets are read
    NEARMATCH_INLINE position_sets(const position_automaton& automaton, bool backwards,
                                   position_prices prices, std::size_t levels)
        : follow_((backwards ? automaton.backwards : automaton.forwards).follow.data()),
          bytes_(automaton.bytes()), readers_(automaton.readers),
          finals_((backwards ? automaton.backwards : automaton.forwards).finals), prices_(prices),
          levels_(levels) {
        clear();
    }

    NEARMATCH_INLINE void clear() {
        std::fill_n(now_.begin(), levels(), level{});
        std::fill_n(before_.begin(), Swaps ? levels() : 0, level{});
    }

    [[nodiscard]] bool alive() const { return now_[levels() - 1].reached != 0; }

    /// Passes a symbol that the positions in `reading` match. After it, the assertions in `holding`
    /// hold, and if `start` is 1 a match begins. Returns the least cost of a match that ends there,
    /// or else the number of levels.
    NEARMATCH_INLINE std::int64_t advance(std::uint64_t reading, std::uint64_t holding,
                                          std::uint64_t start) {
        const auto [mismatch, insertion, deletion] = prices();
        return (mismatch | insertion | deletion) == 1 ? step<true>(reading, holding, start)
                                                      : step<false>(reading, holding, start);
    }

    /// Begins a match here, without a symbol.
    void start(std::uint64_t holding) {
        const std::size_t deletion = prices().deletion;
        for (std::size_t d = 0; d < levels(); ++d) {
            now_[d].reached |= 1 | (d < deletion ? 0 : now_[d - deletion].next & readers_);
            now_[d].next = pass_assertions(now_[d].reached, holding);
        }
    }

private:
    /// R(d) and F(R(d)).
    struct level {
        std::uint64_t reached;
        std::uint64_t next;
    };

    [[nodiscard]] std::size_t levels() const { return Levels > 0 ? Levels : levels_; }
    [[nodiscard]] position_prices prices() const {
        return Levels > 0 ? position_prices{} : prices_;
    }

    /// Under `Unit` prices every edit comes from the level just below, which is still in registers.
    template <bool Unit>
    NEARMATCH_INLINE std::int64_t step(std::uint64_t reading, std::uint64_t holding,
                                       std::uint64_t start) {
        const auto [mismatch, insertion, deletion] = prices();
        std::int64_t cost = 0;
        std::uint64_t swapped = 0;
        // What the edits lead to: from positions that stay, and from those that move on.
        std::uint64_t stayed = 0;
        std::uint64_t moved = 0;
        const std::size_t count = levels();
        NEARMATCH_UNROLL_FEW
        for (std::size_t d = 0; d < count; ++d) {
            std::uint64_t halfway = Swaps ? before_[d].next & reading : 0;
            const level old{now_[d].reached, now_[d].next};
            if constexpr (Swaps || !Unit) {
                before_[d] = old;
            }
            if constexpr (!Unit) {
                stayed = d < insertion ? 0 : before_[d - insertion].reached;
                moved = (d < mismatch ? 0 : before_[d - mismatch].next) |
                        (d < deletion ? 0 : now_[d - deletion].next);
            }
            std::uint64_t reached =
                start | (old.next & reading) | stayed | (moved & readers_) | swapped;
            swapped = halfway == 0 ? 0 : pass_assertions(halfway, last_holding_) & last_reading_;
            const std::uint64_t next = pass_assertions(reached, holding);
            now_[d] = {reached, next};
            stayed = old.reached;
            moved = old.next | next;
            cost += static_cast<std::int64_t>((reached & finals_) == 0);
        }
        last_reading_ = reading;
        last_holding_ = holding;
        return cost;
    }

    [[nodiscard]] NEARMATCH_INLINE std::uint64_t follow(std::uint64_t set) const {
        std::uint64_t next = follow_[set & 0xFFU] | follow_[256 + (set >> 8U & 0xFFU)];
        for (std::size_t k = 2; k < bytes_; ++k) {
            next |= follow_[256 * k + (set >> 8 * k & 0xFFU)];
        }
        return next;
    }

    /// Adds the assertions that follow and hold, and returns all that follows then.
    NEARMATCH_INLINE std::uint64_t pass_assertions(std::uint64_t& reached,
                                                   std::uint64_t holding) const {
        std::uint64_t next = follow(reached);
        for (; (next & holding & ~reached) != 0; next = follow(reached)) {
            reached |= next & holding;
        }
        return next;
    }

    const std::uint64_t* follow_;
    std::size_t bytes_;
    std::uint64_t readers_;
    std::uint64_t finals_;
    position_prices prices_;
    std::size_t levels_;
    std::uint64_t last_reading_ = 0;
    std::uint64_t last_holding_ = 0;
    std::array<level, (Levels > 0 ? Levels : most_position_costs)> now_;
    std::array<level, (Levels > 0 ? Levels : most_position_costs)> before_;
};

} // namespace nearmatch::detail
