// Finds one derivation of a member, under any grammar.
//
// This is Earley's recogniser, with its items taken depth first instead of offset by offset (as in
// GLL parsing), so that it can stop at the first derivation. It looks one symbol ahead, and goes on
// with a rule before it ends it. That is linear on the grammars of file formats, on right recursion
// too, and cubic at worst. A rule that derives nothing at a place is stepped over, and has no node.
#pragma once

#include <nearmatch/core/paged_list.hpp>
#include <nearmatch/grammar/compile/rule_network.hpp>
#include <nearmatch/grammar/derivation.hpp>
#include <nearmatch/grammar/stack_search/label_set.hpp>
#include <nearmatch/grammar/tree/lookahead.hpp>

namespace nearmatch::detail {

template <class = lazy>
class tree_parser {
public:
    /// `rows` is the text, with each symbol numbered as `ahead` knows it.
    tree_parser(const rule_network& network, const lookahead<>& ahead,
                span<const std::uint32_t> rows, workspace& work)
        : network_(&network), ahead_(&ahead), rows_(rows), work_(&work), items_(work), calls_(work),
          links_(work), calls_at_(rows.size() + 1, no_link, &work),
          buckets_(std::bit_ceil(4 * rows.size() + 16), no_link, &work), open_(&work) {}

    /// Returns whether a derivation was found within so many items.
    bool parse(std::size_t budget) {
        call(0, 0);
        while (!open_.empty() && items_.size() <= budget) {
            const std::uint32_t id = open_.back();
            open_.pop_back();
            const item& next = items_[id];
            if (next.call == 0 && next.offset == rows_.size() &&
                network_->states[next.state].final) {
                root_ = id;
                return true;
            }

            follow(id);
            work_->report(32, furthest_, rows_.size());
        }
        return false;
    }

    /// How many symbols any item has read.
    [[nodiscard]] std::size_t furthest() const { return furthest_; }

    /// The tree of a successful parse. The pattern's offsets count symbols; the text's are unset.
    [[nodiscard]] std::vector<derivation_node> nodes() {
        buckets_ = scratch_vector<std::uint32_t>(work_);
        std::vector<derivation_node> all;
        all.reserve(std::min(calls_.size(), 4 * rows_.size()) + 1);
        // The last item of each node to come, with its depth, from right to left.
        scratch_vector<std::pair<std::uint32_t, std::uint32_t>> open({{root_, 0}}, work_);
        scratch_vector<std::size_t> path(work_);
        const auto rise_to = [&](std::size_t depth) {
            for (; path.size() > depth; path.pop_back()) {
                all[path.back()].next = all.size();
            }
        };
        while (!open.empty()) {
            const auto [last, depth] = open.back();
            open.pop_back();
            rise_to(depth);
            path.push_back(all.size());
            const rule_call& own = calls_[items_[last].call];
            all.push_back({own.rule, depth, 0, own.offset, items_[last].offset});
            for (std::uint32_t k = last; k != no_link; k = items_[k].before) {
                if (items_[k].child != no_link) {
                    open.emplace_back(items_[k].child, depth + 1);
                }
            }
        }
        rise_to(0);
        return all;
    }

private:
    /// An Earley item: a call of a rule has come to this state at this offset.
    struct item {
        state_id state;
        std::uint32_t call;
        std::uint32_t offset;
        /// The item before, in the same call, and the last item of any call between the two.
        std::uint32_t before;
        std::uint32_t child;
        std::uint32_t next_in_bucket;
    };

    struct rule_call {
        std::uint32_t rule;
        std::uint32_t offset;
        std::uint32_t next_at_offset;
        /// Lists of the items that wait for this call, and of those in which it has ended.
        std::uint32_t callers;
        std::uint32_t ends;
    };

    struct link {
        std::uint32_t item;
        /// For a caller, the state in which it goes on.
        state_id state;
        std::uint32_t next;
    };

    [[nodiscard]] const std::uint8_t* flags_at(std::size_t offset) const {
        return offset < rows_.size() ? ahead_->before(rows_[offset]) : ahead_->at_end();
    }

    /// Items that are made one after the other fall into neighbouring buckets.
    std::uint32_t& bucket(const item& of) {
        return buckets_[(std::size_t{of.offset} + 3 * std::size_t{of.call} + of.state) &
                        (buckets_.size() - 1)];
    }

    void add(item fresh) {
        furthest_ = std::max<std::size_t>(furthest_, fresh.offset);
        if ((flags_at(fresh.offset)[fresh.state] & (lookahead<>::reads | lookahead<>::ends)) == 0) {
            return;
        }
        std::uint32_t& head = bucket(fresh);
        for (std::uint32_t k = head; k != no_link; k = items_[k].next_in_bucket) {
            const item& old = items_[k];
            if (old.state == fresh.state && old.call == fresh.call && old.offset == fresh.offset) {
                return;
            }
        }
        fresh.next_in_bucket = head;
        head = items_.push(fresh);
        open_.push_back(head);
        if (items_.size() > 2 * buckets_.size()) {
            buckets_.assign(4 * buckets_.size(), no_link);
            for (std::uint32_t k = 0; k < items_.size(); ++k) {
                items_[k].next_in_bucket = std::exchange(bucket(items_[k]), k);
            }
        }
    }

    std::uint32_t call(std::uint32_t rule, std::uint32_t offset) {
        std::uint32_t id = calls_at_[offset];
        while (id != no_link && calls_[id].rule != rule) {
            id = calls_[id].next_at_offset;
        }
        if (id == no_link) {
            id = calls_at_[offset] =
                calls_.push({rule, offset, calls_at_[offset], no_link, no_link});
            add({network_->starts[rule], id, offset, no_link, no_link, no_link});
        }
        return id;
    }

    void resume(const link& caller, std::uint32_t end) {
        add({caller.state, items_[caller.item].call, items_[end].offset, caller.item, end,
             no_link});
    }

    /// Earley's complete, scan and predict steps for one item. What is added last is tried first.
    void follow(std::uint32_t id) {
        const item from = items_[id];
        const rule_state& state = network_->states[from.state];
        if (rule_call& own = calls_[from.call]; state.final && own.offset < from.offset) {
            own.ends = links_.push({id, 0, own.ends});
            for (std::uint32_t k = own.callers; k != no_link; k = links_[k].next) {
                resume(links_[k], id);
            }
        }
        const std::uint8_t* const ahead = flags_at(from.offset);
        for (const rule_arc each : state.arcs) {
            if (each.calls() && network_->nullable[each.rule()]) {
                add({each.to, from.call, from.offset, id, no_link, no_link});
            }
        }

        for (const rule_arc* each = state.arcs.end(); each != state.arcs.begin();) {
            --each;
            if (!each->calls()) {
                if (ahead[network_->states.size() + each->label] != 0) {
                    add({each->to, from.call, from.offset + 1, id, no_link, no_link});
                }
            } else if ((ahead[network_->starts[each->rule()]] & lookahead<>::reads) != 0) {
                rule_call& callee = calls_[call(each->rule(), from.offset)];
                callee.callers = links_.push({id, each->to, callee.callers});
                for (std::uint32_t k = callee.ends; k != no_link; k = links_[k].next) {
                    resume(links_[callee.callers], links_[k].item);
                }
            }
        }
    }

    const rule_network* network_;
    const lookahead<>* ahead_;
    span<const std::uint32_t> rows_;
    workspace* work_;
    paged_list<item> items_;
    paged_list<rule_call> calls_;
    paged_list<link> links_;
    scratch_vector<std::uint32_t> calls_at_;
    scratch_vector<std::uint32_t> buckets_;
    scratch_vector<std::uint32_t> open_;
    std::uint32_t root_ = no_link;
    std::size_t furthest_ = 0;
};

} // namespace nearmatch::detail
