// A grammar for a pushdown automaton.
//
// Each move is first cut into steps that read, push or pop one symbol. The rule [s,t] derives what
// is read on a path from s to t that leaves the stack as it was, and never looks into it:
//
//     [t,t] = empty
//     [s,t] = a [s',t]          for a step from s to s' that reads a, or nothing,
//     [s,t] = [r,r'] [u,t]      if s pushes a symbol and goes to r, and r' pops it and goes to u.
//
// Unlike the triple construction, it names no stack symbol, and makes only the rules that the start
// can reach and that derive something.
#pragma once

#include <nearmatch/core/scratch_vector.hpp>
#include <nearmatch/grammar/phrase.hpp>
#include <nearmatch/language/compile/pushdown_graph.hpp>

#include <map>
#include <set>

namespace nearmatch::detail {

template <class Lazy = lazy>
class pda_to_grammar {
public:
    /// Returns the rules, the start first. Throws `limit_error` beyond so many pairs of states.
    static std::vector<production> rules_for(const pushdown_graph& graph, std::size_t limit) {
        pda_to_grammar builder(with_one_end(graph), limit);
        builder.find_pairs();
        return builder.rules();
    }

private:
    using state_pair = std::pair<std::size_t, std::size_t>;

    /// An edge reads one of the symbols, or what the `inner` pair derives, or nothing.
    struct edge {
        std::size_t to;
        symbol_set symbols = {};
        std::optional<state_pair> inner = {};
    };

    struct state {
        heap_vector<edge> edges;
        heap_vector<std::size_t> sources;
        /// The steps that push and lead here, and those that pop and leave, with their other ends.
        lazily<Lazy, std::multimap<char32_t, std::size_t>> pushes;
        lazily<Lazy, std::multimap<char32_t, std::size_t>> pops;
        /// Each t for which [this,t] derives something.
        lazily<Lazy, std::set<std::size_t>> targets;
    };

    pda_to_grammar(const pushdown_graph& graph, std::size_t limit)
        : states_(graph.finals.size() + 1), whole_(graph.finals.size(), graph.finals.size() - 1),
          limit_(limit) {
        add_move({whole_.first, graph.start, {}, {}, graph.stack});
        for (const pushdown_transition& each : graph.moves) {
            add_move(each);
        }
    }

    void add_move(const pushdown_transition& given) {
        const bool reads = !given.symbols.empty() || (given.pop.empty() && given.push.empty());
        std::size_t left = given.pop.size() + given.push.size() + (reads ? 1 : 0);
        std::size_t at = given.from;
        const auto step = [&] {
            const std::size_t to = --left == 0 ? given.to : states_.size();
            states_.resize(states_.size() + (left == 0 ? 0 : 1));
            return state_pair(std::exchange(at, to), to);
        };
        for (const char32_t symbol : given.pop) {
            const auto [from, to] = step();
            states_[from].pops.emplace(symbol, to);
        }
        if (reads) {
            const auto [from, to] = step();
            add_edge(from, {to, given.symbols});
        }
        for (std::size_t k = given.push.size(); k-- > 0;) {
            const auto [from, to] = step();
            states_[to].pushes.emplace(given.push[k], from);
        }
    }

    void spend() {
        if (++size_ > limit_) {
            throw limit_error("the pushdown automaton's grammar is larger than its size limit of " +
                              std::to_string(limit_));
        }
    }

    void add_edge(std::size_t from, edge fresh) {
        spend();
        states_[fresh.to].sources.push_back(from);
        for (const std::size_t target : states_[fresh.to].targets) {
            open_.emplace_back(from, target);
        }
        states_[from].edges.push_back(std::move(fresh));
    }

    void find_pairs() {
        for (std::size_t t = 0; t < states_.size(); ++t) {
            if (!states_[t].pops.empty() || t == whole_.second) {
                open_.emplace_back(t, t);
            }
        }
        while (!open_.empty()) {
            const auto [s, t] = open_.back();
            open_.pop_back();
            if (!states_[s].targets.insert(t).second) {
                continue;
            }
            spend();
            for (const std::size_t source : states_[s].sources) {
                open_.emplace_back(source, t);
            }
            for (const auto& [symbol, pusher] : states_[s].pushes) {
                for (auto [pop, end] = states_[t].pops.equal_range(symbol); pop != end; ++pop) {
                    add_edge(pusher, {pop->second, {}, state_pair(s, t)});
                }
            }
        }
    }

    static std::string name(state_pair pair) {
        return '[' + std::to_string(pair.first) + ',' + std::to_string(pair.second) + ']';
    }

    std::vector<production> rules() {
        std::vector<production> all{{name(whole_), phrase::one_of({})}};
        lazily<Lazy, std::set<state_pair>> seen;
        const auto use = [&](state_pair pair) {
            if (seen.insert(pair).second) {
                open_.push_back(pair);
            }
            return phrase::rule(name(pair));
        };
        for (use(whole_); !open_.empty();) {
            const auto [s, t] = open_.back();
            open_.pop_back();
            if (s == t) {
                all.push_back({name({s, t}), phrase()});
            }
            for (const edge& each : states_[s].edges) {
                if (states_[each.to].targets.contains(t)) {
                    spend();
                    const phrase first = each.inner             ? use(*each.inner)
                                         : each.symbols.empty() ? phrase()
                                                                : phrase::one_of(each.symbols);
                    all.push_back({name({s, t}), first + use({each.to, t})});
                }
            }
        }
        return all;
    }

    heap_vector<state> states_;
    state_pair whole_;
    std::size_t limit_;
    std::size_t size_ = 0;
    heap_vector<state_pair> open_;
};

} // namespace nearmatch::detail
