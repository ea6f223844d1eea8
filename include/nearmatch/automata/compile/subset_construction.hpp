// The subset construction (Rabin and Scott, 1959), over blocks of symbols that no class tells
// apart. They are found once, so a class as large as \w costs no more than a letter.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/compile/graph.hpp>

#include <map>
#include <set>

namespace nearmatch::detail {

[[noreturn]] inline void refuse_states(std::size_t limit) {
    throw limit_error("the automaton needs more than the state limit of " + std::to_string(limit) +
                      " allows");
}

template <class Lazy = lazy>
class subset_builder {
    template <class Key, class Value>
    using map = lazily<Lazy, std::map<Key, Value>>;

    /// States, classes or blocks in rising order. It is a string for the sake of its hash.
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
        subset_builder builder(pattern, alphabet, limit);
        builder.number({0});
        for (state_id from = 0; from < builder.graph_.states; ++from) {
            for (const auto& [targets, blocks] :
                 builder.moves(builder.numbers_.entries()[from].key, complete)) {
                const arc next{from, builder.number(targets), move::symbol, builder.label(blocks)};
                builder.graph_.arcs.push_back(next);
            }
        }
        return std::move(builder.graph_);
    }

private:
    subset_builder(const compiled_pattern& pattern, const symbol_set& alphabet, std::size_t limit)
        : pattern_(&pattern), limit_(limit), blocks_of_(pattern.classes.size()),
          seen_in_(pattern.forward.size()) {
        // Where a class begins or ends. The alphabet counts as the class after the last.
        const auto last = static_cast<char32_t>(pattern.classes.size());
        heap_vector<std::pair<std::uint64_t, char32_t>> borders;
        for (char32_t label = 0; label <= last; ++label) {
            for (const symbol_range r :
                 ranges_of(label < last ? pattern.classes[label].members : alphabet)) {
                borders.emplace_back(r.first, label);
                borders.emplace_back(std::uint64_t{r.last} + 1, label);
            }
        }
        std::sort(borders.begin(), borders.end());
        map<subset, std::vector<symbol_range>> by_classes;
        lazily<Lazy, std::set<char32_t>> inside;
        std::uint64_t first = 0;
        for (const auto& [symbol, label] : borders) {
            if (first < symbol && inside.contains(last)) {
                by_classes[{inside.begin(), std::prev(inside.end())}].push_back(
                    {static_cast<char32_t>(first), static_cast<char32_t>(symbol - 1)});
            }
            first = symbol;
            if (inside.erase(label) == 0) {
                inside.insert(label);
            }
        }
        for (auto& [labels, ranges] : by_classes) {
            for (const char32_t label : labels) {
                blocks_of_[label] += static_cast<char32_t>(blocks_.size());
            }
            blocks_.push_back(std::move(ranges));
        }
    }

    std::uint32_t label(const subset& blocks) {
        const auto [known, added] = labels_.add(blocks, 0);
        if (added) {
            std::vector<symbol_range> ranges;
            for (const char32_t block : blocks) {
                ranges.insert(ranges.end(), blocks_[block].begin(), blocks_[block].end());
            }
            const symbol_set members(std::move(ranges));
            known = graph_.classes.add({members, members.sample(), 0});
        }
        return known;
    }

    /// Returns the state for the epsilon closure of these states, and makes it if it is new.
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
        const auto [found, added] = numbers_.add(std::move(states), graph_.states);
        if (added) {
            // Large subsets take as much memory as many small ones.
            members_ += numbers_.entries().back().key.size();
            if (graph_.states >= limit_ || members_ / 1024 > limit_) {
                refuse_states(limit_);
            }

            if (seen_in_[pattern_->forward.final()] == closures_) {
                graph_.finals.push_back(graph_.states);
            }
            graph_.add_states();
        }
        return found;
    }

    /// The moves from a subset: for each set of target states, the blocks that lead there.
    [[nodiscard]] map<subset, subset> moves(const subset& states, bool complete) const {
        map<char32_t, subset> by_block;
        for (char32_t block = 0; complete && block < blocks_.size(); ++block) {
            by_block[block];
        }
        for (const state_id state : states) {
            for (const arc& each : pattern_->forward.from(state)) {
                if (each.kind == move::symbol) {
                    for (const char32_t block : blocks_of_[each.label]) {
                        by_block[block] += static_cast<char32_t>(each.to);
                    }
                }
            }
        }
        map<subset, subset> by_targets;
        for (auto& [block, targets] : by_block) {
            if (!std::is_sorted(targets.begin(), targets.end())) {
                std::sort(targets.begin(), targets.end());
            }
            targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
            by_targets[std::move(targets)] += block;
        }
        return by_targets;
    }

    const compiled_pattern* pattern_;
    std::size_t limit_;
    heap_vector<std::vector<symbol_range>> blocks_;
    /// The blocks that make up each class of the pattern.
    heap_vector<subset> blocks_of_;
    hash_map<subset, std::uint32_t> labels_;
    state_graph graph_;
    hash_map<subset, state_id> numbers_;

    std::size_t members_ = 0;
    heap_vector<std::size_t> seen_in_;
    std::size_t closures_ = 0;
};

} // namespace nearmatch::detail
