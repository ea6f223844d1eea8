// The difference of two regular phrases as a phrase: the product of the first one's automaton and
// the complement of the second one's, whose states are then eliminated one by one (Brzozowski and
// McCluskey, 1963).
#pragma once

#include <nearmatch/automata/compile/constructions.hpp>
#include <nearmatch/grammar/notation/rule_book.hpp>

#include <map>
#include <numeric>
#include <set>

namespace nearmatch::detail {

template <class Lazy = lazy>
class regular_difference {
    using steps = heap_vector<written_step>;

public:
    /// The most states of an automaton on the way, and ten times that in steps of the result.
    static constexpr std::size_t most_states = 20000;

    /// The phrases name no rule, and repeat only by `?`, `*` and `+`. Throws `limit_error`.
    static steps of(span<const written_step> first, span<const written_step> second,
                    std::size_t position) {
        const compiled_pattern others(
            complement_graph(compiled_pattern(graph_of(second)), symbol_set::all(), most_states));
        const compiled_pattern both(
            product_graph(compiled_pattern(graph_of(first)), others, 8 * most_states));
        return regular_difference(compiled_pattern(subset_builder<>::build(both, symbol_set::all(),
                                                                           false, most_states)),
                                  position)
            .eliminate();
    }

private:
    /// Thompson's construction.
    static state_graph graph_of(span<const written_step> phrase) {
        state_graph graph;
        heap_vector<std::pair<state_id, state_id>> parts;
        for (const written_step& next : phrase) {
            const state_id begin = graph.add_states(2);
            const state_id end = begin + 1;
            const std::size_t operands = next.operands();
            state_id at = begin;
            for (const auto& [enter, leave] : span(parts).subspan(parts.size() - operands)) {
                graph.add_epsilon(at, enter);
                next.is(phrase_kind::sequence) ? void(at = leave) : graph.add_epsilon(leave, end);
                if (next.is(phrase_kind::repeat) && !next.step.most) {
                    graph.add_epsilon(leave, enter);
                }
            }
            for (const char32_t symbol : to_symbols(next.step.text)) {
                const state_id after = graph.add_states();
                graph.add_symbols(std::exchange(at, after), after, symbol);
            }
            if (next.is(phrase_kind::symbols)) {
                graph.add_symbols(begin, end, next.step.members);
            } else if (!next.is(phrase_kind::choice) && next.step.least == 0) {
                graph.add_epsilon(at, end);
            }
            parts.resize(parts.size() - operands);
            parts.emplace_back(begin, end);
        }
        graph.start = parts.back().first;
        graph.finals = {parts.back().second};
        return graph;
    }

    /// States 0 and 1 are a start and an end that no arc returns to or leaves.
    regular_difference(const compiled_pattern& members, std::size_t position)
        : position_(position), leaving_(members.forward.size() + 2), entering_(leaving_.size()) {
        add(0, 2, leaf({}));
        add(members.forward.final() + 2, 1, leaf({}));
        for (const arc& each : members.forward.arcs()) {
            add(each.from + 2, each.to + 2,
                each.kind == move::symbol ? leaf({.kind = phrase_kind::symbols,
                                                  .members = members.classes[each.label].members})
                                          : leaf({}));
        }
    }

    [[nodiscard]] steps leaf(phrase_step step) const { return {{std::move(step), position_}}; }

    void join(steps& first, const steps& second, phrase_kind kind) {
        if ((written_ += second.size()) > 100 * most_states || first.size() > 10 * most_states) {
            throw limit_error("the difference is too large");
        }
        first.append(second);
        first.push_back({{.kind = kind}, position_});
    }

    void add(state_id from, state_id to, steps phrase) {
        const auto [known, added] = leaving_[from].try_emplace(to);
        added ? void(known->second = std::move(phrase))
              : join(known->second, phrase, phrase_kind::choice);
        entering_[to].insert(from);
    }

    /// The state with the fewest paths through it goes first, which keeps the phrase short.
    steps eliminate() {
        heap_vector<state_id> left(leaving_.size() - 2);
        std::iota(left.begin(), left.end(), 2);
        for (; !left.empty(); left.pop_back()) {
            const auto paths = [&](state_id q) { return entering_[q].size() * leaving_[q].size(); };
            std::swap(
                *std::min_element(left.begin(), left.end(),
                                  [&](state_id p, state_id q) { return paths(p) < paths(q); }),
                left.back());
            bypass(left.back());
        }
        return leaving_[0].empty() ? leaf({.kind = phrase_kind::symbols})
                                   : std::move(leaving_[0].begin()->second);
    }

    void bypass(state_id state) {
        auto loop = leaving_[state].extract(state);
        if (loop) {
            loop.mapped().push_back({{.kind = phrase_kind::repeat}, position_});
            entering_[state].erase(state);
        }
        for (const state_id from : entering_[state]) {
            steps before = std::move(leaving_[from].extract(state).mapped());
            if (loop) {
                join(before, loop.mapped(), phrase_kind::sequence);
            }
            for (const auto& [to, after] : leaving_[state]) {
                steps through = before;
                written_ += before.size();
                join(through, after, phrase_kind::sequence);
                add(from, to, std::move(through));
            }
        }
        for (const auto& [to, after] : std::exchange(leaving_[state], {})) {
            entering_[to].erase(state);
        }
    }

    std::size_t position_;
    std::size_t written_ = 0;
    heap_vector<lazily<Lazy, std::map<state_id, steps>>> leaving_;
    heap_vector<lazily<Lazy, std::set<state_id>>> entering_;
};

} // namespace nearmatch::detail
