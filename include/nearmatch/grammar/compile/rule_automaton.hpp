// The right side of a rule as a finite automaton, whose arcs read terminals or call rules.
//
// It is kept small by the subset construction and by Moore's refinement, to both of which a
// terminal and a rule are just letters.
#pragma once

#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/automata/compile/subsets.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/grammar/compile/terminal_tag.hpp>

#include <compare>

namespace nearmatch::detail {

struct rule_arc {
    static constexpr std::uint32_t epsilon = 0xFFFFFFFF;
    static constexpr std::uint32_t first_call = 0x80000000;

    /// A terminal, `first_call` plus a rule, or `epsilon`.
    std::uint32_t label;
    state_id to;

    [[nodiscard]] bool calls() const { return label >= first_call && label != epsilon; }
    [[nodiscard]] std::uint32_t rule() const { return label - first_call; }

    friend bool operator==(const rule_arc&, const rule_arc&) = default;
    friend bool operator<(const rule_arc& a, const rule_arc& b) {
        return a.label != b.label ? a.label < b.label : a.to < b.to;
    }
};

struct rule_state {
    heap_vector<rule_arc> arcs;
    bool final = false;
};

/// State 0 is the start.
using rule_automaton = heap_vector<rule_state>;

/// Makes a class whose typical member, which repairs take, is no letter or digit if possible.
template <class = lazy>
symbol_class terminal_class(const symbol_set& members, const symbol_set& letters) {
    const char32_t sample = members.sample();
    if (members.size() == 1 || !letters.contains(sample)) {
        return {members, sample, 0};
    }
    const symbol_set plain = members - letters;
    return {members, plain.empty() ? sample : plain.sample(), 0};
}

/// Appends a copy of the states in [begin, end), whose arcs stay among them, and returns how far
/// their numbers have moved. Both automata may be the same.
template <class = lazy>
state_id append_states(rule_automaton& to, const rule_automaton& from, std::size_t begin,
                       std::size_t end) {
    const auto moved = static_cast<state_id>(to.size() - begin);
    for (std::size_t q = begin; q < end; ++q) {
        rule_state copy = from[q];
        for (rule_arc& each : copy.arcs) {
            each.to += moved;
        }
        to.push_back(std::move(copy));
    }
    return moved;
}

template <class = lazy>
class rule_simplifier {
public:
    /// Beyond `steps` of work in all, it throws `limit_error` with the `limit_message`.
    rule_simplifier(class_list& terminals, std::uint64_t steps, std::string limit_message,
                    workspace& work)
        : terminals_(&terminals), work_(&work), steps_(steps), steps_left_(steps),
          limit_message_(std::move(limit_message)) {}

    /// Returns an automaton of the same language, without epsilon arcs or useless states.
    rule_automaton operator()(rule_automaton rule) {
        work_->require(static_cast<double>(rule.size()) * 2 * sizeof(rule_state));
        drop_dead_ends(rule);
        std::optional<rule_automaton> subsets = without_epsilon(rule, true);
        rule = subsets ? std::move(*subsets) : *without_epsilon(rule, false);
        do {
            merge_equivalent_states(rule);
        } while (merge_parallel_terminals(rule));
        return rule;
    }

    void spend(std::size_t steps) {
        if (steps > steps_left_) {
            throw limit_error(limit_message_);
        }
        steps_left_ -= steps;
        work_->report(128 * steps, static_cast<std::size_t>((steps_ - steps_left_) >> 10U),
                      static_cast<std::size_t>(steps_ >> 10U));
    }

private:
    /// For each state, the fewest arcs that lead to a final one; `no_state` if none do.
    static heap_vector<state_id> distances_to_end(const rule_automaton& rule) {
        heap_vector<heap_vector<state_id>> before(rule.size());
        heap_vector<state_id> found;
        heap_vector<state_id> distances(rule.size(), no_state);
        for (state_id q = 0; q < rule.size(); ++q) {
            for (const rule_arc each : rule[q].arcs) {
                before[each.to].push_back(q);
            }
            if (rule[q].final) {
                distances[q] = 0;
                found.push_back(q);
            }
        }
        for (std::size_t k = 0; k < found.size(); ++k) {
            for (const state_id q : before[found[k]]) {
                if (distances[q] == no_state) {
                    distances[q] = distances[found[k]] + 1;
                    found.push_back(q);
                }
            }
        }
        return distances;
    }

    static void drop_dead_ends(rule_automaton& rule) {
        const heap_vector<state_id> distances = distances_to_end(rule);
        for (rule_state& state : rule) {
            state.arcs.erase_if([&](rule_arc each) { return distances[each.to] == no_state; });
        }
    }

    /// Merges the epsilon closure of the states into one. `seen` is all false, before and after.
    rule_state closure(const rule_automaton& rule, std::u32string states, heap_vector<bool>& seen) {
        rule_state all;
        close_subset(states, seen, [&](state_id q, auto reach) {
            all.final = all.final || rule[q].final;
            for (const rule_arc each : rule[q].arcs) {
                each.label == rule_arc::epsilon ? reach(each.to) : void(all.arcs.push_back(each));
            }
        });
        spend(states.size() + all.arcs.size());
        sort_unique(all.arcs);
        return all;
    }

    /// With `subsets` this is the subset construction, which gives up if the states multiply.
    std::optional<rule_automaton> without_epsilon(const rule_automaton& rule, bool subsets) {
        hash_map<std::u32string, state_id> sets;
        sets.number(std::u32string(1, 0));
        heap_vector<bool> seen(rule.size());
        rule_automaton out;
        while (out.size() < sets.size()) {
            if (sets.size() > 2 * rule.size() + 64) {
                return std::nullopt;
            }
            const rule_state all = closure(rule, sets.entries()[out.size()].key, seen);
            out.push_back({{}, all.final});
            for (std::size_t k = 0; k < all.arcs.size();) {
                const std::uint32_t label = all.arcs[k].label;
                std::u32string targets;
                do {
                    targets += static_cast<char32_t>(all.arcs[k++].to);
                } while (subsets && k < all.arcs.size() && all.arcs[k].label == label);
                out.back().arcs.push_back({label, sets.number(std::move(targets)).value});
            }
        }
        return out;
    }

    /// Moore's refinement, from blocks by the distance to the end, which settle a chain at once. It
    /// gives up where it would take a round for each state.
    void merge_equivalent_states(rule_automaton& rule) {
        const std::size_t most_rounds = 32 + (std::size_t{1} << 17U) / rule.size();
        heap_vector<state_id> block = distances_to_end(rule);
        std::size_t blocks = 0;
        for (std::size_t round = 0; round < most_rounds && blocks < rule.size(); ++round) {
            work_->report(256 * rule.size(), 0, 1);
            hash_map<std::u32string, state_id> numbers;
            heap_vector<state_id> refined;
            rule_automaton merged;
            for (rule_state state : rule) {
                for (rule_arc& each : state.arcs) {
                    each.to = block[each.to];
                }
                sort_unique(state.arcs);
                std::u32string key(1, block[refined.size()]);
                for (const rule_arc each : state.arcs) {
                    key += {each.label, each.to};
                }
                const auto [found, added] = numbers.number(std::move(key));
                if (added) {
                    merged.push_back(std::move(state));
                }
                refined.push_back(found);
            }
            if (merged.size() == blocks) {
                rule = std::move(merged);
                return;
            }
            blocks = merged.size();
            block = std::move(refined);
        }
    }

    [[nodiscard]] std::uint32_t tag_of(rule_arc each) const {
        return each.calls() ? rule_arc::epsilon : terminals_->all()[each.label].tag;
    }

    /// Merges terminal arcs that have the same two ends and tag. Returns whether there were any.
    bool merge_parallel_terminals(rule_automaton& rule) {
        bool any = false;
        for (rule_state& state : rule) {
            heap_vector<rule_arc> arcs = std::move(state.arcs);
            std::sort(arcs.begin(), arcs.end(), [this](rule_arc a, rule_arc b) {
                return std::array{a.to, tag_of(a), a.label} < std::array{b.to, tag_of(b), b.label};
            });
            state.arcs.clear();
            for (std::size_t k = 0; k < arcs.size();) {
                rule_arc merged = arcs[k];
                std::size_t end = k + 1;
                while (end < arcs.size() && arcs[end].to == merged.to && !arcs[end].calls() &&
                       tag_of(arcs[end]) == tag_of(merged)) {
                    ++end;
                }
                if (end > k + 1) {
                    std::vector<symbol_range> ranges;
                    for (; k < end; ++k) {
                        const auto& part = ranges_of(terminals_->all()[arcs[k].label].members);
                        ranges.insert(ranges.end(), part.begin(), part.end());
                    }
                    symbol_class all =
                        terminal_class(symbol_set(std::move(ranges)), letters_and_digits());
                    all.tag = tag_of(merged);
                    merged.label = terminals_->add(all);
                    any = true;
                }
                state.arcs.push_back(merged);
                k = end;
            }
        }
        return any;
    }

    class_list* terminals_;
    workspace* work_;
    std::uint64_t steps_;
    std::uint64_t steps_left_;
    std::string limit_message_;
};

} // namespace nearmatch::detail
