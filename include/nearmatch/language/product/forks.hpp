// Where two different members of a regular language part.
//
// An alignment with edits may still join a word to itself, so it is not enough to ask for an edit.
// But two different words are x u and x v, where u and v begin differently, or just one is empty.
// And some cheapest alignment pairs x with itself, if that is free, a gap's price does not depend
// on its symbols, and two gaps cost no less than one. So the search starts after each x, in a pair
// of new states that have one arc each, over disjoint classes.
#pragma once

#include <nearmatch/cost/cheapest_pair.hpp>
#include <nearmatch/language/language_alignment.hpp>
#include <nearmatch/language/product/item_tables.hpp>

namespace nearmatch::detail {

template <class = lazy>
class fork_finder {
public:
    /// Of the symbols that are not `special`, the policy asks only whether they are equal.
    fork_finder(stack_machine given, symbol_set special, workspace& work)
        : machine(std::move(given)), starts(&work), special_(std::move(special)),
          states_(machine.states.size()), end_(static_cast<state_id>(states_)), prefixes_(&work),
          prefix_of_(&work), seen_(work), forks_(work) {
        machine.states.push_back({{}, {}, true, 0});
        heap_vector<std::uint32_t> labels;
        for (const symbol_class& each : machine.terminals) {
            labels.push_back(classes_.add(each));
        }
        for (stack_machine::state& state : machine.states) {
            for (rule_arc& each : state.arcs) {
                each.label = labels[each.label];
            }
        }
        reach({0, 0, no_link, std::nullopt});
        for (std::uint32_t k = 0; k < prefixes_.size(); ++k) {
            follow(k);
            prefix_of_.resize(starts.size(), k);
            work.report(256, k, prefixes_.size());
        }
        machine.terminals = classes_.all();
    }

    /// Returns a few members that can stand for the whole class.
    [[nodiscard]] std::u32string samples(const symbol_set& members) const {
        constexpr std::uint64_t most = 4096;
        if ((members & special_).size() > most) {
            throw limit_error("an inner distance tries up to " + std::to_string(most) +
                              " members of a class; give the substitution policy a member special");
        }
        return representatives(members, members, special_);
    }

    /// The equal pairs of the common prefix x that leads to a start.
    [[nodiscard]] std::vector<witness_piece> prefix(std::size_t start) const {
        std::vector<witness_piece> pieces;
        for (std::uint32_t k = prefix_of_[start]; k != no_link; k = prefixes_[k].before) {
            if (const std::optional<char32_t> symbol = prefixes_[k].symbol) {
                pieces.push_back({{operation::equal, *symbol, *symbol}});
            }
        }
        std::reverse(pieces.begin(), pieces.end());
        return pieces;
    }

    /// The given machine with the new states. It serves as both sides.
    stack_machine machine;
    scratch_vector<std::pair<state_id, state_id>> starts;

private:
    /// Two states that one string leads to.
    struct shared_prefix {
        state_id p;
        state_id q;
        std::uint32_t before;
        std::optional<char32_t> symbol;
    };

    /// What two classes have in common, and their pairs of different symbols as disjoint classes.
    struct overlap {
        std::optional<char32_t> common;
        heap_vector<std::pair<std::uint32_t, std::uint32_t>> parts;
    };

    void reach(const shared_prefix& next) {
        if (std::exchange(seen_[std::uint64_t{next.p} * states_ + next.q], 0) == no_link) {
            prefixes_.push_back(next);
        }
    }

    /// Returns the state whose only arc is this one, and makes it if it is new.
    state_id fork(std::uint32_t label, state_id to) {
        std::uint32_t& state = forks_[std::uint64_t{label} * states_ + to];
        if (state == no_link) {
            state = static_cast<state_id>(machine.states.size());
            machine.states.push_back({{{label, to}}, {}, false, 0});
        }
        return state;
    }

    const overlap& overlap_of(std::uint32_t first, std::uint32_t second) {
        const auto entry = overlaps_.add(std::uint64_t{first} << 32U | second, {});
        overlap& found = entry.value;
        if (!entry.added) {
            return found;
        }
        const symbol_set a = classes_.all()[first].members;
        const symbol_set b = classes_.all()[second].members;
        const symbol_set both = a & b;
        if (both.empty()) {
            found.parts.emplace_back(first, second);
            return found;
        }
        const auto add = [&](const symbol_set& x, const symbol_set& y) {
            if (!x.empty() && !y.empty()) {
                const std::uint32_t label = classes_.add({x, x.sample(), 0});
                found.parts.emplace_back(label, classes_.add({y, y.sample(), 0}));
            }
        };
        found.common = both.sample();
        add(a - both, b);
        add(both, b - both);
        // Two samples differ in some bit of their places in the list.
        const std::u32string few = samples(both);
        for (std::size_t bit = 1; bit < few.size(); bit *= 2) {
            std::array<std::u32string, 2> halves;
            for (std::size_t k = 0; k < few.size(); ++k) {
                halves[(k & bit) == 0 ? 0 : 1] += few[k];
            }
            add(symbol_set::of(halves[0]), symbol_set::of(halves[1]));
            add(symbol_set::of(halves[1]), symbol_set::of(halves[0]));
        }
        return found;
    }

    void follow(std::uint32_t k) {
        const stack_machine::state p = machine.states[prefixes_[k].p];
        const stack_machine::state q = machine.states[prefixes_[k].q];
        for (const stack_machine::call each : p.calls) {
            reach({each.to, prefixes_[k].q, k, std::nullopt});
        }
        for (const stack_machine::call each : q.calls) {
            reach({prefixes_[k].p, each.to, k, std::nullopt});
        }
        for (const rule_arc b : q.arcs) {
            if (p.final) {
                starts.emplace_back(end_, fork(b.label, b.to));
            }
        }
        for (const rule_arc a : p.arcs) {
            if (q.final) {
                starts.emplace_back(fork(a.label, a.to), end_);
            }
            for (const rule_arc b : q.arcs) {
                const overlap& shared = overlap_of(a.label, b.label);
                if (shared.common) {
                    reach({a.to, b.to, k, shared.common});
                }
                for (const auto& [x, y] : shared.parts) {
                    const state_id left = fork(x, a.to);
                    starts.emplace_back(left, fork(y, b.to));
                }
            }
        }
    }

    symbol_set special_;
    std::size_t states_;
    /// A final state without arcs, for the word that ends at the fork.
    state_id end_;
    class_list classes_;
    scratch_vector<shared_prefix> prefixes_;
    /// For each start, its place in `prefixes_`.
    scratch_vector<std::uint32_t> prefix_of_;
    sparse_index<> seen_;
    sparse_index<> forks_;
    hash_map<std::uint64_t, overlap> overlaps_;
};

} // namespace nearmatch::detail
