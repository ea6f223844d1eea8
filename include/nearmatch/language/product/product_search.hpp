// The least cost between a regular language and a context-free one (Han, Ko and Salomaa, 2013).
//
// The paper builds the pushdown automaton of all alignments, turns it into a grammar, and finds the
// cheapest word of that. This is Knuth's generalisation of Dijkstra's algorithm on the same
// grammar, with its symbols made only when they are reached. An item (c, p, q) says that since the
// call c, the flat machine has come to state p and the nested one to q:
//
//     (c, p', q') <= (c, p, q) + pair(a, b)          for arcs p -a-> p' and q -b-> q',
//     (c, p', q)  <= (c, p, q) + gap(a),
//     (c, p, q')  <= (c, p, q) + gap(b),
//     (c, p', r)  <= (c, p, q) + (d, p', exit)       if q calls s to return to r, and d = (s, p).
//
// Items are taken by their cost plus that of the cheapest path to their call, so the search ends
// before it looks at anything dearer than the answer. For n flat states and a grammar of size g it
// takes O(g^2 n^3) steps at worst, whatever the lengths of the strings. Without calls it is
// Dijkstra's algorithm on the product of two automata.
//
// If gaps cost something to open, an item also has a status. After a pair, the flat side's gap
// comes first, so that no gap is split.
#pragma once

#include <nearmatch/language/product/item_tables.hpp>
#include <nearmatch/language/product/product_prices.hpp>
#include <nearmatch/pricing/price_table.hpp>

namespace nearmatch::detail {

/// How an item was reached from the one before it in its call.
struct product_step {
    static constexpr std::uint32_t returned = no_link - 1;

    std::uint32_t before = no_link;
    /// The labels of the arcs; `no_link` for a side that reads nothing. After a call, `flat` is
    /// `returned` and `nested` is the call's last item. At a start, `nested` is its number.
    std::uint32_t flat = no_link;
    std::uint32_t nested = no_link;
};

template <class Number>
class product_search {
public:
    product_search(const stack_machine& flat, const stack_machine& nested,
                   class_pair_table<Number>& pairs, const side_gaps<Number>& flat_gaps,
                   const side_gaps<Number>& nested_gaps, workspace& work)
        : flat_(&flat), nested_(&nested), pairs_(&pairs), flat_gaps_(&flat_gaps),
          nested_gaps_(&nested_gaps), work_(&work),
          layered_(flat_gaps.layered || nested_gaps.layered),
          first_nested_(static_cast<std::uint32_t>(first_flat + flat_gaps.lines)),
          exit_(static_cast<state_id>(nested.states.size())), per_status_(flat.states.size()),
          per_state_(per_status_ * (layered_ ? first_nested_ + nested_gaps.lines : 1)),
          per_call_(per_state_ * (exit_ + 1)), items_(work), costs_(&work), calls_(1, &work),
          links_(work), closed_(per_call_, work), item_index_(work), call_index_(work), due_(&work),
          queue_(work) {}

    void add_start(state_id p, state_id q, std::uint32_t number) {
        offer({0, p, q, fresh}, Number{}, {no_link, no_link, number});
    }

    /// The last item of a cheapest alignment, if that is within the limit.
    std::optional<std::uint32_t> run(const Number& limit) {
        for (bool more = true; more && !(limit < level_); more = queue_.pop_level(level_, due_)) {
            magnitude_of(level_);
            for (std::size_t next = 0; next < due_.size();) {
                const auto [id, wanted] = due_[next++];
                if (wanted == task::edits) {
                    follow_arcs<false>(id);
                } else if ((wanted == task::settle || closed_.insert(key(items_[id].at))) &&
                           settle(id)) {
                    return id;
                }
                work_->report(64, 0, 1);
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] const Number& cost(std::uint32_t id) const { return costs_[id]; }
    [[nodiscard]] const product_step& step(std::uint32_t id) const { return items_[id].step; }

    /// The line of the gap that the item's step has added to.
    [[nodiscard]] std::size_t line(std::uint32_t id) const {
        const std::uint32_t status = items_[id].at.status;
        return layered_ ? status - (status < first_nested_ ? first_flat : first_nested_) : 0;
    }

private:
    /// The statuses: after a pair; after a move that reads nothing; in a gap on each line.
    static constexpr std::uint32_t fresh = 0;
    static constexpr std::uint32_t moved = 1;
    static constexpr std::uint32_t first_flat = 2;

    struct place {
        std::uint32_t call;
        state_id p;
        state_id q;
        std::uint32_t status;
    };

    struct item {
        place at;
        product_step step;
    };

    struct machine_call {
        /// The cost of the cheapest path to this call.
        Number before{};
        /// Lists of the items that wait for this call, and of those in which it has ended.
        std::uint32_t callers = no_link;
        std::uint32_t ends = no_link;
    };

    struct link {
        std::uint32_t item;
        /// For a caller, the state in which it goes on.
        state_id state;
        std::uint32_t next;
    };

    /// An item is queued a second time, for its arcs that are not free. So the items beyond the
    /// answer, which would be most, are never made.
    enum class task : std::uint8_t { settle, settle_if_open, edits };

    struct entry {
        std::uint32_t item;
        task wanted;
    };

    [[nodiscard]] std::uint64_t key(const place& at) const {
        return at.call * per_call_ + at.q * per_state_ + at.status * per_status_ + at.p;
    }

    std::uint32_t make_item(const place& at, const Number& cost, const product_step& step) {
        costs_.push_back(cost);
        return items_.push({at, step});
    }

    void offer(const place& at, const Number& cost, const product_step& step) {
        if (!closed_.contains(key(at))) {
            offer_open(at, cost, step);
        }
    }

    /// Most offers are at the present level, where none can be bettered. They need only the bits of
    /// `closed_`, which stay in the cache.
    void offer_open(const place& at, const Number& cost, const product_step& step) {
        if (level_ < calls_[at.call].before + cost) {
            offer_later(at, cost, step);
        } else {
            closed_.insert(key(at));
            due_.push_back({make_item(at, cost, step), task::settle});
        }
    }

    void offer_later(const place& at, const Number& cost, const product_step& step) {
        std::uint32_t& id = item_index_[key(at)];
        if (id == no_link) {
            id = make_item(at, cost, step);
        } else if (cost < costs_[id]) {
            costs_[id] = cost;
            items_[id].step = step;
        } else {
            return;
        }
        queue_.push(calls_[at.call].before + cost, {id, task::settle_if_open});
    }

    std::uint32_t call(const place& entered) {
        std::uint32_t& id = call_index_[key(entered)];
        if (id == no_link) {
            if (static_cast<double>(per_call_) * static_cast<double>(calls_.size()) > 0x1p63) {
                throw limit_error("the two languages pass the limit of 2^63 pairs of states");
            }
            id = static_cast<std::uint32_t>(calls_.size());
            calls_.push_back({level_});
            offer({id, entered.p, entered.q, entered.status}, Number{}, {});
        }
        return id;
    }

    void resume(const link& caller, std::uint32_t end) {
        const place& ended = items_[end].at;
        offer({items_[caller.item].at.call, ended.p, caller.state, ended.status},
              bounded_sum(costs_[caller.item], costs_[end]),
              {caller.item, product_step::returned, end});
    }

    /// Expands an item that has its least cost. Returns whether it is the goal.
    bool settle(std::uint32_t id) {
        const place at = items_[id].at;
        if (at.q == exit_ && at.call != 0) {
            calls_[at.call].ends = links_.push({id, 0, calls_[at.call].ends});
            for (std::uint32_t k = calls_[at.call].callers; k != no_link; k = links_[k].next) {
                resume(links_[k], id);
            }
            return false;
        }
        const stack_machine::state& state = nested_->states[at.q];
        if (state.final && at.call == 0 && flat_->states[at.p].final) {
            return true;
        }
        const std::uint32_t status = layered_ && at.status < first_nested_ ? moved : at.status;
        if (state.final && at.call != 0) {
            offer({at.call, at.p, exit_, status}, costs_[id], {id});
        }
        for (const auto [to, back] : state.calls) {
            if (back == no_state) {
                offer({at.call, at.p, to, status}, costs_[id], {id});
                continue;
            }
            const std::uint32_t callee = call({0, at.p, to, status});
            const std::uint32_t waiting = links_.push({id, back, calls_[callee].callers});
            calls_[callee].callers = waiting;
            for (std::uint32_t k = calls_[callee].ends; k != no_link; k = links_[k].next) {
                resume(links_[waiting], links_[k].item);
            }
        }
        for (const stack_machine::call each : flat_->states[at.p].calls) {
            offer({at.call, each.to, at.q, at.status}, costs_[id], {id});
        }
        if (const Number least = follow_arcs<true>(id); is_finite(least)) {
            queue_.push(calls_[at.call].before + (costs_[id] + least), {id, task::edits});
        }
        return false;
    }

    /// Follows the item's free arcs, or the others. Returns a lower bound on the prices of the arcs
    /// that it left out.
    template <bool Free>
    Number follow_arcs(std::uint32_t id) {
        const place at = items_[id].at;
        const Number least_gap = std::min(flat_gaps_->least, nested_gaps_->least);
        const bool gaps = !Free || layered_ || !(Number{} < least_gap);
        Number least = gaps ? infinity<Number>() : least_gap;
        const auto follow = [&](const Number& price, const place& to, const product_step& step) {
            if (Free && Number{} < price) {
                least = std::min(least, price);
            } else if (!closed_.contains(key(to)) && is_finite(price)) {
                offer_open(to, bounded_sum(costs_[id], price), step);
            }
        };
        const auto& nested_arcs = nested_->states[at.q].arcs;
        for (const rule_arc a : flat_->states[at.p].arcs) {
            const pair_price<Number>* const row = pairs_->row(a.label);
            for (const rule_arc b : nested_arcs) {
                follow(row[b.label].cost, {at.call, a.to, b.to, fresh}, {id, a.label, b.label});
            }
            for (std::uint32_t line = 0; gaps && line < flat_gaps_->lines; ++line) {
                const std::uint32_t status = layered_ ? first_flat + line : fresh;
                if (at.status == fresh || at.status == status) {
                    const auto& prices = flat_gaps_->at(a.label, line);
                    follow(at.status == fresh ? prices.first : prices.further,
                           {at.call, a.to, at.q, status}, {id, a.label});
                }
            }
        }
        for (std::uint32_t line = 0; gaps && line < nested_gaps_->lines; ++line) {
            const std::uint32_t status = layered_ ? first_nested_ + line : fresh;
            for (const rule_arc b : nested_arcs) {
                if (at.status < first_nested_ || at.status == status) {
                    const auto& prices = nested_gaps_->at(b.label, line);
                    follow(at.status < first_nested_ ? prices.first : prices.further,
                           {at.call, at.p, b.to, status}, {id, no_link, b.label});
                }
            }
        }
        return least;
    }

    const stack_machine* flat_;
    const stack_machine* nested_;
    class_pair_table<Number>* pairs_;
    const side_gaps<Number>* flat_gaps_;
    const side_gaps<Number>* nested_gaps_;
    workspace* work_;
    bool layered_;
    std::uint32_t first_nested_;

    /// The state of an item in which a call has ended.
    state_id exit_;
    /// The strides of `key`.
    std::uint64_t per_status_;
    std::uint64_t per_state_;
    std::uint64_t per_call_;

    paged_list<item> items_;
    /// Each item's cost since its call began.
    scratch_vector<Number> costs_;
    /// Call 0 is the whole alignment.
    scratch_vector<machine_call> calls_;
    paged_list<link> links_;
    /// The places that have their least cost.
    key_set<> closed_;
    /// The items that were made before their level was reached, by key.
    sparse_index<> item_index_;
    sparse_index<> call_index_;
    Number level_{};
    /// The entries of this level, and those of later ones.
    scratch_vector<entry> due_;
    bucket_queue<Number, entry> queue_;
};

} // namespace nearmatch::detail
