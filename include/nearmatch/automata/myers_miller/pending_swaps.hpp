// A swap takes two arcs and two text symbols at once, so it leads from a column to the next but
// one. Meanwhile its alignment waits here. Between its arcs may lie borders of groups, and
// assertions that hold between its symbols; it does not cross from one zone to another.
#pragma once

#include <nearmatch/automata/myers_miller/column.hpp>

namespace nearmatch::detail {

/// `Paid` is what a kind of column knows of an alignment's cost.
template <class Number, class Paid>
class pending_swaps {
    using table = price_table<Number>;

public:
    /// The alignment has paid for the swap already.
    struct alignment {
        state_id state;
        Paid paid;
        std::size_t tag;
    };

    pending_swaps(const nfa& automaton, const table& prices, edit_steps* steps, workspace& work)
        : automaton_(&automaton), classes_(prices.pattern().classes.size()), steps_(steps),
          waiting_(&work), equals_(&work), reached_(&work) {}

    /// The context between the last symbol and the next.
    contexts between = 0;

    void clear() { waiting_.clear(); }
    void hold(const alignment& next) { waiting_.push_back(next); }
    [[nodiscard]] std::size_t size() const { return waiting_.size(); }

    void for_each_tag(const tag_visitor& visit) {
        for (alignment& each : waiting_) {
            visit(each.tag);
        }
    }

    /// Calls `offer(state, paid, step)` for each swap that ends with this symbol, and forgets the
    /// rest. Afterwards, `hold` takes the alignments that stand before this symbol.
    template <class Offer>
    void finish(const typename table::row& prices, std::size_t offset, Offer offer) {
        for (const alignment& each : waiting_) {
            for (const arc& first : automaton_->from(each.state)) {
                if (first.kind == move::symbol && prices.equals[first.label] != table::no_member) {
                    const auto member = static_cast<char32_t>(prices.equals[first.label]);
                    take_second_arcs(
                        first.to, tag_of({each.tag, &first, offset_, member}), offset,
                        [&](state_id to, const edit_step& how) { offer(to, each.paid, how); });
                }
            }
        }
        waiting_.clear();
        equals_.clear();
        equals_.append(span<const std::int64_t>(prices.equals, classes_));
        offset_ = offset;
    }

private:
    struct place {
        state_id state;
        std::size_t tag;
    };

    std::size_t tag_of(const edit_step& step) {
        return steps_ == nullptr ? step.before : record(*steps_, step);
    }

    template <class Take>
    void take_second_arcs(state_id state, std::size_t tag, std::size_t offset, Take take) {
        reached_.assign(1, {state, tag});
        for (std::size_t k = 0; k < reached_.size(); ++k) {
            const place from = reached_[k];
            for (const arc& next : automaton_->from(from.state)) {
                const auto seen = [&](const place& each) { return each.state == next.to; };
                if (next.kind == move::symbol) {
                    if (const std::int64_t member = equals_[next.label];
                        member != table::no_member) {
                        take(next.to, {from.tag, &next, offset, static_cast<char32_t>(member)});
                    }
                } else if (next.kind != move::skip && next.kind != move::gate &&
                           (next.kind != move::assertion || (next.label & between) != 0) &&
                           std::none_of(reached_.begin(), reached_.end(), seen)) {
                    reached_.push_back({next.to, tag_of({from.tag, &next})});
                }
            }
        }
    }

    const nfa* automaton_;
    std::size_t classes_;
    edit_steps* steps_;
    scratch_vector<alignment> waiting_;
    /// The `equals` of the last text symbol's row, and the offset of that symbol.
    scratch_vector<std::int64_t> equals_;
    std::size_t offset_ = 0;
    scratch_vector<place> reached_;
};

} // namespace nearmatch::detail
