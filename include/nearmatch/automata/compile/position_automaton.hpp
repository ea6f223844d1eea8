// A small automaton as sets of positions in one word (Glushkov, 1961). Bit 0 stands for the start,
// and each other for an arc that has just read its symbol, or passed its assertion. The positions
// that can follow a set are looked up a byte of it at a time (Navarro and Raffinot, 2001).
#pragma once

#include <nearmatch/automata/compile/nfa.hpp>

namespace nearmatch::detail {

class position_automaton {
public:
    /// The automaton, read in one direction.
    struct direction {
        /// For each byte of a set and each of its values, the positions that can follow.
        heap_vector<std::uint64_t> follow;
        std::uint64_t finals = 0;
    };

    template <class = lazy>
    position_automaton(const nfa& automaton, span<const symbol_class> classes) {
        for (const arc& each : automaton.arcs()) {
            if (arcs.size() < 64 &&
                (each.kind == move::assertion || each.kind == move::skip ||
                 (each.kind == move::symbol && !classes[each.label].members.empty()))) {
                arcs.push_back(&each);
            } else if (each.kind != move::epsilon && each.kind != move::gate) {
                return;
            }
        }
        // Backwards, the start leads to the final positions, and the first ones are final.
        std::array<std::uint64_t, 64> after{};
        std::array<std::uint64_t, 64> before{};
        heap_vector<std::uint64_t> leaving(automaton.size());
        for (std::size_t q = 1; q < arcs.size(); ++q) {
            leaving[arcs[q]->from] |= bit(q);
        }
        heap_vector<bool> seen(automaton.size());
        std::u32string reached;
        for (std::size_t p = 0; p < arcs.size(); ++p) {
            reached.assign(1, p == 0 ? 0 : arcs[p]->to);
            automaton.close(reached, seen);
            for (const state_id state : reached) {
                forwards.finals |= state == automaton.final() ? bit(p) : 0;
                after[p] |= leaving[state];
            }
            for (std::size_t q = 1; q < arcs.size() && p > 0; ++q) {
                before[q] |= (after[p] >> q & 1U) << p;
            }
            const bool reads = p > 0 && consumes(arcs[p]->kind);
            classes_.push_back(reads && arcs[p]->kind == move::symbol
                                   ? &classes[arcs[p]->label].members
                                   : nullptr);
            readers |= reads ? bit(p) : 0;
            for (std::size_t context = 0; context < holding_.size() && p > 0 && !reads; ++context) {
                holding_[context] |= (arcs[p]->label >> context & 1U) != 0 ? bit(p) : 0;
            }
        }
        before[0] = forwards.finals & ~bit(0);
        backwards.finals = after[0] | (forwards.finals & bit(0));
        forwards.follow = by_bytes(after, arcs.size());
        backwards.follow = by_bytes(before, arcs.size());
        tabulate_ascii();
    }

    /// False if the automaton has too many positions.
    [[nodiscard]] bool usable() const { return !ascii_.empty(); }
    [[nodiscard]] std::size_t bytes() const { return forwards.follow.size() / 256; }

    /// The positions whose classes hold this symbol.
    [[nodiscard]] std::uint64_t reading(char32_t symbol) const {
        if (symbol < ascii_.size()) {
            return ascii_[symbol];
        }
        std::uint64_t found = 0;
        for (std::size_t p = 1; p < classes_.size(); ++p) {
            found |= classes_[p] != nullptr && classes_[p]->contains(symbol) ? bit(p) : 0;
        }
        return found;
    }

    /// The positions whose assertions hold in this one context.
    [[nodiscard]] std::uint64_t holding(contexts context) const {
        return holding_[static_cast<std::size_t>(std::countr_zero(context))];
    }

    /// The arc of each position but the start.
    heap_vector<const arc*> arcs{nullptr};
    direction forwards;
    direction backwards;
    /// The positions that read a symbol.
    std::uint64_t readers = 0;

private:
    static constexpr std::uint64_t bit(std::size_t position) {
        return std::uint64_t{1} << position;
    }

    template <class = lazy>
    void tabulate_ascii() {
        ascii_.resize(128);
        for (std::size_t p = 1; p < arcs.size(); ++p) {
            for (const symbol_range r : classes_[p] == nullptr ? span<const symbol_range>()
                                                               : span(ranges_of(*classes_[p]))) {
                for (char32_t symbol = r.first; symbol <= r.last && symbol < ascii_.size();
                     ++symbol) {
                    ascii_[symbol] |= bit(p);
                }
            }
        }
    }

    template <class = lazy>
    static heap_vector<std::uint64_t> by_bytes(const std::array<std::uint64_t, 64>& next,
                                               std::size_t positions) {
        heap_vector<std::uint64_t> table(std::max<std::size_t>((positions + 7) / 8, 2) * 256);
        for (std::size_t at = 0; at < table.size(); ++at) {
            if (at % 256 != 0) {
                table[at] = table[at & (at - 1)] |
                            next[at / 256 * 8 + static_cast<std::size_t>(std::countr_zero(at))];
            }
        }
        return table;
    }

    /// The class that each position reads. The pattern owns the classes.
    heap_vector<const symbol_set*> classes_;
    heap_vector<std::uint64_t> ascii_;
    std::array<std::uint64_t, 16> holding_{};
};

} // namespace nearmatch::detail
