// Lowers given values, as little as possible, until they obey
// `value[head] <= value[left] + value[right]` for each rule.
//
// Where no sum is below its terms this is Knuth's form of Dijkstra's algorithm, in O(P log P).
// Otherwise it is Bellman and Ford's. There, a cycle among the rules that gave the values is a
// negative cycle, and whatever it feeds has no least value.
#pragma once

#include <nearmatch/core/workspace.hpp>
#include <nearmatch/grammar/compile/strong_components.hpp>
#include <nearmatch/pricing/weight.hpp>

#include <numeric>

namespace nearmatch::detail {

struct binary_rule {
    std::uint32_t head;
    std::uint32_t left;
    std::uint32_t right;
};

template <class Value>
class closure {
public:
    /// The values from `unknowns` on are constants. `negative` needs `Value::minus_infinity`.
    closure(span<const binary_rule> rules, std::size_t unknowns, bool negative,
            const Value& infinite, workspace& work)
        : rules_(rules), negative_(negative), never_(infinite), work_(&work),
          reasons_(unknowns, &work), first_use_(unknowns + 2, &work), uses_(&work), heap_(&work) {
        const auto for_each_use = [&](auto visit) {
            for (const binary_rule& rule : rules) {
                for (const std::uint32_t tail : {rule.left, rule.right}) {
                    if (tail < unknowns) {
                        visit(tail, rule);
                    }
                }
            }
        };
        for_each_use([&](std::uint32_t tail, const binary_rule&) { ++first_use_[tail + 2]; });
        std::partial_sum(first_use_.begin(), first_use_.end(), first_use_.begin());
        uses_.resize(first_use_.back());
        for_each_use([&](std::uint32_t tail, const binary_rule& rule) {
            uses_[first_use_[tail + 1]++] = &rule;
        });
    }

    void settle(span<Value> values) {
        std::fill(reasons_.begin(), reasons_.end(), nullptr);
        if constexpr (requires { Value::minus_infinity(); }) {
            if (negative_) {
                return bellman_ford(values);
            }
        }
        dijkstra(values);
    }

    /// The rule that lowered this value, or null if none did. These rules form no cycle.
    [[nodiscard]] const binary_rule* reason(std::size_t unknown) const { return reasons_[unknown]; }

private:
    using entry = std::pair<Value, std::uint32_t>;

    bool relax(span<Value> values, const binary_rule& rule) {
        Value sum = values[rule.left] + values[rule.right];
        if (!(sum < values[rule.head])) {
            return false;
        }
        values[rule.head] = std::move(sum);
        reasons_[rule.head] = &rule;
        return true;
    }

    void dijkstra(span<Value> values) {
        const auto later = [](const entry& a, const entry& b) {
            return sorts_before(b.first, a.first);
        };
        for (std::uint32_t v = 0; v < reasons_.size(); ++v) {
            if (values[v] < never_ && first_use_[v] < first_use_[v + 1]) {
                heap_.emplace_back(values[v], v);
            }
        }
        std::make_heap(heap_.begin(), heap_.end(), later);
        while (!heap_.empty()) {
            std::pop_heap(heap_.begin(), heap_.end(), later);
            const std::uint32_t v = heap_.back().second;
            const bool stale = values[v] < heap_.back().first;
            heap_.pop_back();
            for (std::size_t k = first_use_[v]; !stale && k < first_use_[v + 1]; ++k) {
                if (relax(values, *uses_[k])) {
                    heap_.emplace_back(values[uses_[k]->head], uses_[k]->head);
                    std::push_heap(heap_.begin(), heap_.end(), later);
                }
            }
        }
    }

    void bellman_ford(span<Value> values) {
        for (std::size_t round = 1;; ++round) {
            bool changed = false;
            // Most rules lead to later symbols, so alternate rounds run back for the rest.
            for (std::size_t k = 0; k < rules_.size(); ++k) {
                changed =
                    relax(values, rules_[round % 2 == 0 ? k : rules_.size() - 1 - k]) || changed;
            }
            if (!changed) {
                return;
            }
            if (round % 4 == 0) {
                mark_negative_cycles(values);
                work_->report(64 * rules_.size(), 0, 1);
            }
        }
    }

    void mark_negative_cycles(span<Value> values) const {
        adjacency sources(reasons_.size());
        for (std::size_t v = 0; v < reasons_.size(); ++v) {
            if (reasons_[v] != nullptr && !values[v].unbounded()) {
                sources[v] = {reasons_[v]->left, reasons_[v]->right};
                sources[v].erase_if([&](std::size_t tail) { return tail >= sources.size(); });
            }
        }
        for (const heap_vector<std::uint32_t>& group : strong_components(sources)) {
            const heap_vector<std::uint32_t>& own = sources[group[0]];
            if (group.size() > 1 || std::find(own.begin(), own.end(), group[0]) != own.end()) {
                values[group[0]] = Value::minus_infinity();
            }
        }
    }

    span<const binary_rule> rules_;
    bool negative_;
    Value never_;
    workspace* work_;
    scratch_vector<const binary_rule*> reasons_;
    /// The rules that have v on their right begin at `uses_[first_use_[v]]`.
    scratch_vector<std::size_t> first_use_;
    scratch_vector<const binary_rule*> uses_;
    scratch_vector<entry> heap_;
};

} // namespace nearmatch::detail
