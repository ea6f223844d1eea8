// Earley's recogniser for a lexer that has choices: it takes one token at a time, says whether the
// tokens so far begin a member, and can go back to any earlier token.
//
// Each token adds a set of items, which is closed under completion. Rules are predicted only when
// the next token is known, and only those that can begin with it. So the calls that a token makes
// have all their callers before any completes, and going back just drops the ends of three lists.
#pragma once

#include <nearmatch/grammar/stack_search/label_set.hpp>
#include <nearmatch/grammar/tree/lookahead.hpp>

namespace nearmatch::detail {

/// Mixes a value into a hash.
inline std::uint64_t mixed(std::uint64_t hash, std::uint64_t value) {
    const std::uint64_t product = ((hash ^ hash >> 31U) + value + 1) * 0x9E3779B97F4A7C15U;
    return (product ^ product >> 29U) * 0xBF58476D1CE4E5B9U;
}

template <class = lazy>
class prefix_parser {
public:
    /// The flags of a `lookahead` for a set of types.
    using sight = const std::uint8_t*;

    prefix_parser(const rule_network& network, workspace& work)
        : network_(&network), work_(&work), tables_(&work), sights_(&work), items_(&work),
          calls_(&work), callers_(&work), sets_(&work), open_(&work), scanned_(&work),
          buckets_(1024, &work), latest_call_(network.starts.size(), &work) {}

    /// Begins before a member, or with `anywhere` within any, as `earley_chart` does.
    void begin(bool anywhere) {
        items_.clear();
        calls_.clear();
        callers_.clear();
        sets_.clear();
        start_round();
        const std::size_t rules = anywhere ? network_->starts.size() : 1;
        calls_.resize(rules);
        for (std::uint32_t rule = 0; rule < rules; ++rule) {
            for (state_id q = network_->starts[rule]; q < (anywhere ? network_->end_of(rule) : 1);
                 ++q) {
                add({q, rule});
                for (const rule_arc each :
                     anywhere ? network_->states[q].arcs : span<const rule_arc>()) {
                    if (each.calls()) {
                        add_caller(each.rule(), {each.to, rule});
                    }
                }
            }
        }
        close_set();
    }

    /// The tokens since the beginning.
    [[nodiscard]] std::size_t size() const { return sets_.size() - 1; }
    [[nodiscard]] bool accepts() const { return sets_.back().accepts; }
    /// A hash of all that the future of the parse depends on.
    [[nodiscard]] std::uint64_t signature() const { return sets_.back().signature; }

    /// Takes a token, unless no member goes on with it.
    bool push(char32_t type) {
        learn({&type, 1});
        const sight ahead = *sights_.find(type);
        if (!expects(ahead)) {
            return false;
        }
        scan(ahead);
        start_round();
        for (const item each : scanned_) {
            add(each);
        }
        close_set();
        return true;
    }

    /// Goes back to the state after the first `tokens` tokens.
    void rewind(std::size_t tokens) {
        sets_.resize(tokens + 1);
        items_.resize(sets_.back().items);
        calls_.resize(sets_.back().calls);
        callers_.resize(sets_.back().callers);
    }

    /// Whether some member goes on with one of the types.
    [[nodiscard]] bool expects(sight ahead) const {
        const span<const item> last = last_set();
        return std::any_of(last.begin(), last.end(), [ahead](item each) {
            return (ahead[each.state] & lookahead<>::reads) != 0;
        });
    }

    /// Whether any rule reads this type.
    [[nodiscard]] bool knows(char32_t type) const {
        return std::any_of(
            network_->terminals.begin(), network_->terminals.end(),
            [type](const symbol_class& each) { return each.members.contains(type); });
    }

    /// The sights of many sets take little longer to make than that of one.
    const lookahead<>& sights_of(span<const symbol_set> sets) {
        const auto fits = [&](std::size_t row, std::size_t terminal) {
            const symbol_set& members = network_->terminals[terminal].members;
            return sets[row].size() == 1 ? members.contains(ranges_of(sets[row])[0].first)
                                         : !(members & sets[row]).empty();
        };
        work_->report(8 * sets.size() * network_->states.size(), 0, 1);
        return *tables_.push_back(make_owner<lookahead<>>(*network_, sets.size(), fits, *work_));
    }

    /// Prepares for these types at once.
    void learn(span<const char32_t> types) {
        heap_vector<symbol_set> fresh;
        for (const char32_t type : types) {
            if (sights_.add(type, nullptr).added) {
                fresh.emplace_back(type);
            }
        }
        if (!fresh.empty()) {
            const lookahead<>& made = sights_of(fresh);
            for (std::size_t row = 0; row < fresh.size(); ++row) {
                sights_[ranges_of(fresh[row])[0].first] = made.before(row);
            }
        }
    }

private:
    struct item {
        state_id state;
        std::uint32_t call;
    };

    /// An item in a list: of the callers of a call, or of a bucket.
    struct linked_item {
        item at;
        std::uint32_t next;
    };

    struct rule_call {
        /// The signature of the set in which the call was made.
        std::uint64_t signature = 0;
        std::uint32_t callers = no_link;
    };

    /// The sizes of the lists when the set was closed.
    struct item_set {
        std::size_t items;
        std::size_t calls;
        std::size_t callers;
        std::uint64_t signature;
        bool accepts;
    };

    /// A value that counts only in the round in which it was set.
    struct stamped {
        std::uint64_t round;
        std::uint32_t value;
    };

    [[nodiscard]] span<const item> last_set() const {
        const std::size_t first = size() == 0 ? 0 : sets_[size() - 1].items;
        return span(items_).subspan(first, items_.size() - first);
    }

    void start_round() {
        work_->report(64 * open_.size(), 0, 1);
        buckets_.resize(std::max(buckets_.size(), std::bit_ceil(open_.size())));
        open_.clear();
        ++round_;
    }

    /// Appends the item to `open_`, unless it is there.
    void add(item fresh) {
        stamped& head = buckets_[(fresh.call * 0x9E3779B1U + fresh.state) & (buckets_.size() - 1)];
        const std::uint32_t first = head.round == round_ ? head.value : no_link;
        for (std::uint32_t k = first; k != no_link; k = open_[k].next) {
            if (open_[k].at.state == fresh.state && open_[k].at.call == fresh.call) {
                return;
            }
        }
        head = {round_, static_cast<std::uint32_t>(open_.size())};
        open_.push_back({fresh, first});
    }

    void add_caller(std::uint32_t call, item caller) {
        callers_.push_back({caller, std::exchange(calls_[call].callers,
                                                  static_cast<std::uint32_t>(callers_.size()))});
    }

    std::uint32_t predict(std::uint32_t rule) {
        stamped& latest = latest_call_[rule];
        if (latest.round != round_) {
            latest = {round_, static_cast<std::uint32_t>(calls_.size())};
            calls_.push_back({signature()});
            add({network_->starts[rule], latest.value});
        }
        return latest.value;
    }

    /// Leaves in `scanned_` the items that have read the token.
    void scan(sight ahead) {
        const auto reads = [ahead](std::size_t place) {
            return (ahead[place] & lookahead<>::reads) != 0;
        };
        start_round();
        scanned_.clear();
        for (const item each : last_set()) {
            if (reads(each.state)) {
                add(each);
            }
        }
        for (std::size_t k = 0; k < open_.size(); ++k) { // NOLINT(modernize-loop-convert): it grows
            const item from = open_[k].at;
            for (const rule_arc each : network_->states[from.state].arcs) {
                const item past{each.to, from.call};
                if (!each.calls()) {
                    scanned_.append(&past, reads(network_->states.size() + each.label) ? 1 : 0);
                    continue;
                }
                if (reads(network_->starts[each.rule()])) {
                    add_caller(predict(each.rule()), past);
                }
                if (network_->nullable[each.rule()] && reads(each.to)) {
                    add(past);
                }
            }
        }
    }

    /// Completes the items of `open_`, and makes a set of those that can go on.
    void close_set() {
        std::uint64_t hash = 0;
        bool ends = false;
        for (std::size_t k = 0; k < open_.size(); ++k) { // NOLINT(modernize-loop-convert): it grows
            const item from = open_[k].at;
            const rule_state& state = network_->states[from.state];
            ends = ends || (state.final && from.call == 0);
            for (std::uint32_t link = state.final ? calls_[from.call].callers : no_link;
                 link != no_link; link = callers_[link].next) {
                add(callers_[link].at);
            }
            for (const rule_arc each : state.arcs) {
                if (each.calls() && network_->nullable[each.rule()]) {
                    add({each.to, from.call});
                }
            }
            if (!state.arcs.empty()) {
                items_.push_back(from);
                hash += mixed(calls_[from.call].signature, from.state);
            }
        }
        sets_.push_back(
            {items_.size(), calls_.size(), callers_.size(), hash + (ends ? 1 : 0), ends});
    }

    const rule_network* network_;
    workspace* work_;
    scratch_vector<owner<lookahead<>>> tables_;
    hash_map<char32_t, sight> sights_;

    scratch_vector<item> items_;
    scratch_vector<rule_call> calls_;
    scratch_vector<linked_item> callers_;
    scratch_vector<item_set> sets_;

    /// The items of the present round, which is a scan or a closure, and their hash table.
    scratch_vector<linked_item> open_;
    scratch_vector<item> scanned_;
    scratch_vector<stamped> buckets_;
    /// The latest call of each rule.
    scratch_vector<stamped> latest_call_;
    std::uint64_t round_ = 0;
};

} // namespace nearmatch::detail
