// A stack machine with its edits and known mistakes, unfolded into a graph as far as texts lead.
//
// A node is all that the future of a path depends on: its state, its stack, and the conditions that
// it still has to meet. A move is all that happens from one symbol of the text to the next: calls,
// returns, conditions, mistakes and supplied symbols, and then that symbol is read, replaced or
// removed. Of the moves between two nodes only the best is kept.
#pragma once

#include <nearmatch/grammar/table/known_stacks.hpp>
#include <nearmatch/grammar/table/open_conditions.hpp>
#include <nearmatch/grammar/table/repair_prices.hpp>
#include <nearmatch/grammar/tree/lookahead.hpp>

namespace nearmatch::detail {

template <class = lazy>
class move_graph {
public:
    using node_id = std::uint32_t;
    /// The moves over `text_mark::end` lead here.
    static constexpr node_id accepted = 0;

    struct node {
        state_id state;
        known_stacks<>::stack_id stack;
        open_conditions<>::set_id open;
        /// A relaxed path pays no price, and forgets its stack at each call that nests. Where two
        /// meet, they keep only the conditions of both. So there are few such nodes, and they can
        /// read whatever any path can.
        bool relaxed;

        [[nodiscard]] std::uint64_t hash() const {
            return ((state * 0x9E3779B97F4A7C15U + stack) * 0x9E3779B97F4A7C15U + open) * 2 +
                   (relaxed ? 1 : 0);
        }
        friend bool operator==(const node&, const node&) = default;
    };

    struct move {
        node_id to;
        std::int32_t price;
        tie_counts ties;
        /// The last of its steps, or 0 if it only reads the symbol.
        std::uint32_t last_step;
    };

    /// A step has no offset, since all those of a move have that of its symbol.
    struct linked_step {
        std::uint32_t before;
        char32_t member;
        operation kind;
        bool of_mistake;
    };

    /// The moves with the numbers from `begin` to `end`.
    struct move_range {
        std::uint32_t begin;
        std::uint32_t end;
    };

    move_graph(const rule_network& network, const stack_machine& machine,
               const grammar_alphabet& alphabet, repair_prices given, table_room& room)
        : prices(std::move(given)), rules(network, letters_and_digits()), network_(&network),
          machine_(&machine), alphabet_(&alphabet), room_(&room), stacks_(machine),
          conditions_(network, alphabet, room),
          ahead_(
              machine, alphabet.size(),
              [&](std::size_t kind, std::size_t terminal) {
                  return alphabet.in(machine.terminals[terminal].members,
                                     static_cast<kind_id>(kind));
              },
              *std::pmr::new_delete_resource()) {
        number_of({no_state, 0, 0, false});
    }

    node_id number_of(const node& fresh) {
        if (const node_id* known = nodes_.find(fresh)) {
            return *known;
        }
        room_->take(3);
        const auto add = [this](const node& each, std::optional<node_id> meeting) {
            const auto [number, added] = nodes_.number(each);
            if (added) {
                places_.push_back({meeting.value_or(number)});
            }
            return number;
        };
        return add(
            fresh,
            add({fresh.state, fresh.stack, fresh.relaxed ? 0 : fresh.open, fresh.relaxed}, {}));
    }

    [[nodiscard]] node node_at(node_id id) const { return nodes_.entries()[id].key; }
    [[nodiscard]] std::size_t nodes() const { return nodes_.size(); }
    [[nodiscard]] const move& move_at(std::uint32_t number) const { return moves_[number]; }
    [[nodiscard]] const linked_step& step_at(std::uint32_t number) const { return steps_[number]; }

    /// The moves over a symbol that cost at most the allowance. Their order does not depend on what
    /// the graph has met before.
    move_range moves(node_id from, kind_id kind, std::int32_t allowance) {
        const question asked{from, kind, allowance};
        if (const move_range* known = answers_.find(asked)) {
            return *known;
        }
        asked_ = asked;
        explore(span(&from, 1));
        room_->take(2 + 3 * (moves_.size() - first_move_));
        return answers_.add(asked, {first_move_, static_cast<std::uint32_t>(moves_.size())}).value;
    }

    /// The nodes that relaxed ones lead to, some of them twice. Relaxed nodes have many moves, most
    /// of them in common, so these are followed together and are not kept.
    heap_vector<node_id> relaxed_successors(span<const node_id> from, kind_id kind) {
        asked_ = {0, kind, 0};
        explore(from);
        heap_vector<node_id> all;
        for (; moves_.size() > first_move_; moves_.pop_back()) {
            all.push_back(moves_.back().to);
        }
        return all;
    }

    const repair_prices prices;
    const tie_rules rules;

private:
    struct question {
        node_id from;
        kind_id kind;
        std::int32_t allowance;

        [[nodiscard]] std::uint64_t hash() const {
            return (from * 0x9E3779B97F4A7C15U + kind) * 0x9E3779B97F4A7C15U +
                   static_cast<std::uint32_t>(allowance);
        }
        friend bool operator==(const question&, const question&) = default;
    };

    /// Where a node stands among `visits_` and among the new moves. Either may be out of date.
    struct place {
        /// Paths compete if their nodes have this in common. The two places are kept under it.
        node_id meeting;
        std::uint32_t visit = 0;
        std::uint32_t move = 0;
    };

    /// What an edit or a mistake adds to a path.
    struct change {
        std::int32_t price = 0;
        tie_counts ties = {};
        std::optional<linked_step> step = {};
    };

    place& place_of(const move& path) { return places_[places_[path.to].meeting]; }

    [[nodiscard]] bool meet(const move& a, const move& b) const {
        return places_[a.to].meeting == places_[b.to].meeting;
    }

    /// What takes the place of a known path when another meets it, if anything does.
    std::optional<move> improved(move known, const move& other) {
        if (known.to != other.to) {
            node both = node_at(known.to);
            both.open = conditions_.common(both.open, node_at(other.to).open);
            const node_id before = std::exchange(known.to, number_of(both));
            return known.to != before ? std::optional(known) : std::nullopt;
        }
        const bool better =
            other.price != known.price ? known.price > other.price : other.ties < known.ties;
        return better ? std::optional(other) : std::nullopt;
    }

    [[nodiscard]] bool affords(const move& path, bool relaxed, std::int32_t price) const {
        return relaxed ? price < repair_prices::never : path.price + price <= asked_.allowance;
    }

    move extended(const move& path, const node& to, const change& made) {
        if (to.relaxed) {
            return {number_of(to), 0, {}, 0};
        }
        move longer{number_of(to), path.price + made.price, path.ties + made.ties, path.last_step};
        if (made.step) {
            longer.last_step = static_cast<std::uint32_t>(steps_.size());
            steps_.push_back(*made.step).before = path.last_step;
        }
        return longer;
    }

    /// Goes on to a node before the symbol.
    void visit(const move& path, const node& to, const change& made) {
        if (to.open == open_conditions<>::broken || !affords(path, to.relaxed, made.price) ||
            (ahead_.before(asked_.kind)[to.state] == 0 &&
             !affords(path, to.relaxed, made.price + prices.cheapest_edit()))) {
            return;
        }
        room_->take(1);
        const move longer = extended(path, to, made);
        const std::uint32_t known = place_of(longer).visit;
        const std::optional<move> best = known < visits_.size() && meet(visits_[known], longer)
                                             ? improved(visits_[known], longer)
                                             : longer;
        if (best) {
            place_of(longer).visit = static_cast<std::uint32_t>(visits_.size());
            visits_.push_back(*best);
        }
    }

    /// Ends a move at a node after the symbol.
    void arrive(const move& path, const node& to, const change& made) {
        if (affords(path, to.relaxed, made.price)) {
            keep(extended(path, to, made));
        }
    }

    void keep(const move& whole) {
        const std::uint32_t known = place_of(whole).move;
        if (known < first_move_ || known >= moves_.size() || !meet(moves_[known], whole)) {
            place_of(whole).move = static_cast<std::uint32_t>(moves_.size());
            moves_.push_back(whole);
        } else if (const std::optional<move> best = improved(moves_[known], whole)) {
            moves_[known] = *best;
        }
    }

    void explore(span<const node_id> from) {
        first_move_ = static_cast<std::uint32_t>(moves_.size());
        visits_.clear();
        for (const node_id each : from) {
            node start = node_at(each);
            start.open = conditions_.after(start.open, asked_.kind);
            visit({}, start, {});
        }
        const std::size_t starts = visits_.size();
        for (std::size_t k = 0; k < visits_.size(); ++k) {
            if (const move path = visits_[k]; place_of(path).visit == k) {
                follow_stack(path);
                follow_markers(path);
                follow_terminals(path);
                // A removal could move before any call, return or supplied symbol, but not before
                // the end of a mistake.
                if (k < starts || steps_[path.last_step].of_mistake) {
                    remove_symbol(path);
                }
            }
        }
    }

    void follow_stack(const move& path) {
        using stacks = known_stacks<>;
        const auto [q, stack, open, relaxed] = node_at(path.to);
        const stack_machine::state& state = machine_->states[q];
        const std::array<state_id, 1> top{stack > stacks::unknown ? stacks_.top(stack) : no_state};
        for (const state_id back : !state.final               ? span<const state_id>()
                                   : stack == stacks::unknown ? stacks_.returns_of(state.box)
                                                              : span<const state_id>(top)) {
            if (back != no_state) {
                visit(
                    path,
                    {back, stack == stacks::unknown ? stack : stacks_.below(stack), open, relaxed},
                    {});
            } else if (asked_.kind == kind_of(text_mark::end)) {
                keep({accepted, path.price, path.ties, path.last_step});
            }
        }
        for (const auto [to, back] : state.calls) {
            const bool forgets = relaxed && stacks_.nests(machine_->states[to].box);
            visit(path,
                  {to,
                   back == no_state ? stack : stacks_.push(forgets ? stacks::unknown : stack, back),
                   open, relaxed},
                  {});
        }
    }

    void follow_markers(const move& path) {
        const node from = node_at(path.to);
        for (const rule_arc each : machine_->states[from.state].markers) {
            const std::uint32_t tag = machine_->terminals[each.label].tag;
            const std::uint32_t number = terminal_tag::number_in(tag);
            node to = from;
            to.state = each.to;
            if ((tag & terminal_tag::condition) != 0) {
                to.open = conditions_.with(from.open, number, asked_.kind);
                visit(path, to, {});
            } else {
                visit(path, to,
                      {prices.mistakes[number], tie_rules::undone(network_->mistakes[number]),
                       linked_step{0, number, operation::deletion, true}});
            }
        }
    }

    void follow_terminals(const move& path) {
        node to = node_at(path.to);
        const bool edits = affords(path, to.relaxed, prices.cheapest_edit());
        const std::uint8_t* const fits = ahead_.before(asked_.kind) + machine_->states.size();
        for (const rule_arc each : machine_->states[to.state].arcs) {
            const symbol_class& terminal = machine_->terminals[each.label];
            const bool misread = (terminal.tag & terminal_tag::misread) != 0;
            const tie_counts read = tie_rules::read_by(terminal);
            to.state = each.to;
            if (fits[each.label] != 0) {
                arrive(path, to,
                       misread ? change{0, read + tie_rules::misread,
                                        linked_step{0, 0, operation::insertion, true}}
                               : change{0, read});
            }
            if (!edits || misread) {
                continue;
            }
            const char32_t member = terminal.typical;
            if (fits[each.label] == 0 && asked_.kind != kind_of(text_mark::end)) {
                arrive(path, to,
                       {prices.substitution,
                        read + rules.replaced(member, alphabet_->samples[asked_.kind]),
                        linked_step{0, member, operation::substitution, false}});
            }
            visit(path, to,
                  {prices.deletion, read + rules.supplied(member),
                   linked_step{0, member, operation::deletion, false}});
        }
    }

    /// A removal may count less at some offsets, so it never competes here with other moves.
    void remove_symbol(const move& path) {
        const node at = node_at(path.to);
        if (asked_.kind != kind_of(text_mark::end) && affords(path, at.relaxed, prices.insertion)) {
            moves_.push_back(
                extended(path, at,
                         {prices.insertion, rules.removed(alphabet_->samples[asked_.kind]),
                          linked_step{0, 0, operation::insertion, false}}));
        }
    }

    const rule_network* network_;
    const stack_machine* machine_;
    const grammar_alphabet* alphabet_;
    table_room* room_;
    known_stacks<> stacks_;
    open_conditions<> conditions_;
    lookahead<> ahead_;

    hash_map<node, node_id> nodes_;
    hash_map<question, move_range> answers_;
    heap_vector<move> moves_;
    /// Step 0 stands for none.
    heap_vector<linked_step> steps_{linked_step{}};

    /// The rest belongs to the question that is being answered. A visit is a path to a node before
    /// the symbol, and a later visit of a node is better than an earlier one.
    question asked_{};
    std::uint32_t first_move_ = 0;
    heap_vector<move> visits_;
    heap_vector<place> places_;
};

} // namespace nearmatch::detail
