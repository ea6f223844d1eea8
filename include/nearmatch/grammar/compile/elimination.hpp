// Rewrites a grammar so that it calls a rule only where the language nests.
//
// The rules are equations, and this is Gaussian elimination on them. A rule that does not call
// itself is substituted into its callers. One that does is first solved by Arden's lemma:
//
//     X = b | d X | X c | X a X    becomes    X = T (a T)*,  T = d* b c*.
//
// That turns left and right recursion, and the ambiguity of E = E + E, into loops. What is left of
// JSON is one rule, for a value. Where several rules remain that begin with each other, Paull's
// algorithm ends that. No rule derives the empty string afterwards; a call that could is optional.
#pragma once

#include <nearmatch/grammar/compile/rule_automaton.hpp>
#include <nearmatch/grammar/compile/rule_network.hpp>
#include <nearmatch/grammar/compile/strong_components.hpp>

namespace nearmatch::detail {

/// Whether a call that returns to this state has nothing left to do.
inline bool only_ends(const rule_state& state) {
    return state.final && state.arcs.empty();
}

template <class = lazy>
class eliminator {
public:
    /// Rewrites the rules, and adds merged terminals. If they grow too far, it throws a
    /// `limit_error` without a message.
    eliminator(const rule_network& network, class_list& terminals, workspace& work)
        : most_copied_(network.mistakes.empty() || network.readings ? 192 : 600),
          simplify_(terminals, (std::uint64_t{1} << 22U) + 64 * network.states.size(), "", work),
          uses_(network.starts.size()), inlined_(network.starts.size()),
          depths_(network.starts.size()) {
        for (std::size_t rule = 0; rule < network.starts.size(); ++rule) {
            rules_.push_back(without_empty_string(network, rule));
        }
        for (const rule_state& state : network.states) {
            for (const rule_arc each : state.arcs) {
                if (each.calls()) {
                    ++uses_[each.rule()];
                }
            }
        }
        for (const heap_vector<std::uint32_t>& group : strong_components(calls(false))) {
            eliminate(group);
        }
        for (const heap_vector<std::uint32_t>& group : strong_components(calls(true))) {
            end_left_recursion(group);
        }
    }

    /// All rules, by their old numbers. Those that were inlined are listed but no longer called.
    [[nodiscard]] const heap_vector<rule_automaton>& rules() const { return rules_; }

private:
    using choice = callback<bool, state_id /*from*/, std::uint32_t /*rule*/>;

    /// The most states that the further copies of one rule may add. The stack search's heuristic
    /// takes time for each state, but gets weaker with each call that is left. Known mistakes make
    /// the rules for spaces and strings larger, and those are called everywhere. Readings do not
    /// need the heuristic.
    std::size_t most_copied_;
    /// Without a limit on `depths_`, a chain of rules would take quadratic time.
    static constexpr std::size_t deepest_copy = 32;

    /// Gives the start's arcs to a new start that no arc enters.
    static rule_automaton with_fresh_start(const rule_automaton& rule) {
        rule_automaton out(1);
        append_states(out, rule, 0, rule.size());
        out[0].arcs = out[1].arcs;
        return out;
    }

    rule_automaton without_empty_string(const rule_network& network, std::size_t rule) {
        rule_automaton out;
        append_states(out, network.states, network.starts[rule], network.end_of(rule));
        for (rule_state& state : out) {
            for (std::size_t k = state.arcs.size(); k-- > 0;) {
                if (state.arcs[k].calls() && network.nullable[state.arcs[k].rule()]) {
                    state.arcs.push_back({rule_arc::epsilon, state.arcs[k].to});
                }
            }
        }
        out = simplify_(std::move(out));
        return out[0].final ? simplify_(with_fresh_start(out)) : out;
    }

    [[nodiscard]] adjacency calls(bool leading) const {
        adjacency edges(rules_.size());
        for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
            for (std::size_t q = 0; q < (leading ? 1 : rules_[rule].size()); ++q) {
                for (const rule_arc each : rules_[rule][q].arcs) {
                    if (each.calls()) {
                        edges[rule].push_back(each.rule());
                    }
                }
            }
        }
        return edges;
    }

    std::size_t count_calls(std::uint32_t caller, std::uint32_t callee) {
        std::size_t count = 0;
        for (const rule_state& state : rules_[caller]) {
            for (const rule_arc each : state.arcs) {
                count += each.label == rule_arc::first_call + callee ? 1 : 0;
            }
        }
        simplify_.spend(rules_[caller].size() / 8);
        return count;
    }

    /// Replaces the chosen calls by copies, until none is left. State 0 is only ever the start.
    void substitute(std::uint32_t rule, const choice& chosen) {
        for (bool any = true; any;) {
            any = false;
            rule_automaton out = with_fresh_start(rules_[rule]);
            heap_vector<std::pair<rule_arc, state_id>> copies;
            for (auto q = static_cast<state_id>(out.size()); q-- > 0;) {
                for (std::size_t k = 0; k < out[q].arcs.size(); ++k) {
                    if (const rule_arc call = out[q].arcs[k];
                        call.calls() && chosen(q, call.rule())) {
                        depths_[rule] = std::max(depths_[rule], depths_[call.rule()] + 1);
                        const state_id entry = copy_for(call, out, copies);
                        out[q].arcs[k] = {rule_arc::epsilon, entry};
                        any = true;
                    }
                }
            }
            if (any) {
                rules_[rule] = simplify_(std::move(out));
            }
        }
    }

    /// Calls of one rule that return to one state share a copy.
    state_id copy_for(rule_arc call, rule_automaton& out,
                      heap_vector<std::pair<rule_arc, state_id>>& copies) {
        auto* const recent = copies.end() - std::min<std::ptrdiff_t>(std::ssize(copies), 64);
        const auto known = std::find_if(recent, copies.end(),
                                        [call](const auto& copy) { return copy.first == call; });
        if (known != copies.end()) {
            return known->second;
        }
        const rule_automaton& callee = rules_[call.rule()];
        simplify_.spend(callee.size());
        const state_id entry = append_states(out, callee, 0, callee.size());
        for (std::size_t q = entry; q < out.size(); ++q) {
            if (std::exchange(out[q].final, false)) {
                out[q].arcs.push_back({rule_arc::epsilon, call.to});
            }
        }
        copies.emplace_back(call, entry);
        return entry;
    }

    /// Removes the rule's left and right recursion by Arden's lemma.
    void solve(std::uint32_t rule) {
        if (count_calls(rule, rule) == 0) {
            return;
        }
        const std::uint32_t self = rule_arc::first_call + rule;
        const rule_automaton given = with_fresh_start(rules_[rule]);
        rule_automaton out = given;
        out[0].arcs.erase_if([self](rule_arc each) { return each.label == self; });
        for (std::size_t q = 1; q < out.size(); ++q) {
            for (rule_arc& each : out[q].arcs) {
                if (each.label == self && only_ends(given[each.to])) {
                    each = {rule_arc::epsilon, 0};
                }
            }
            for (const rule_arc first : given[0].arcs) {
                if (first.label == self && given[q].final) {
                    out[q].arcs.push_back({rule_arc::epsilon, first.to});
                }
            }
        }
        rules_[rule] = simplify_(std::move(out));
    }

    /// Eliminates a group of rules that call each other. All others that they call are done.
    void eliminate(const heap_vector<std::uint32_t>& group) {
        const auto marked = [this](state_id, std::uint32_t rule) { return inlined_[rule]; };
        for (const std::uint32_t rule : group) {
            substitute(rule, marked);
            solve(rule);
        }
        for (heap_vector<std::uint32_t> left = group; !left.empty();) {
            // The rule with the fewest calls goes first, so the one with the most is kept.
            heap_vector<std::size_t> called(left.size());
            for (std::size_t k = 0; k < left.size(); ++k) {
                for (const std::uint32_t caller : group) {
                    called[k] += inlined_[caller] ? 0 : count_calls(caller, left[k]);
                }
                simplify_.spend(group.size() / 8);
            }
            auto* const fewest = std::min_element(called.begin(), called.end());
            const std::uint32_t rule = left[static_cast<std::size_t>(fewest - called.begin())];
            left.truncate(std::remove(left.begin(), left.end(), rule));
            const std::size_t copies = std::max({*fewest, uses_[rule], std::size_t{1}});
            if (count_calls(rule, rule) > 0 || (copies - 1) * rules_[rule].size() > most_copied_ ||
                depths_[rule] >= deepest_copy) {
                continue;
            }
            inlined_[rule] = true;
            for (const std::uint32_t caller : group) {
                if (!inlined_[caller] && count_calls(caller, rule) > 0) {
                    substitute(caller, marked);
                    solve(caller);
                }
            }
        }
        // Rule 0 is the start, so it is kept up to date even if it was inlined everywhere.
        if (inlined_[0]) {
            substitute(0, marked);
        }
    }

    /// Paull's algorithm: each rule comes to begin only with later ones of the group.
    void end_left_recursion(const heap_vector<std::uint32_t>& group) {
        heap_vector<bool> earlier(group.size() > 1 ? rules_.size() : 0);
        for (std::size_t k = 0; group.size() > 1 && k < group.size(); ++k) {
            substitute(group[k], [&](state_id from, std::uint32_t rule) {
                return from == 0 && earlier[rule];
            });
            solve(group[k]);
            earlier[group[k]] = true;
        }
    }

    rule_simplifier<> simplify_;
    heap_vector<rule_automaton> rules_;
    heap_vector<std::size_t> uses_;
    heap_vector<bool> inlined_;
    /// How often the states of a rule have been copied into another, at most.
    heap_vector<std::size_t> depths_;
};

} // namespace nearmatch::detail
