// The smallest deterministic automaton of a list of words (Daciuk, Mihov, Watson and Watson, 2000).
// Words are added in order. A state that no later word can change is merged with an equal one.
#pragma once

#include <nearmatch/automata/compile/graph.hpp>

namespace nearmatch::detail {

template <class = lazy>
state_graph word_graph(std::vector<std::u32string> words) {
    std::sort(words.begin(), words.end());
    state_graph graph;
    hash_map<char32_t, std::uint32_t> labels;
    // A state's key is whether it is final, and then the label and the target of each arc.
    hash_map<std::u32string, state_id> known;
    std::vector<std::u32string> path{{0}};

    const auto settle_last = [&] {
        const auto [found, added] = known.add(std::move(path.back()), graph.states);
        path.pop_back();
        if (const std::u32string& state = known.entries().back().key; added) {
            const state_id from = graph.add_states();
            if (state[0] != 0) {
                graph.finals.push_back(from);
            }
            for (std::size_t k = 1; k < state.size(); k += 2) {
                graph.arcs.push_back({from, state[k + 1], move::symbol, state[k]});
            }
        }
        return found;
    };
    const auto keep_prefix = [&](std::size_t length) {
        while (path.size() > length + 1) {
            const state_id settled = settle_last();
            path.back() += static_cast<char32_t>(settled);
        }
    };

    std::u32string_view last;
    for (const std::u32string& word : words) {
        const auto fresh = std::mismatch(word.begin(), word.end(), last.begin(), last.end()).first;
        keep_prefix(static_cast<std::size_t>(fresh - word.begin()));
        for (auto symbol = fresh; symbol != word.end(); ++symbol) {
            auto [label, added] = labels.add(*symbol, 0);
            label = added ? graph.classes.add({*symbol, *symbol, 0}) : label;
            path.back() += static_cast<char32_t>(label);
            path.emplace_back(1, 0);
        }
        path.back()[0] = 1;
        last = word;
    }
    keep_prefix(0);
    graph.start = settle_last();
    return graph;
}

} // namespace nearmatch::detail
