// The subset construction (Rabin and Scott, 1959), over ranges of symbols.
#pragma once

#include <nearmatch/automata/graph.hpp>
#include <nearmatch/automata/nfa.hpp>
#include <nearmatch/core/error.hpp>
#include <nearmatch/core/symbol_set.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

namespace nearmatch::detail {

[[noreturn]] inline void refuse_states(std::size_t limit) {
    throw limit_error("the automaton needs more than the state limit of " + std::to_string(limit) +
                      " allows");
}

class subset_builder {
    /// States in rising order. It is a string for the sake of its hash.
    using subset = std::u32string;

public:
    /// With `complete`, the empty subset is a state too, and every symbol of the alphabet has a
    /// move.
    static state_graph build(const compiled_pattern& pattern, const symbol_set& alphabet,
                             bool complete, std::size_t limit) {
        if (pattern.forward.has_assertions()) {
            throw argument_error("an automaton with assertions, such as ^ or \\b, cannot be made "
                                 "deterministic or complemented");
        }
        subset_builder builder(pattern, limit);
        builder.number({0});
        for (state_id from = 0; from < builder.graph_.states; ++from) {
            for (const auto& [targets, ranges] : builder.moves(*builder.subsets_[from])) {
                const symbol_set symbols = symbol_set(ranges) & alphabet;
                if (!symbols.empty() && (complete || !targets.empty())) {
                    builder.graph_.add_symbols(from, builder.number(targets), symbols);
                }
            }
        }
        return std::move(builder.graph_);
    }

private:
    subset_builder(const compiled_pattern& pattern, std::size_t limit)
        : pattern_(&pattern), limit_(limit), seen_in_(pattern.forward.size()) {}

    /// The state of what epsilon moves reach from these.
    state_id number(subset states) {
        ++closures_;
        for (const state_id state : states) {
            seen_in_[state] = closures_;
        }
        for (std::size_t k = 0; k < states.size(); ++k) {
            for (const arc& each : pattern_->forward.from(states[k])) {
                if (each.kind != move::symbol &&
                    std::exchange(seen_in_[each.to], closures_) != closures_) {
                    states += static_cast<char32_t>(each.to);
                }
            }
        }
        std::sort(states.begin(), states.end());
        const auto [found, added] = numbers_.try_emplace(std::move(states), graph_.states);
        if (added) {
            // Large subsets take as much memory as many small ones.
            members_ += found->first.size();
            if (graph_.states >= limit_ || members_ / 1024 > limit_) {
                refuse_states(limit_);
            }
            subsets_.push_back(&found->first);
            if (seen_in_[pattern_->forward.final()] == closures_) {
                graph_.finals.push_back(graph_.states);
            }
            graph_.add_states();
        }
        return found->second;
    }

    /// All symbols, by the states that they lead to.
    [[nodiscard]] std::map<subset, std::vector<symbol_range>> moves(const subset& states) const {
        std::vector<std::tuple<std::uint64_t, state_id, int>> changes;
        for (const state_id state : states) {
            for (const arc& each : pattern_->forward.from(state)) {
                if (each.kind == move::symbol) {
                    for (const symbol_range r : pattern_->classes[each.label].members.ranges()) {
                        changes.emplace_back(r.first, each.to, 1);
                        changes.emplace_back(std::uint64_t{r.last} + 1, each.to, -1);
                    }
                }
            }
        }
        changes.emplace_back(std::uint64_t{last_symbol} + 1, 0, 0);
        std::sort(changes.begin(), changes.end());

        std::map<subset, std::vector<symbol_range>> found;
        std::map<state_id, int> open;
        std::uint64_t first = 0;
        for (const auto& [symbol, target, change] : changes) {
            if (first < symbol) {
                subset targets;
                for (const auto& entry : open) {
                    targets += static_cast<char32_t>(entry.first);
                }
                found[targets].push_back(
                    {static_cast<char32_t>(first), static_cast<char32_t>(symbol - 1)});
                first = symbol;
            }
            if ((open[target] += change) == 0) {
                open.erase(target);
            }
        }
        return found;
    }

    const compiled_pattern* pattern_;
    std::size_t limit_;
    state_graph graph_;
    std::unordered_map<subset, state_id> numbers_;
    std::vector<const subset*> subsets_;
    std::size_t members_ = 0;
    std::vector<std::size_t> seen_in_;
    std::size_t closures_ = 0;
};

} // namespace nearmatch::detail
