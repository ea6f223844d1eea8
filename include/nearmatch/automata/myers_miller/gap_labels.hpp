// The sweep of Myers and Miller for every cost model: affine, piecewise and concave gaps, negative
// prices, and the thresholds of a motif chain.
//
// What an alignment will cost depends on the gaps that it is in, so a state holds not one cost but
// a list of labels, each with its status on both sides (see gap_prices.hpp). A label is dropped
// when another in its state is no dearer in any future. K lines leave at most (K + 1)^2 labels, so
// affine gaps take O(mn) time too. Under a concave function the lists are Miller and Myers's
// candidate lists, in both directions at once.
//
// Deletions and insertions between two pairs may come in any order and still count as one gap
// each. That lets edits fall on either side of an assertion.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/myers_miller/column.hpp>
#include <nearmatch/automata/myers_miller/edit_step.hpp>
#include <nearmatch/automata/myers_miller/negative_loops.hpp>
#include <nearmatch/automata/myers_miller/pending_swaps.hpp>
#include <nearmatch/automata/myers_miller/state_queue.hpp>

namespace nearmatch::detail {

template <class Number>
class gap_labels final : public column<Number> {
public:
    gap_labels(const nfa& automaton, price_table<Number>& prices, Number limit, edit_steps* steps,
               workspace& work)
        : automaton_(&automaton), prices_(&prices), limit_(std::move(limit)), steps_(steps),
          work_(&work), may_diverge_(prices.negative_deletions() && !automaton.longest()),
          thresholds_(&work), now_(automaton.size(), work), before_(automaton.size(), work),
          queue_(automaton.size(), work), on_negative_loop_(&work),
          swaps_(automaton, prices, steps, work) {
        for (const zone& each : prices.pattern().zones) {
            thresholds_.push_back(threshold(each.max_cost, prices.source().units));
        }
    }

    void clear() override {
        now_.clear();
        swaps_.clear();
    }
    void start(state_id state, std::size_t tag) override { offer(state, {}, {tag}); }

    void read(const typename price_table<Number>::row& prices, std::size_t offset) override {
        std::swap(now_, before_);
        now_.clear();
        if (prices.wall) {
            return swaps_.clear();
        }
        if (prices.equals != nullptr) {
            pass_swaps(prices, offset);
        }
        for (const state_id state : before_.live) {
            for (std::size_t k = before_.first[state]; k != none; k = before_.labels[k].next) {
                pair(state, before_.labels[k], prices, offset);
            }
        }
        for (const state_id state : before_.live) {
            const bool spacer = automaton_->has_zones() && automaton_->zone_of(state) == 0;
            for (std::size_t k = before_.first[state]; k != none && !spacer;
                 k = before_.labels[k].next) {
                lengthen(
                    before_.labels[k], &label::inserted, prices_->insertions,
                    [&](std::size_t line) -> const Number& { return prices.insertions[line]; },
                    [&](const label& longer, std::size_t) { offer(state, longer, {longer.tag}); });
            }
        }
    }

    void close(contexts here) override {
        swaps_.between = here;
        for (queue_.rewind(); !queue_.empty();) {
            const state_id state = queue_.pop();
            for (std::size_t k = now_.first[state]; k != none; k = now_.labels[k].next) {
                label& each = now_.labels[k];
                if (!std::exchange(each.spread, true)) {
                    each.unbounded =
                        each.unbounded || (may_diverge_ && diverges(state, each, here));
                    spread(state, label(each), here);
                }
            }
        }
    }

    outcome<Number> finished() override {
        outcome<Number> best;
        std::size_t best_order = 0;

        for (std::size_t k = now_.first[automaton_->final()]; k != none; k = now_.labels[k].next) {
            const label& each = now_.labels[k];
            if (each.unbounded) {
                throw unbounded_error("the cost is unbounded below: a loop of the pattern can be "
                                      "deleted again and again, each time for less");
            }
            Number cost = each.earlier + own(each);
            const std::size_t order = steps_ == nullptr ? each.tag : each.rank;
            if (cost < best.cost || (!(best.cost < cost) && order < best_order)) {
                best_order = order;
                best = {std::move(cost), each.tag};
            }
        }
        return best;
    }

    [[nodiscard]] std::size_t live() const override { return now_.live.size() + swaps_.size(); }

    void for_each_tag(const tag_visitor& visit) override {
        swaps_.for_each_tag(visit);
        for (const state_id state : now_.live) {
            for (std::size_t k = now_.first[state]; k != none; k = now_.labels[k].next) {
                visit(now_.labels[k].tag);
            }
        }
    }

private:
    static constexpr std::size_t none = ~std::size_t{0};

    struct label {
        /// The cost in this zone, without what its open gaps owe; and the cost in earlier zones.
        Number paid{};
        Number earlier{};
        std::size_t deleted = 0;
        std::size_t inserted = 0;
        std::size_t tag = 0;
        std::size_t next = none;
        std::uint32_t rank = 0;
        /// The alignment has passed a loop that lowers its cost without end.
        bool unbounded = false;
        bool spread = false;
    };

    struct lists {
        lists(std::size_t states, workspace& work)
            : labels(&work), first(states, none, &work), live(&work) {}

        void clear() {
            for (const state_id state : live) {
                first[state] = none;
            }
            live.clear();
            labels.clear();
        }

        scratch_vector<label> labels;
        scratch_vector<std::size_t> first;
        scratch_vector<state_id> live;
    };

    static Number threshold(double max_cost, [[maybe_unused]] const price_units& units) {
        if constexpr (std::floating_point<Number>) {
            return units.of(to_number<Number>(max_cost));
        } else {
            return to_limit<Number>(std::optional(to_bound<std::int64_t>(max_cost)));
        }
    }

    /// What the label costs in its zone if its gaps end now.
    Number own(const label& each) {
        return each.paid + prices_->deletions.owed(each.deleted) +
               prices_->insertions.owed(each.inserted);
    }

    /// A loop must gain more than this to count as gaining.
    [[nodiscard]] Number slack(const Number& cost) const {
        return may_diverge_ && !prices_->deletions.function ? prices_->rounding(cost) : Number{};
    }

    void pair(state_id state, const label& from, const typename price_table<Number>::row& prices,
              std::size_t offset) {
        const Number closed = own(from);
        label paired{.earlier = from.earlier, .unbounded = from.unbounded};
        for (const arc& each : automaton_->from(state)) {
            if (each.kind == move::symbol) {
                paired.paid = closed + prices.pairs[each.label].cost;
                offer(each.to, paired, {from.tag, &each, offset, prices.pairs[each.label].member});
            } else if (each.kind == move::skip) {
                offer(each.to, from, {from.tag, &each, offset});
            }
        }
    }

    void pass_swaps(const typename price_table<Number>::row& prices, std::size_t offset) {
        swaps_.finish(prices, offset, [&](state_id to, const label& paid, const edit_step& how) {
            offer(to, paid, how);
        });
        for (const state_id state : before_.live) {
            for (std::size_t k = before_.first[state]; k != none; k = before_.labels[k].next) {
                const label& from = before_.labels[k];
                const label paid{.paid = own(from) + prices_->source().swap,
                                 .earlier = from.earlier,
                                 .unbounded = from.unbounded};
                if (within_limits(state, paid)) {
                    swaps_.hold({state, paid, from.tag});
                }
            }
        }
    }

    /// Calls `take(label, line)` for each way to add a symbol to the gap of one side.
    template <class Extend, class Take>
    void lengthen(const label& from, std::size_t label::*side, const gap_prices<Number>& gaps,
                  Extend extend, Take take) {
        label longer = from;
        if (gaps.function) {
            ++(longer.*side);
            take(longer, none);
        } else if (const std::size_t status = from.*side; status != 0) {
            longer.paid = from.paid + extend(status - 1);
            take(longer, status - 1);
        } else {
            for (std::size_t line = 0; line < gaps.opens.size(); ++line) {
                longer.paid = from.paid + (gaps.opens[line] + extend(line));
                longer.*side = gaps.linear() ? 0 : line + 1;
                take(longer, line);
            }
        }
    }

    void spread(state_id state, const label& from, contexts here) {
        for (const arc& each : automaton_->from(state)) {
            if (each.kind == move::symbol) {
                lengthen(
                    from, &label::deleted, prices_->deletions,
                    [&](std::size_t line) -> const Number& {
                        return prices_->deletion(each.label, line).cost;
                    },
                    [&](const label& longer, std::size_t line) {
                        const char32_t member = line == none
                                                    ? prices_->pattern().classes[each.label].typical
                                                    : prices_->deletion(each.label, line).member;
                        offer(each.to, longer, {from.tag, &each, 0, member, true});
                    });
            } else if (each.kind == move::gate) {
                if (from.unbounded || !(thresholds_[automaton_->zone_of(state)] < own(from))) {
                    offer(each.to,
                          {.earlier = from.earlier + own(from), .unbounded = from.unbounded},
                          {from.tag, &each});
                }
            } else if (each.kind != move::skip &&
                       (each.kind != move::assertion || (each.label & here) != 0)) {
                offer(each.to, from, {from.tag, &each});
            }
        }
    }

    /// Whether `a` is cheaper than `b` in every future, or no dearer and takes the tie.
    bool dominates(const label& a, const label& b, bool takes_tie, const Number& margin) {
        if (b.unbounded && !a.unbounded) {
            return false;
        }
        if (a.unbounded) {
            // If the gap cost has several lines, the status says which symbols can extend the gap.
            const auto follows = [](const gap_prices<Number>& gaps, std::size_t x, std::size_t y) {
                return x == y || x == 0 || gaps.opens.size() <= 1;
            };
            return follows(prices_->deletions, a.deleted, b.deleted) &&
                   follows(prices_->insertions, a.inserted, b.inserted);
        }
        const Number worst = a.paid + prices_->deletions.worst_excess(a.deleted, b.deleted) +
                             prices_->insertions.worst_excess(a.inserted, b.inserted);
        const Number other = b.paid + margin;
        if (!automaton_->has_zones()) {
            return takes_tie ? !(other < worst) : worst < other;
        }
        return !(other < worst) && (takes_tie ? !(b.earlier + other < a.earlier + worst)
                                              : a.earlier + worst < b.earlier + other);
    }

    bool within_limits(state_id state, const label& fresh) {
        const Number cost = own(fresh);
        return is_finite(cost) && !(limit_ < fresh.earlier + cost) &&
               !(automaton_->has_zones() && prices_->monotone() &&
                 thresholds_[automaton_->zone_of(state)] < cost);
    }

    void offer(state_id state, const label& fresh, const edit_step& how) {
        if (!within_limits(state, fresh)) {
            return;
        }

        const Number margin =
            how.taken != nullptr && state <= how.taken->from ? slack(fresh.paid) : Number{};
        const bool was_empty = now_.first[state] == none;
        for (std::size_t k = now_.first[state]; k != none; k = now_.labels[k].next) {
            const label& old = now_.labels[k];
            if (dominates(old, fresh,
                          steps_ == nullptr ? old.tag <= how.before : !how.outranks(old.rank),
                          margin)) {
                return;
            }
        }
        for (std::size_t* link = &now_.first[state]; *link != none;) {
            label& old = now_.labels[*link];
            if (dominates(fresh, old,
                          steps_ == nullptr ? how.before <= old.tag : how.rank() <= old.rank, {})) {
                *link = old.next;
            } else {
                link = &old.next;
            }
        }
        label& added = now_.labels.emplace_back(fresh);
        added.tag = steps_ == nullptr ? how.before : record(*steps_, how);
        added.rank = how.rank();
        added.spread = false;
        added.next = std::exchange(now_.first[state], now_.labels.size() - 1);
        if (was_empty) {
            now_.live.push_back(state);
        }
        queue_.add(state);
    }

    /// Whether the label's deletion can go on round a negative loop from this state.
    bool diverges(state_id state, const label& each, contexts here) {
        const gap_prices<Number>& gaps = prices_->deletions;
        if (gaps.function ? gaps.growing : each.deleted == 0 && !gaps.linear()) {
            return false;
        }
        const std::size_t line = gaps.function || gaps.linear() ? 0 : each.deleted - 1;
        const auto weight = [&](const arc& taken) {
            if (taken.kind == move::symbol) {
                return gaps.function ? to_number<Number>(std::int64_t{-1})
                                     : prices_->deletion(taken.label, line).cost;
            }
            const bool closed = taken.kind == move::assertion && (taken.label & here) == 0;
            return closed || taken.kind == move::skip ? infinity<Number>() : Number{};
        };
        auto [known, added] =
            on_negative_loop_.add(std::uint64_t{line} << 32U | here, scratch_vector<char>(work_));
        if (added) {
            known = negative_loops(*automaton_, weight, slack({}), *work_);
        }
        return known[state] != 0;
    }

    const nfa* automaton_;
    price_table<Number>* prices_;
    Number limit_;
    edit_steps* steps_;
    workspace* work_;
    bool may_diverge_;
    scratch_vector<Number> thresholds_;
    lists now_;
    lists before_;
    state_queue queue_;
    /// Which states lie on a negative loop, by context and line.
    hash_map<std::uint64_t, scratch_vector<char>> on_negative_loop_;
    pending_swaps<Number, label> swaps_;
};

} // namespace nearmatch::detail
