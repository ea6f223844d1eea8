// A path passes a condition on trust, and carries it along until the text has decided it. So a
// table never looks ahead. This numbers the sets of conditions that paths carry.
#pragma once

#include <nearmatch/grammar/input/conditions.hpp>
#include <nearmatch/grammar/table/table_room.hpp>

namespace nearmatch::detail {

template <class = lazy>
class open_conditions {
public:
    using set_id = std::uint32_t;
    static constexpr set_id none = 0;
    /// The set that stands for a failure of any of the conditions.
    static constexpr set_id broken = 0xFFFFFFFF;

    open_conditions(const rule_network& network, const grammar_alphabet& alphabet, table_room& room)
        : automaton_(network.conditions, alphabet, std::pmr::new_delete_resource()), room_(&room) {
        sets_.number({});
    }

    /// What is still open after a symbol of this kind.
    set_id after(set_id open, kind_id kind) {
        std::u32string left;
        for (const char32_t each : sets_.entries()[open].key) {
            if (!keep(each, kind, left)) {
                return broken;
            }
        }
        return number_of(std::move(left));
    }

    /// Adds a condition that stands before a symbol of this kind. `open` is past that symbol.
    set_id with(set_id open, std::uint32_t condition, kind_id kind) {
        std::u32string added;
        if (!keep(automaton_.start(condition), kind, added)) {
            return broken;
        }
        return added.empty() ? open : number_of(added + sets_.entries()[open].key);
    }

    set_id common(set_id a, set_id b) {
        std::u32string both;
        for (const char32_t each : sets_.entries()[a].key) {
            if (sets_.entries()[b].key.find(each) != std::u32string::npos) {
                both += each;
            }
        }
        return number_of(std::move(both));
    }

private:
    using automaton = condition_automaton<>;

    /// Returns false if the condition fails.
    bool keep(automaton::state from, kind_id kind, std::u32string& undecided) {
        const std::size_t before = automaton_.size();
        const automaton::state to = automaton_.after(from, kind);
        room_->take((automaton_.size() - before) / 4);
        if (to > automaton::holds) {
            undecided += static_cast<char32_t>(to);
        }
        return to != automaton::fails;
    }

    set_id number_of(std::u32string states) {
        if (states.empty()) {
            return none;
        }
        sort_unique(states);
        room_->take(states.size());
        return sets_.number(std::move(states)).value;
    }

    automaton automaton_;
    table_room* room_;
    hash_map<std::u32string, set_id> sets_;
};

} // namespace nearmatch::detail
