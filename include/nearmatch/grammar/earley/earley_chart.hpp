// One pass of Earley's algorithm with edits (Aho and Peterson, 1972; Lyon, 1974), within a limit on
// the cost.
//
// An item says that a call of a rule has come to a state at this offset, and holds the cheapest
// path since that call began. Its forward cost adds the cheapest way to the call (Stolcke, 1995).
// An item is dropped once that, plus a bound for the rest of the text, passes the limit. If it
// cannot afford another edit, it must also fit the next symbol. Items are taken in the order of
// their forward costs, so a call has its least one from the start. A rule that reads nothing is
// passed by erased_rules.hpp.
//
// Only the items of one offset are kept, and the callers of the calls that outlive theirs.
#pragma once

#include <nearmatch/grammar/earley/added_signs.hpp>
#include <nearmatch/grammar/earley/edit_rope.hpp>
#include <nearmatch/grammar/stack_search/label_set.hpp>
#include <nearmatch/grammar/tree/lookahead.hpp>

namespace nearmatch::detail {

template <class = lazy>
class earley_chart {
public:
    /// With `backwards`, offsets count from the end of the text.
    earley_chart(const rule_network& network, const terminal_prices<double>& prices, bool backwards,
                 workspace& work)
        : network_(&network), prices_(&prices), backwards_(backwards), size_(prices.text().size()),
          work_(&work), erased_(network, prices, work),
          ahead_(
              network, prices.text().symbols.size(),
              [&](std::size_t row, std::size_t terminal) {
                  return fits(prices.pairs(row)[terminal].price);
              },
              work),
          items_(&work), before_(&work), slots_(1024, &work), now_(&work), later_(&work),
          calls_(&work), latest_call_(&work), waiting_(&work), callers_(&work), edits_(work) {}

    /// Begins at the start of the text. `rest[j]` is the bound from offset j on, up to the size
    /// plus 1. Without it, no edit is made.
    void begin(const double* rest = nullptr, double limit = infinity<double>()) {
        rest_ = rest;
        limit_ = limit;
        least_dropped = infinity<double>();
        reset(0);
        calls_.push_back({0, 0});
        latest_call_[0] = 0;
        offer(0, 0, {}, true);
        close();
    }

    /// Begins within any member, without edits: in every state, under a call that every use of a
    /// rule has made.
    void begin_anywhere(std::size_t offset) {
        rest_ = nullptr;
        reset(offset);
        for (std::uint32_t rule = 0; rule < network_->starts.size(); ++rule) {
            calls_.push_back({0, no_link});
        }
        for (std::uint32_t rule = 0; rule < network_->starts.size(); ++rule) {
            for (state_id q = network_->starts[rule]; q < network_->end_of(rule); ++q) {
                offer(q, rule, {}, true);
                for (const rule_arc each : network_->states[q].arcs) {
                    if (each.calls()) {
                        add_caller(calls_[each.rule()], {each.to, rule, {}});
                    }
                }
            }
        }
        close();
    }

    /// Reads the next symbol. Returns whether any item could.
    bool advance() {
        const std::size_t row = row_at(offset_);
        const bool inserts = rest_ != nullptr && !prices_->costs().insertions.opens.empty();
        items_.swap(before_);
        move_to(offset_ + 1);
        for (const item& from : before_) {
            const bool edits = may_edit(forward_of(from), offset_);
            for (const rule_arc each : network_->states[from.state].arcs) {
                if (!each.calls() && (edits || fits(prices_->pairs(row)[each.label].price))) {
                    const priced_member<double>& pair = prices_->pairs(row)[each.label];
                    extend(from, each.to, substitution_of(pair, row),
                           {offset_ - 1, pair.member, operation::substitution}, true);
                }
            }
            // An insertion can always stand right after the last pair.
            if (inserts && edits && from.scanned) {
                extend(from, from.state, prices_->inserted_at(offset_ - 1, 0),
                       {offset_ - 1, 0, operation::insertion}, true);
            }
        }
        keep_callers();
        const bool read = std::exchange(read_, false);
        close();
        steps += static_cast<std::int64_t>(items_.size());
        work_->report(64 * items_.size(), offset_, size_);
        return read;
    }

    /// At the end of the text, after `begin`: the best repair within the limit.
    [[nodiscard]] std::optional<repair<double>> result() const {
        const item* best = nullptr;
        for (const item& each : items_) {
            if (each.call == 0 && network_->states[each.state].final &&
                (best == nullptr || each.inner < best->inner)) {
                best = &each;
            }
        }
        return best == nullptr
                   ? std::nullopt
                   : std::optional(repair<double>{best->inner.spent.cost,
                                                  edits_.steps(best->inner.edits, erased_)});
    }

    /// The tokens break the ties between signs. Only a chart that edits needs it.
    const token_text* tokens = nullptr;
    /// No path that was dropped leads to a cost below this.
    double least_dropped = 0;
    /// The items so far.
    std::int64_t steps = 0;

private:
    struct path {
        weight<double> spent;
        /// A list of `edits_`.
        std::uint32_t edits = 0;
        /// The sum of the edits' distances from the end. It breaks the last ties, so that a bracket
        /// is closed late.
        std::uint32_t earliness = 0;

        bool operator<(const path& other) const {
            return earliness < other.earliness ? !(other.spent < spent) : spent < other.spent;
        }
    };

    struct item {
        state_id state;
        std::uint32_t call;
        path inner;
        /// Whether the item has just read a symbol, or is the first of the chart.
        bool scanned = false;
        bool queued = false;
        bool predicted = false;
    };

    struct rule_call {
        double forward;
        std::uint32_t offset;
        /// Lists in `waiting_`, at its own offset, and then in `callers_`.
        std::uint32_t waiting = no_link;
        std::uint32_t callers = no_link;
    };

    struct waiting_item {
        std::uint32_t place;
        state_id to;
        std::uint32_t next;
    };

    struct caller {
        state_id to;
        std::uint32_t call;
        path inner;
        std::uint32_t next = no_link;
    };

    /// A slot of the hash table of items is free unless it has the present stamp.
    struct item_slot {
        std::uint32_t stamp;
        std::uint32_t place;
    };

    static bool fits(const weight<double>& pair) { return pair.tie == 0 && is_finite(pair.cost); }

    [[nodiscard]] std::size_t row_at(std::size_t offset) const {
        return prices_->text().rows[backwards_ ? size_ - 1 - offset : offset];
    }
    [[nodiscard]] double forward_of(const item& each) const {
        return calls_[each.call].forward + each.inner.spent.cost;
    }

    void reset(std::size_t offset) {
        calls_.clear();
        latest_call_.assign(network_->starts.size(), no_link);
        waiting_.clear();
        callers_.clear();
        edits_.clear();
        move_to(offset);
    }

    void move_to(std::size_t offset) {
        offset_ = offset;
        flags_ = offset < size_ ? ahead_.before(row_at(offset)) : ahead_.at_end();
        gap_.reset();
        items_.clear();
        ++stamp_;
        level_ = -1;
        read_ = false;
    }

    /// Whether a path can afford an edit after which the text goes on at `next`.
    bool may_edit(double forward, std::size_t next) {
        return rest_ != nullptr && affords(forward + prices_->cheapest_edit() + rest_[next]);
    }

    bool affords(double cost) {
        least_dropped = cost > limit_ ? std::min(least_dropped, cost) : least_dropped;
        return cost <= limit_ && is_finite(cost);
    }

    item_slot& slot_of(state_id state, std::uint32_t call) {
        for (std::size_t k = (std::uint64_t{call} << 20U | state) * 0x9E3779B97F4A7C15U >> 40U;;
             ++k) {
            item_slot& each = slots_[k & (slots_.size() - 1)];
            if (each.stamp != stamp_ ||
                (items_[each.place].state == state && items_[each.place].call == call)) {
                return each;
            }
        }
    }

    /// Returns the item if the path is its best so far.
    item* offer(state_id state, std::uint32_t call, const path& inner, bool scanned) {
        const double forward = calls_[call].forward + inner.spent.cost;
        read_ = read_ || scanned;
        if ((flags_[state] == 0 && !may_edit(forward, offset_ + 1)) ||
            (rest_ != nullptr && !affords(forward + rest_[offset_]))) {
            return nullptr;
        }
        item_slot& known = slot_of(state, call);
        const std::uint32_t place =
            known.stamp == stamp_ ? known.place : static_cast<std::uint32_t>(items_.size());
        if (known.stamp != stamp_) {
            known = {stamp_, place};
            items_.push_back({state, call, inner, scanned});
            if (2 * items_.size() > slots_.size()) {
                slots_.assign(4 * slots_.size(), {});
                for (std::uint32_t k = 0; k < items_.size(); ++k) {
                    slot_of(items_[k].state, items_[k].call) = {stamp_, k};
                }
            }
        } else if (!(inner < items_[place].inner)) {
            return nullptr;
        }
        item& kept = items_[place];
        const bool cheaper = inner.spent.cost < kept.inner.spent.cost;
        kept.inner = inner;
        if (!std::exchange(kept.queued, true) || cheaper) {
            (forward <= level_ ? now_ : later_).push_back(place);
        }
        return &kept;
    }

    void extend(const item& from, state_id to, const weight<double>& price, const repair_step& step,
                bool scanned) {
        if (!is_finite(price.cost)) {
            return;
        }
        const auto earliness = static_cast<std::uint32_t>(price.tie == 0 ? 0 : size_ - step.offset);
        item* const kept =
            offer(to, from.call,
                  {from.inner.spent + price, from.inner.edits, from.inner.earliness + earliness},
                  scanned);
        if (kept != nullptr && price.tie != 0) {
            kept->inner.edits = edits_.append(from.inner.edits, step);
        }
    }

    /// One sign in the place of another invents nothing, so an operator counts as no word there.
    [[nodiscard]] weight<double> substitution_of(const priced_member<double>& pair,
                                                 std::size_t row) const {
        weight<double> price = pair.price;
        if (price.content > look_alike::unlike * tie::letter + tie::caught && tokens != nullptr &&
            !tokens->is_word(pair.member) &&
            !tokens->is_word(prices_->text().symbols[row].symbol)) {
            price.content -= tie::letter;
        }
        return price;
    }

    [[nodiscard]] weight<double> deletion_of(rule_arc each) {
        weight<double> price = erased_.over(each);
        if (const auto terminal =
                price.tie != 0 && tokens != nullptr ? erased_.only_terminal(each) : std::nullopt) {
            gap_ = gap_ ? *gap_ : tokens->gap_before(offset_);
            price.content += added_sign_tie(network_->terminals[*terminal],
                                            prices_->deleted(*terminal, 0).member, *gap_);
        }
        return price;
    }

    void complete(const item& from) {
        for (std::uint32_t k = calls_[from.call].callers; k != no_link; k = callers_[k].next) {
            const caller& each = callers_[k];
            item* const kept = offer(each.to, each.call,
                                     {each.inner.spent + from.inner.spent, 0,
                                      each.inner.earliness + from.inner.earliness},
                                     false);
            if (kept != nullptr) {
                kept->inner.edits = edits_.join(each.inner.edits, from.inner.edits);
            }
        }
    }

    void predict(std::uint32_t place, rule_arc each, double forward) {
        std::uint32_t& latest = latest_call_[each.rule()];
        if (latest == no_link || calls_[latest].offset != offset_) {
            latest = static_cast<std::uint32_t>(calls_.size());
            calls_.push_back({forward, static_cast<std::uint32_t>(offset_)});
            offer(network_->starts[each.rule()], latest, {}, false);
        }
        waiting_.push_back({place, each.to, calls_[latest].waiting});
        calls_[latest].waiting = static_cast<std::uint32_t>(waiting_.size() - 1);
    }

    void follow(std::uint32_t place) {
        const item from = items_[place];
        items_[place].queued = false;
        items_[place].predicted = true;
        const double forward = forward_of(from);
        const bool edits = may_edit(forward, offset_ + 1);
        const bool deletes = edits && may_edit(forward, offset_);
        if (network_->states[from.state].final) {
            complete(from);
        }
        for (const rule_arc each : network_->states[from.state].arcs) {
            if (deletes || (each.calls() && network_->nullable[each.rule()])) {
                extend(from, each.to, deletion_of(each), {offset_, each.label, operation::deletion},
                       false);
            }
            if (each.calls() && !from.predicted &&
                (edits || (flags_[network_->starts[each.rule()]] & lookahead<>::reads) != 0)) {
                predict(place, each, forward);
            }
        }
    }

    void close() {
        while (!later_.empty()) {
            level_ = infinity<double>();
            for (const std::uint32_t place : later_) {
                level_ = std::min(level_, forward_of(items_[place]));
            }
            later_.erase_if([&](std::uint32_t place) {
                return forward_of(items_[place]) <= level_ && (now_.push_back(place), true);
            });
            // NOLINTNEXTLINE(modernize-loop-convert): it grows
            for (std::size_t k = 0; k < now_.size(); ++k) {
                if (items_[now_[k]].queued) {
                    follow(now_[k]);
                }
            }
            now_.clear();
        }
    }

    void add_caller(rule_call& callee, caller fresh) {
        fresh.next = std::exchange(callee.callers, static_cast<std::uint32_t>(callers_.size()));
        callers_.push_back(fresh);
    }

    /// Copies the waiting items of the calls that have read the last symbol, and of those that lead
    /// to them.
    void keep_callers() {
        for (const item& each : items_) {
            now_.push_back(each.call);
        }
        while (!now_.empty()) {
            rule_call& callee = calls_[now_.back()];
            now_.pop_back();
            for (std::uint32_t k = std::exchange(callee.waiting, no_link); k != no_link;
                 k = waiting_[k].next) {
                const item& from = before_[waiting_[k].place];
                add_caller(callee, {waiting_[k].to, from.call, from.inner});
                now_.push_back(from.call);
            }
        }
        waiting_.clear();
    }

    const rule_network* network_;
    const terminal_prices<double>* prices_;
    bool backwards_;
    std::size_t size_;
    workspace* work_;
    erased_rules<> erased_;
    lookahead<> ahead_;
    const double* rest_ = nullptr;
    double limit_ = 0;

    std::size_t offset_ = 0;
    const std::uint8_t* flags_ = nullptr;
    /// What lies before the next token, once an edit has asked.
    std::optional<token_gap> gap_;
    bool read_ = false;
    scratch_vector<item> items_;
    scratch_vector<item> before_;
    scratch_vector<item_slot> slots_;
    std::uint32_t stamp_ = 0;
    /// The items to follow, with a forward cost up to `level_` and beyond it.
    scratch_vector<std::uint32_t> now_;
    scratch_vector<std::uint32_t> later_;
    double level_ = 0;
    scratch_vector<rule_call> calls_;
    scratch_vector<std::uint32_t> latest_call_;
    scratch_vector<waiting_item> waiting_;
    scratch_vector<caller> callers_;
    edit_rope<> edits_;
};

} // namespace nearmatch::detail
