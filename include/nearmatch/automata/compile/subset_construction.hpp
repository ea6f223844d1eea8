// The subset construction (Rabin and Scott, 1959), over blocks of symbols that no class tells
// apart. They are found once, so a class as large as \w costs no more than a letter.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/compile/graph.hpp>

#include <map>

namespace nearmatch::detail {

[[noreturn]] inline void refuse_states(std::size_t limit) {
    throw limit_error(
        join_text("the automaton needs more than the state limit of ", limit, " allows"));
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
        : pattern_(&pattern), limit_(limit), seen_(pattern.forward.size()) {
        heap_vector<const symbol_set*> sets{&alphabet};
        for (const symbol_class& each : pattern.classes) {
            sets.push_back(&each.members);
        }
        const symbol_partition parts(sets);
        blocks_.resize(parts.size);
        parts.for_each_stretch(alphabet, [&](std::size_t k) {
            blocks_[parts.blocks[k]].push_back({parts.firsts[k], k + 1 < parts.firsts.size()
                                                                     ? parts.firsts[k + 1] - 1
                                                                     : last_symbol});
        });
        for (const symbol_set* each : sets) {
            subset& own = blocks_of_.emplace_back();
            parts.for_each_stretch(*each, [&](std::size_t k) {
                own.append(blocks_[parts.blocks[k]].empty() ? 0 : 1, parts.blocks[k]);
            });
            sort_unique(own);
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
        pattern_->forward.close(states, seen_);
        const bool final = states.find(pattern_->forward.final()) != subset::npos;
        std::sort(states.begin(), states.end());
        const auto [found, added] = numbers_.add(std::move(states), graph_.states);
        if (added) {
            // Large subsets take as much memory as many small ones.
            members_ += numbers_.entries().back().key.size();
            if (graph_.states >= limit_ || members_ / 1024 > limit_) {
                refuse_states(limit_);
            }

            if (final) {
                graph_.finals.push_back(graph_.states);
            }
            graph_.add_states();
        }
        return found;
    }

    /// The moves from a subset: for each set of target states, the blocks that lead there.
    [[nodiscard]] map<subset, subset> moves(const subset& states, bool complete) const {
        map<char32_t, subset> by_block;
        for (const char32_t block : complete ? blocks_of_[0] : subset()) {
            by_block[block];
        }
        for (const state_id state : states) {
            for (const arc& each : pattern_->forward.from(state)) {
                if (each.kind == move::symbol) {
                    for (const char32_t block : blocks_of_[each.label + 1]) {
                        by_block[block] += static_cast<char32_t>(each.to);
                    }
                }
            }
        }
        map<subset, subset> by_targets;
        for (auto& [block, targets] : by_block) {
            sort_unique(targets);
            by_targets[std::move(targets)] += block;
        }
        return by_targets;
    }

    const compiled_pattern* pattern_;
    std::size_t limit_;
    /// The symbols of each block; none if it lies outside the alphabet.
    heap_vector<std::vector<symbol_range>> blocks_;
    /// The blocks of the alphabet, and then those of them that make up each class of the pattern.
    heap_vector<subset> blocks_of_;
    hash_map<subset, std::uint32_t> labels_;
    state_graph graph_;
    hash_map<subset, state_id> numbers_;

    std::size_t members_ = 0;
    heap_vector<bool> seen_;
};

} // namespace nearmatch::detail
