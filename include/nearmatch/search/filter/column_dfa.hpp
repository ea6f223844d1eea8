// A deterministic automaton whose states are columns of costs (Ukkonen, 1985), built as the text
// asks for them (Kurtz, 1996). Once it has met a text's kind, a symbol takes one look-up, whatever
// the pattern and the prices. With an arc from u to v over the label a, and the symbol c:
//
//     I'(v) = min( I(v), H(v) + open ) + insertion(c)
//     D'(v) = min( D'(u), H'(u) + open ) + deletion(a)
//     H'(v) = min( H(u) + price(a, c), I'(v), D'(v) )
//
// All costs beyond the bound are one value, so the states are finite. Their number grows quickly
// with the edits, though, and an automaton that keeps meeting new ones says that it is `thrashing`.
#pragma once

#include <nearmatch/search/begin_picker.hpp>
#include <nearmatch/search/filter/relaxed_prices.hpp>

namespace nearmatch::detail {

template <class = lazy>
class column_dfa final : public cost_scan {
public:
    /// The prices have no swaps, and their bound is below 255. The states may take `room` bytes,
    /// and `trial` of them are built before they must pay for themselves.
    column_dfa(const relaxed_prices<>& prices, pattern_facts& facts, std::size_t room,
               std::size_t trial, workspace& work)
        : prices_(&prices), automata_{&facts.automaton(false), &facts.automaton(true)},
          kinds_(prices.samples().size()), room_(room), trial_(trial), work_(&work), table_(&work),
          numbers_(&work), cells_(&work), key_(&work) {}

    [[nodiscard]] bool thrashing() const { return learned_ > trial_ + read_ / 8; }

    void pass(const std::uint8_t* codes, std::size_t from, std::size_t to, std::int64_t limit,
              bool anchored, costed_places& list) override {
        resume(first_state(to < from, anchored), codes, from, to, limit, list);
    }

    /// The state before any symbol. A state is valid until another pass has run.
    std::uint32_t first_state(bool backwards, bool anchored) {
        const auto flags =
            static_cast<std::uint8_t>((backwards ? going_back : 0U) | (anchored ? 0U : starting));
        if (firsts_[flags] == unknown) {
            cells_.assign(automata_[flags & going_back]->size(),
                          cell{beyond(), beyond(), beyond()});
            cells_[0].best = 0;
            const std::uint32_t first = add_state(flags) & ~marked;
            firsts_[flags] = first;
        }
        return firsts_[flags];
    }

    /// Goes on with a pass, and returns the state after it.
    std::uint32_t resume(std::uint32_t state, const std::uint8_t* codes, std::size_t at,
                         std::size_t to, std::int64_t limit, costed_places& list) {
        const std::size_t back = to < at ? 1 : 0;
        const std::size_t step = 1 - 2 * back;
        const std::size_t from = at;
        const std::uint8_t* const kinds = prices_->kinds().data();
        for (const std::uint32_t* table = table_.data(); at != to;) {
            const std::uint8_t kind = kinds[codes[at - back]];
            const std::uint32_t* const by_state = table + kind;
            const std::uint32_t before = std::exchange(state, by_state[state]);
            at += step;
            if (state >= marked) [[unlikely]] {
                state = (state == unknown ? learn(before, kind) : state) & ~marked;
                table = table_.data();
                const std::uint32_t cost = table[state + kinds_];
                if (cost == dead) {
                    break;
                }
                if (cost <= limit) {
                    list.push_back({at, cost});
                }
            }
        }
        read_ += back != 0 ? from - at : at - from;
        return state;
    }

private:
    /// An entry of the table has this bit if its state is final or dead, or it is `unknown`.
    static constexpr std::uint32_t marked = 0x80000000;
    static constexpr std::uint32_t unknown = 0xFFFFFFFF;
    /// In the place of a state's cost: no alignment is left.
    static constexpr std::uint32_t dead = 0xFFFFFFFF;
    /// The first byte of a key has these flags. With `starting`, a match begins at each symbol.
    static constexpr unsigned going_back = 1;
    static constexpr unsigned starting = 2;

    /// H, I and D.
    struct cell {
        int best;
        int inserted;
        int deleted;
    };

    [[nodiscard]] int beyond() const { return prices_->beyond(); }

    NEARMATCH_NOINLINE std::uint32_t learn(std::uint32_t state, std::uint8_t kind) {
        ++learned_;
        const scratch_vector<std::uint8_t>& key = numbers_.entries()[state / (kinds_ + 1)].key;
        const std::uint8_t flags = key[0];
        const std::uint8_t symbol_code = prices_->samples()[kind];
        const nfa& automaton = *automata_[flags & going_back];
        cells_.assign(automaton.size(), cell{beyond(), beyond(), beyond()});
        for (state_id from = 0; 2 * from + 1 < key.size(); ++from) {
            cell& own = cells_[from];
            own.inserted = key[2 * from + 2] + prices_->insertions()[symbol_code];
            own.best = std::min(own.best, own.inserted);
            for (const arc& each : automaton.from(from)) {
                if (consumes(each.kind)) {
                    int& best = cells_[each.to].best;
                    best =
                        std::min(best, key[2 * from + 1] +
                                           prices_->prices(prices_->label_of(each))[symbol_code]);
                }
            }
        }
        cells_[0].best = (flags & starting) != 0 ? 0 : cells_[0].best;
        work_->report(16 * automaton.size(), 0, 1);
        if (used_ > room_) {
            forget();
            return add_state(flags);
        }
        const std::uint32_t next = add_state(flags);
        return table_[state + kind] = next;
    }

    /// Follows the arcs that take no text symbol.
    void close(const nfa& automaton) {
        const int open = prices_->open(gap_side::deletion);
        for (bool again = true; std::exchange(again, false);) {
            for (const arc& each : automaton.arcs()) {
                const cell from = cells_[each.from];
                cell& to = cells_[each.to];
                const int deleted = consumes(each.kind) ? std::min(from.deleted, from.best + open) +
                                                              prices_->deletion(each)
                                                        : from.deleted;
                const int best = consumes(each.kind) ? deleted : from.best;
                if (best < to.best || deleted < to.deleted) {
                    to = {std::min(best, to.best), to.inserted, std::min(deleted, to.deleted)};
                    again = again || each.to <= each.from;
                }
            }
        }
    }

    /// The entry for the column in `cells_`. Its key has, for each state up to the last within the
    /// bound, H and the cost from which an insertion goes on.
    std::uint32_t add_state(std::uint8_t flags) {
        const nfa& automaton = *automata_[flags & going_back];
        close(automaton);
        std::size_t live = cells_.size();
        while (live > 0 && cells_[live - 1].best == beyond()) {
            --live;
        }
        key_.resize(2 * live + 1);
        key_[0] = flags;
        for (std::size_t state = 0; state < live; ++state) {
            const cell each = cells_[state];
            const int gap = std::min(each.inserted, each.best + prices_->open(gap_side::insertion));
            key_[2 * state + 1] = static_cast<std::uint8_t>(each.best);
            key_[2 * state + 2] = static_cast<std::uint8_t>(
                gap + prices_->least_insertion() < beyond() ? gap : beyond());
        }
        const int cost = cells_[automaton.final()].best;
        const std::uint32_t* known = numbers_.find(key_);
        if (known == nullptr) {
            known = &numbers_.add(key_, static_cast<std::uint32_t>(table_.size())).value;
            table_.resize(table_.size() + kinds_, unknown);
            table_.push_back(live == 0 ? dead : static_cast<std::uint32_t>(cost));
            used_ += 8 * kinds_ + key_.size() + 160;
        }
        return *known | (live == 0 || cost < beyond() ? marked : 0);
    }

    void forget() {
        table_.clear();
        numbers_.clear();
        firsts_.fill(unknown);
        used_ = 0;
    }

    const relaxed_prices<>* prices_;
    std::array<const nfa*, 2> automata_;
    std::size_t kinds_;
    std::size_t room_;
    std::size_t trial_;
    workspace* work_;
    /// A state is the offset of its row, which has an entry for each kind of code and then its
    /// cost.
    scratch_vector<std::uint32_t> table_;
    hash_map<scratch_vector<std::uint8_t>, std::uint32_t> numbers_;
    /// By flags.
    std::array<std::uint32_t, 4> firsts_{unknown, unknown, unknown, unknown};
    scratch_vector<cell> cells_;
    scratch_vector<std::uint8_t> key_;
    std::size_t used_ = 0;
    std::size_t learned_ = 0;
    std::size_t read_ = 0;
};

} // namespace nearmatch::detail
