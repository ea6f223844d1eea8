// Myers and Miller (1989): one cost per state, for gaps that are the sum of their symbols. With an
// arc from u to v over the class a, and the text t:
//
//     C(v, j) = min( C(v, j-1) + insertion(t[j]),
//                    C(u, j-1) + sub(a, t[j]),
//                    C(u, j) + deletion(a),  or C(u, j) over an epsilon move )
//
// The last case is circular where the automaton has loops. It is solved by sweeps in the order of
// the states, until nothing changes. For a regular expression the second sweep is the last, so a
// text takes O(mn) time and O(m) space. Only the states within the limit are visited (Ukkonen,
// 1985), which in a large automaton are few.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/myers_miller/column.hpp>
#include <nearmatch/automata/myers_miller/edit_step.hpp>
#include <nearmatch/automata/myers_miller/pending_swaps.hpp>
#include <nearmatch/automata/myers_miller/state_queue.hpp>
#include <nearmatch/simd/target.hpp>

namespace nearmatch::detail {

/// No deletion may be negative, and the automaton may have no zones.
template <std::floating_point Number>
class myers_miller final : public column<Number> {
public:
    myers_miller(const nfa& automaton, const price_table<Number>& prices, Number limit,
                 edit_steps* steps, workspace& work)
        : automaton_(&automaton), prices_(&prices),
          limit_(std::min(limit, std::numeric_limits<Number>::max())), steps_(steps),
          cells_(automaton.size(), &work), live_(automaton.size(), work),
          before_(automaton.size(), work), queue_(automaton.size(), work),
          ranks_(steps == nullptr ? 0 : automaton.size(), work),
          swaps_(automaton, prices, steps, work) {}

    void clear() override {
        swaps_.clear();
        for (std::size_t k = 0; k < count_; ++k) {
            cells_[live_[k]] = {};
        }
        count_ = 0;
    }

    void start(state_id state, std::size_t tag) override { offer(state, 0, {tag}); }

    [[nodiscard]] Number cost_of(state_id state) const { return cells_[state].cost; }
    void start_at_cost(state_id state, Number cost, std::size_t tag) { offer(state, cost, {tag}); }

    void read(const typename price_table<Number>::row& prices, std::size_t offset) override {
        const std::size_t count = std::exchange(count_, 0);
        for (std::size_t k = 0; k < count; ++k) {
            before_[k] = {live_[k], std::exchange(cells_[live_[k]], {})};
        }
        for (std::size_t k = 0; k < count; ++k) {
            const auto& [state, cell] = before_[k];
            for (const arc& each : automaton_->from(state)) {
                if (each.kind == move::symbol) {
                    const auto [price, member] = prices.pairs[each.label];
                    offer(each.to, cell.cost + price, {cell.tag, &each, offset, member});
                }
            }
        }
        if (prices.equals != nullptr) {
            swaps_.finish(prices, offset, [&](state_id to, Number cost, const edit_step& how) {
                offer(to, cost, how);
            });
            for (std::size_t k = 0; k < count && !prices.wall; ++k) {
                const auto& [state, cell] = before_[k];
                if (const Number cost = cell.cost + prices_->source().swap; cost <= limit_) {
                    swaps_.hold({state, cost, cell.tag});
                }
            }
        }
        for (std::size_t k = 0; k < count && !prices_->insertions.opens.empty(); ++k) {
            const auto& [state, cell] = before_[k];
            offer(state, cell.cost + prices.insertions[0], {cell.tag});
        }
    }

    void close(contexts here) override {
        swaps_.between = here;
        const bool deletes = !prices_->deletions.opens.empty();
        for (queue_.rewind(); !queue_.empty();) {
            const state_id state = queue_.pop();
            const outcome<Number> cell = cells_[state];
            for (const arc& each : automaton_->from(state)) {
                if (each.kind != move::symbol) {
                    if (each.kind != move::assertion || (each.label & here) != 0) {
                        offer(each.to, cell.cost, {cell.tag, &each});
                    }
                } else if (deletes) {
                    const auto [price, member] = prices_->deletion(each.label, 0);
                    offer(each.to, cell.cost + price, {cell.tag, &each, 0, member, true});
                }
            }
        }
    }

    outcome<Number> finished() override { return cells_[automaton_->final()]; }
    [[nodiscard]] std::size_t live() const override { return count_ + swaps_.size(); }

    void for_each_tag(const tag_visitor& visit) override {
        swaps_.for_each_tag(visit);
        for (std::size_t k = 0; k < count_; ++k) {
            visit(cells_[live_[k]].tag);
        }
    }

private:
    struct live_cell {
        state_id state;
        outcome<Number> cell;
    };

    NEARMATCH_INLINE void offer(state_id state, Number cost, const edit_step& how) {
        outcome<Number>& cell = cells_[state];
        if (cost > std::min(limit_, cell.cost)) {
            return;
        }
        if (cost == cell.cost &&
            (steps_ == nullptr ? cell.tag <= how.before : !how.outranks(ranks_[state]))) {
            return;
        }
        if (!is_finite(cell.cost)) {
            live_[count_++] = state;
        }
        cell = {cost, how.before};
        if (steps_ != nullptr) {
            cell.tag = record(*steps_, how);
            ranks_[state] = how.rank();
        }
        queue_.add(state);
    }

    const nfa* automaton_;
    const price_table<Number>* prices_;
    Number limit_;
    edit_steps* steps_;
    scratch_vector<outcome<Number>> cells_;
    /// The first `count_` are the states with a finite cost.
    scratch_array<state_id> live_;
    std::size_t count_ = 0;
    scratch_array<live_cell> before_;
    state_queue queue_;
    /// With backpointers, the rank of each cell's last step.
    scratch_array<std::uint32_t> ranks_;
    pending_swaps<Number, Number> swaps_;
};

} // namespace nearmatch::detail
