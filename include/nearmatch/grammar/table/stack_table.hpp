// The subset construction on a `move_graph`, carried out only as far as texts lead.
//
// A label is a node, together with the most that any path to it may still spend: its allowance. A
// state of the table is the set of all labels at one offset. Texts repeat their shapes, so that
// soon each symbol takes one look-up, however many paths there are. The table knows no ties; those
// are left to best_repair.hpp, for which it lists where each label of a state comes from.
#pragma once

#include <nearmatch/grammar/table/move_graph.hpp>

namespace nearmatch::detail {

template <class = lazy>
class stack_table final : public interface_base {
public:
    /// A state is the place of its row, whose width is a power of two. A transition is a state plus
    /// a kind, so that one array can hold a text together with the states before its symbols.
    using state = std::uint32_t;
    using transition = std::uint32_t;

    struct label {
        move_graph<>::node_id node;
        std::int32_t allowance;

        friend bool operator==(const label&, const label&) = default;
    };

    /// A move by which a label has its allowance. `from` is the place of a label in the state
    /// before.
    struct origin {
        std::uint32_t from;
        std::uint32_t move;
    };

    /// What the way back needs to know of most labels.
    struct way_back {
        /// The place of the label's first origin.
        std::uint16_t from;
        /// Whether the move from that origin reads the symbol by a catch-all class.
        bool caught;
        std::uint8_t flags;
    };
    /// Other labels come from the same origin, also without a step.
    static constexpr std::uint8_t forks = 1;
    /// The label has several origins, or one with a step.
    static constexpr std::uint8_t eventful = 2;

    /// No state may have more than `widest` labels, which is at most 2^16.
    stack_table(const rule_network& network, const stack_machine& machine,
                const grammar_alphabet& alphabet, const repair_prices& prices, std::size_t widest,
                const table_room& first_room)
        : room(first_room), graph(network, machine, alphabet, prices, room),
          width_(static_cast<state>(std::bit_ceil(alphabet.size()))), widest_(widest),
          columns_(width_) {
        // A transition to the first row is unknown, and the second is `dead()`.
        state_of({{0, -1}});
        state_of({});
    }

    /// The state without labels.
    [[nodiscard]] state dead() const { return width_; }

    [[nodiscard]] kind_id kind_bits() const { return width_ - 1; }

    /// The labels of a state, in the order of their nodes.
    [[nodiscard]] span<const label> labels(state of) const {
        return sets_.entries()[of / width_].key;
    }

    state start(std::int32_t allowance, bool relaxed = false) {
        return state_of({{graph.number_of({0, known_stacks<>::empty, 0, relaxed}), allowance}});
    }

    /// The state with the same labels in the same places, each of which has `more` to spend.
    state raised(state from, std::int32_t more) {
        heap_vector<label> all(labels(from));
        for (label& each : all) {
            each.allowance += more;
        }
        return state_of(std::move(all));
    }

    /// The relaxed labels of a state, as labels that can pay no price.
    state unrelaxed(state from) {
        heap_vector<label> all(labels(from));
        for (label& each : all) {
            move_graph<>::node node = graph.node_at(each.node);
            node.relaxed = false;
            each.node = graph.number_of(node);
        }
        return sorted_state_of(std::move(all));
    }

    /// Reads the symbols from `at` to `end`, whose kinds are `kind_at(offset)`, and tells
    /// `note(offset, transition)` of each. Returns the offset of the first that no label
    /// can read, or `end`; `now` is the state before that.
    template <class KindAt, class Note>
    std::size_t read(state& now, std::size_t at, std::size_t end, KindAt kind_at, Note note) {
        const state* const* const columns = columns_.data();
        const state none = dead();
        state reached = now;
        for (; at < end; ++at) {
            const kind_id kind = kind_at(at);
            note(at, reached + kind);
            state to = columns[kind][reached];
            if (to <= none) [[unlikely]] {
                to = to == none ? none : work_out(reached, kind);
                if (to == none) {
                    break;
                }
            }
            reached = to;
        }
        now = reached;
        return at;
    }

    state after(state from, kind_id kind) {
        const state known = next_[from + kind];
        return known != 0 ? known : work_out(from, kind);
    }

    /// For a transition that has been taken, the number of the first label after it in `ways` and
    /// `origins`.
    std::uint32_t traced(transition taken) {
        const std::uint32_t known = traces_.data()[taken];
        return known != 0 ? known : trace(taken & ~kind_bits(), taken & kind_bits());
    }

    [[nodiscard]] const way_back* ways(std::uint32_t number) const { return ways_.data() + number; }

    /// The origins of a label. Those that come from one label are in the order of its moves.
    [[nodiscard]] span<const origin> origins(std::uint32_t number) const {
        return span(origins_).subspan(first_origins_[number],
                                      first_origins_[number + 1] - first_origins_[number]);
    }

    table_room room;
    move_graph<> graph;

private:
    state state_of(heap_vector<label> all) {
        const std::size_t size = all.size();
        const auto [number, added] = sets_.number(std::move(all));
        if (added) {
            room.take(4 + size / 2 + width_ / 2);
            next_.resize(next_.size() + width_);
            traces_.resize(next_.size());
            for (kind_id kind = columns_[0] == next_.data() ? width_ : 0; kind < width_; ++kind) {
                columns_[kind] = next_.data() + kind;
            }
        }
        return number * width_;
    }

    state sorted_state_of(heap_vector<label> all) {
        if (all.size() > widest_) {
            throw table_full();
        }
        std::sort(all.begin(), all.end(), [](label a, label b) { return a.node < b.node; });
        return state_of(std::move(all));
    }

    /// Calls `use(place, move, reached)` for each move of the label in each place.
    template <class Use>
    void for_each_move(state from, kind_id kind, Use use) {
        const span<const label> all = labels(from);
        room.take(all.size());
        for (std::uint32_t place = 0; place < all.size(); ++place) {
            const auto [begin, end] = graph.moves(all[place].node, kind, all[place].allowance);
            if (places_.size() < graph.nodes()) {
                places_.resize(2 * graph.nodes());
            }
            for (std::uint32_t number = begin; number < end; ++number) {
                const move_graph<>::move& each = graph.move_at(number);
                use(place, number, label{each.to, all[place].allowance - each.price});
            }
        }
    }

    NEARMATCH_NOINLINE state work_out(state from, kind_id kind) {
        reached_.clear();
        const auto reach = [&](std::uint32_t, std::uint32_t, label fresh) {
            std::uint32_t& place = places_[fresh.node];
            if (place < reached_.size() && reached_[place].node == fresh.node) {
                reached_[place].allowance = std::max(reached_[place].allowance, fresh.allowance);
            } else {
                place = static_cast<std::uint32_t>(reached_.size());
                reached_.push_back(fresh);
            }
        };
        if (const span<const label> all = labels(from);
            all.empty() || !graph.node_at(all[0].node).relaxed) {
            for_each_move(from, kind, reach);
        } else {
            heap_vector<move_graph<>::node_id> nodes;
            for (const label each : all) {
                nodes.push_back(each.node);
            }
            nodes = graph.relaxed_successors(nodes, kind);
            places_.resize(std::max(places_.size(), graph.nodes()));
            for (const move_graph<>::node_id each : nodes) {
                reach(0, 0, {each, 0});
            }
        }
        const state to = sorted_state_of(heap_vector<label>(span<const label>(reached_)));
        return next_[from + kind] = to;
    }

    NEARMATCH_NOINLINE std::uint32_t trace(state from, kind_id kind) {
        struct arrival {
            std::uint32_t to;
            origin way;
        };
        const span<const label> targets = labels(next_[from + kind]);
        for (std::uint32_t place = 0; place < targets.size(); ++place) {
            places_[targets[place].node] = place;
        }
        heap_vector<arrival> all;
        heap_vector<std::uint32_t> plain_moves(labels(from).size());
        const auto first = static_cast<std::uint32_t>(ways_.size());
        first_origins_.resize(first + targets.size() + 1);
        std::uint32_t* const ends = first_origins_.data() + first + 1;
        for_each_move(from, kind, [&](std::uint32_t place, std::uint32_t move, label reached) {
            if (const std::uint32_t to = places_[reached.node]; targets[to] == reached) {
                all.push_back({to, {place, move}});
                ++ends[to];
                plain_moves[place] += graph.move_at(move).last_step == 0 ? 1U : 0U;
            }
        });
        // A counting sort: each count becomes the begin of its label's origins, and then their end.
        auto used = static_cast<std::uint32_t>(origins_.size());
        for (std::size_t to = 0; to < targets.size(); ++to) {
            used += std::exchange(ends[to], used);
        }
        origins_.resize(used);
        for (const arrival& each : all) {
            origins_[ends[each.to]++] = each.way;
        }
        for (std::uint32_t to = 0; to < targets.size(); ++to) {
            const span<const origin> own = origins(first + to);
            const move_graph<>::move& move = graph.move_at(own[0].move);
            ways_.push_back({static_cast<std::uint16_t>(own[0].from),
                             move.ties.content == tie::caught,
                             own.size() > 1 || move.last_step != 0 ? eventful
                             : plain_moves[own[0].from] > 1        ? forks
                                                                   : std::uint8_t{0}});
        }
        return traces_[from + kind] = first;
    }

    state width_;
    std::size_t widest_;
    hash_map<heap_vector<label>, state> sets_;
    /// These two tables have an entry for each state and kind, which is 0 until it is worked out.
    heap_vector<state> next_;
    heap_vector<std::uint32_t> traces_;
    /// `next_` from each kind on. A symbol then waits for one load, and for no addition.
    heap_vector<const state*> columns_;
    heap_vector<way_back> ways_{way_back{}};
    heap_vector<std::uint32_t> first_origins_{0U, 0U};
    heap_vector<origin> origins_;

    heap_vector<label> reached_;
    /// The place of each node in the state that is being made or traced. An entry may be out of
    /// date.
    heap_vector<std::uint32_t> places_;
};

} // namespace nearmatch::detail
