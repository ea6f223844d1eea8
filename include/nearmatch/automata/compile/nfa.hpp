// An automaton as the engines read it: without useless states or needless epsilon moves, with one
// final state, and numbered in reverse postorder. So state 0 is the start, and every arc leads to a
// higher state, except those that close a loop.
#pragma once

#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/automata/compile/subsets.hpp>
#include <nearmatch/core/pattern_kinds.hpp>

#include <numeric>

namespace nearmatch::detail {

/// Arcs, grouped by the state that they leave.
class arc_table {
public:
    template <class = lazy>
    arc_table(span<const arc> arcs, std::size_t states) : first_(states + 2), arcs_(arcs.size()) {
        for (const arc& each : arcs) {
            ++first_[each.from + 2];
        }
        std::partial_sum(first_.begin(), first_.end(), first_.begin());
        for (const arc& each : arcs) {
            arcs_[first_[each.from + 1]++] = each;
        }
    }

    [[nodiscard]] std::size_t states() const { return first_.size() - 2; }
    [[nodiscard]] span<const arc> all() const { return arcs_; }
    [[nodiscard]] span<const arc> from(state_id state) const {
        return {arcs_.data() + first_[state], first_[state + 1] - first_[state]};
    }

private:
    heap_vector<std::size_t> first_;
    heap_vector<arc> arcs_;
};

template <class = lazy>
heap_vector<arc> reversed(span<const arc> arcs) {
    heap_vector<arc> turned(arcs);
    for (arc& each : turned) {
        std::swap(each.from, each.to);
    }
    return turned;
}

/// Appends the states that `root` reaches and that are not yet `seen`, each after all that it
/// reaches first.
template <class = lazy>
void append_postorder(const arc_table& arcs, state_id root, heap_vector<bool>& seen,
                      heap_vector<state_id>& order) {
    heap_vector<std::pair<state_id, std::size_t>> stack;
    const auto visit = [&](state_id state) {
        if (!seen[state]) {
            seen[state] = true;
            stack.emplace_back(state, arcs.from(state).size());
        }
    };
    for (visit(root); !stack.empty();) {
        auto& [state, unvisited] = stack.back();
        if (unvisited == 0) {
            order.push_back(state);
            stack.pop_back();
        } else {
            visit(arcs.from(state)[--unvisited].to);
        }
    }
}

class nfa {
public:
    /// `zone_of` is empty, or has an entry for each state. Merging states would mix up their ranks.
    template <class = lazy>
    nfa(heap_vector<arc> arcs, std::size_t states, state_id start, state_id final,
        heap_vector<std::uint32_t> zone_of, bool merges = true)
        : arcs_({}, states), final_(final), zone_of_(std::move(zone_of)) {
        renumber(arcs, start);
        if (merges) {
            start = 0;
            contract(arcs, start, &arc::to, &arc::from, start);
            contract(arcs, start, &arc::from, &arc::to, final_);
            renumber(arcs, start);
        }
        measure();
    }

    /// The automaton of one string, whose symbols have these labels.
    template <class = lazy>
    nfa(span<const std::uint32_t> labels, bool backwards)
        : arcs_(chain_of(labels, backwards), labels.size() + 1),
          final_(static_cast<state_id>(labels.size())), is_chain_(true), shortest_(labels.size()),
          longest_(labels.size()) {}

    [[nodiscard]] std::size_t size() const { return arcs_.states(); }
    [[nodiscard]] state_id final() const { return final_; }
    [[nodiscard]] span<const arc> arcs() const { return arcs_.all(); }
    [[nodiscard]] span<const arc> from(state_id state) const { return arcs_.from(state); }
    [[nodiscard]] bool has_zones() const { return !zone_of_.empty(); }
    [[nodiscard]] std::uint32_t zone_of(state_id state) const { return zone_of_[state]; }
    [[nodiscard]] bool has_assertions() const { return has_assertions_; }
    /// Whether arc k reads a symbol and leads from state k to the next, up to the final state.
    [[nodiscard]] bool is_chain() const { return is_chain_; }

    /// The fewest symbols of a member, and the most unless there is a loop.
    [[nodiscard]] std::size_t shortest() const { return shortest_; }
    [[nodiscard]] std::optional<std::size_t> longest() const { return longest_; }

    /// Appends all states that these reach without reading or testing anything. `seen` is as for
    /// `close_subset`.
    template <class = lazy>
    void close(std::u32string& states, heap_vector<bool>& seen) const {
        close_subset(states, seen, [this](state_id state, auto reach) {
            for (const arc& each : from(state)) {
                if (each.kind != move::symbol && each.kind != move::assertion) {
                    reach(each.to);
                }
            }
        });
    }

    /// The contexts in which a member can end, by the assertions after its last symbol.
    template <class = lazy>
    [[nodiscard]] contexts last_contexts() const {
        heap_vector<contexts> ahead(size());
        ahead[final_] = assertion::always;
        for (bool again = true; std::exchange(again, false);) {
            for (std::size_t k = arcs().size(); k-- > 0;) {
                const arc& each = arcs()[k];
                const contexts passes = each.kind == move::assertion ? each.label
                                        : consumes(each.kind)        ? 0
                                                                     : assertion::always;
                const contexts more = ahead[each.to] & passes & ~ahead[each.from];
                ahead[each.from] |= more;
                again = again || more != 0;
            }
        }
        contexts last = ahead[0];
        for (const arc& each : arcs()) {
            last |= consumes(each.kind) ? ahead[each.to] : 0;
        }
        return last;
    }

    template <class = lazy>
    [[nodiscard]] nfa backwards() const {
        return {reversed(arcs()), size(), final_, 0, zone_of_};
    }

private:
    template <class = lazy>
    static heap_vector<arc> chain_of(span<const std::uint32_t> labels, bool backwards) {
        heap_vector<arc> arcs(labels.size());
        for (state_id k = 0; k < labels.size(); ++k) {
            arcs[k] = {k, k + 1, move::symbol, labels[backwards ? labels.size() - 1 - k : k]};
        }
        return arcs;
    }

    /// Keeps the states on a path from the start to the final state, and those two.
    template <class = lazy>
    void renumber(heap_vector<arc>& arcs, state_id start) {
        const std::size_t states = size();
        heap_vector<bool> useful(states);
        heap_vector<state_id> order;
        append_postorder({reversed(arcs), states}, final_, useful, order);
        arcs.erase_if([&](const arc& each) { return !useful[each.to]; });

        heap_vector<bool> reached(states);
        order.clear();
        append_postorder({arcs, states}, start, reached, order);
        std::reverse(order.begin(), order.end());
        arcs.erase_if([&](const arc& each) { return !reached[each.from]; });
        if (!reached[final_]) {
            order.push_back(final_);
        }

        heap_vector<state_id> number(states);
        heap_vector<std::uint32_t> zones;
        for (state_id k = 0; k < order.size(); ++k) {
            number[order[k]] = k;
            if (has_zones()) {
                zones.push_back(zone_of_[order[k]]);
            }
        }
        for (arc& each : arcs) {
            each.from = number[each.from];
            each.to = number[each.to];
        }
        final_ = number[final_];
        zone_of_ = std::move(zones);
        arcs_ = {arcs, order.size()};
    }

    /// Merges each state but `kept` that is the `near` end of just one arc, an epsilon move, into
    /// that arc's `far` end.
    template <class = lazy>
    void contract(heap_vector<arc>& arcs, state_id& start, state_id arc::*near, state_id arc::*far,
                  state_id kept) {
        heap_vector<std::size_t> degree(size());
        heap_vector<state_id> merged(size());
        std::iota(merged.begin(), merged.end(), 0);
        for (const arc& each : arcs) {
            ++degree[each.*near];
        }
        for (const arc& each : arcs) {
            if (each.kind == move::epsilon && degree[each.*near] == 1 && each.*near != kept) {
                merged[each.*near] = each.*far;
            }
        }
        const auto resolve = [&](state_id& state) {
            while (merged[state] != state) {
                state = merged[state] = merged[merged[state]];
            }
        };
        for (arc& each : arcs) {
            resolve(each.from);
            resolve(each.to);
        }
        resolve(start);
        resolve(final_);
        arcs.erase_if(
            [](const arc& each) { return each.kind == move::epsilon && each.from == each.to; });
    }

    template <class = lazy>
    void measure() {
        heap_vector<std::size_t> most(size());
        bool loops = false;
        for (const arc& each : arcs()) {
            has_assertions_ = has_assertions_ || each.kind == move::assertion;
            loops = loops || each.to <= each.from;
            most[each.to] =
                std::max(most[each.to], most[each.from] + (consumes(each.kind) ? 1 : 0));
        }
        longest_ = loops ? std::nullopt : std::optional(most[final_]);

        // Breadth first: `now` has the states that `length` symbols reach.
        heap_vector<bool> done(size());
        heap_vector<state_id> now{0};
        heap_vector<state_id> next;
        for (std::size_t length = 0; !now.empty() && !done[final_]; ++length, now.swap(next)) {
            while (!now.empty()) {
                const state_id state = now.back();
                now.pop_back();
                for (const arc& each : done[state] ? span<const arc>() : from(state)) {
                    (consumes(each.kind) ? next : now).push_back(each.to);
                }
                done[state] = true;
            }
            shortest_ = done[final_] ? length : 0;
        }
        is_chain_ = shortest_ > 0 && shortest_ == arcs().size() &&
                    std::all_of(arcs().begin(), arcs().end(),
                                [](const arc& each) { return each.kind == move::symbol; });
    }

    arc_table arcs_;
    state_id final_;
    heap_vector<std::uint32_t> zone_of_;
    bool has_assertions_ = false;
    bool is_chain_ = false;
    std::size_t shortest_ = 0;
    std::optional<std::size_t> longest_;
};

/// Calls `visit(arc)` for the arcs that take a symbol, from a state and from all that its other
/// arcs lead to. Returns whether the final state is among those.
template <class Visit>
bool for_each_next_symbol(const nfa& automaton, state_id state, std::pmr::memory_resource& memory,
                          Visit visit) {
    scratch_vector<state_id> reached(1, state, &memory);
    bool final = false;
    for (std::size_t k = 0; k < reached.size(); ++k) {
        final = final || reached[k] == automaton.final();
        for (const arc& each : automaton.from(reached[k])) {
            if (consumes(each.kind)) {
                visit(each);
            } else if (std::find(reached.begin(), reached.end(), each.to) == reached.end()) {
                reached.push_back(each.to);
            }
        }
    }
    return final;
}

} // namespace nearmatch::detail
