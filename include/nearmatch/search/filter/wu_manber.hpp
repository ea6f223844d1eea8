// The sets of automata/search/position_sets.hpp as a filter, with each kind of edit at its least
// price.
#pragma once

#include <nearmatch/automata/search/position_sets.hpp>
#include <nearmatch/search/filter/symbol_scan.hpp>

namespace nearmatch::detail {

/// Whether every edit costs 1 or is ruled out, so that little is lost, and the sets are few.
template <class = lazy>
bool suits_position_sets(const relaxed_prices<>& prices) {
    return prices.most_edits() && prices.bound() < most_position_costs && prices.dearest() <= 1;
}

template <bool Swaps>
class wu_manber final : public symbol_scan {
public:
    wu_manber(const relaxed_prices<>& prices, const position_automaton& automaton, workspace& work)
        : bound_(prices.bound()), wall_(prices.wall()), assertions_(~automaton.readers),
          exact_(prices.uniform() && prices.linear()), reading_(prices.codes(), &work),
          sets_(automaton, false,
                {static_cast<std::size_t>(prices.least_mismatch()),
                 static_cast<std::size_t>(prices.least_insertion()),
                 static_cast<std::size_t>(prices.least_deletion())},
                prices.beyond()) {
        for (std::size_t position = 1; position < automaton.arcs.size(); ++position) {
            const arc& taken = *automaton.arcs[position];
            for (std::size_t k = 0; consumes(taken.kind) && k < prices.codes(); ++k) {
                const bool free = prices.prices(prices.label_of(taken))[k] == 0;
                reading_[k] |= free ? std::uint64_t{1} << position : 0;
            }
        }
    }

    [[nodiscard]] bool exact() const override { return exact_; }

private:
    void clear() override { sets_.clear(); }

    void read(const std::uint8_t* codes, std::size_t at, std::size_t to, bool starting,
              hit_list& hits) override {
        if (starting) {
            sets_.start(assertions_);
        }
        for (; at < to && sets_.alive(); ++at) {
            if (codes[at] == wall_) {
                sets_.clear();
            }
            if (const std::int64_t cost =
                    sets_.advance(reading_[codes[at]], assertions_, starting ? 1 : 0);
                cost <= bound_) {
                hits.push_back(
                    {static_cast<std::uint32_t>(at + 1), static_cast<std::uint8_t>(cost)});
            }
        }
    }

    int bound_;
    std::size_t wall_;
    std::uint64_t assertions_;
    bool exact_;
    scratch_vector<std::uint64_t> reading_;
    position_sets<Swaps, 0> sets_;
};

} // namespace nearmatch::detail
