// An automaton while it is being built. Every regular pattern becomes one of these.
#pragma once

#include <nearmatch/automata/compile/assertions.hpp>
#include <nearmatch/core/hash_map.hpp>
#include <nearmatch/core/holders.hpp>
#include <nearmatch/core/scratch_vector.hpp>
#include <nearmatch/core/symbol_class.hpp>

namespace nearmatch::detail {

using state_id = std::uint32_t;
inline constexpr state_id no_state = 0xFFFFFFFF;

inline state_id checked_state(std::size_t state, std::size_t count) {
    if (state >= count) {
        throw argument_error(
            join_text("there is no state ", state, ": only ", count, " have been added"));
    }
    return static_cast<state_id>(state);
}

/// What an arc does, and what its label means.
enum class move : std::uint8_t {
    symbol,    ///< Reads a member of the class `label`.
    skip,      ///< Passes any text symbol for free: the spacer of a motif chain.
    epsilon,   ///< Nothing.
    assertion, ///< Holds in the contexts `label`.
    open,      ///< Begins the group `label`.
    close,     ///< Ends it.
    gate,      ///< Leaves a zone.
};

constexpr bool consumes(move kind) {
    return kind == move::symbol || kind == move::skip;
}

struct arc {
    state_id from;
    state_id to;
    move kind;
    std::uint32_t label = 0;
    /// Among equally cheap paths from a state, an alignment takes the arc of the lowest rank.
    std::uint32_t rank = 0;
};

/// Numbers the distinct classes of a pattern.
class class_list {
public:
    template <class = lazy>
    std::uint32_t add(const symbol_class& fresh) {
        std::u32string key{fresh.typical, fresh.tag};
        for (const symbol_range r : ranges_of(fresh.members)) {
            key += {r.first, r.last};
        }
        const auto [found, added] = numbers_.number(std::move(key));
        if (added) {
            classes_.push_back(fresh);
        }
        return found;
    }

    [[nodiscard]] const heap_vector<symbol_class>& all() const { return classes_; }

private:
    heap_vector<symbol_class> classes_;
    hash_map<std::u32string, std::uint32_t> numbers_;
};

/// The states of one motif of a chain. What an alignment pays among them may not pass `max_cost`.
/// Zone 0 holds the spacers, where no edit is made.
struct zone {
    double max_cost = 0;
};

struct state_graph {
    state_id states = 0;
    state_id start = 0;
    heap_vector<state_id> finals;
    /// Of two arcs that leave a state, the earlier is preferred.
    heap_vector<arc> arcs;
    class_list classes;
    /// The names from group 1 on; empty for a group without a name.
    std::vector<std::string> group_names;
    /// Where in the text a match may begin and end, whatever edits it has there.
    contexts begins = assertion::always;
    contexts ends = assertion::always;
    /// The zones, and the zone of each state. Both are empty unless the pattern is a motif chain.
    heap_vector<zone> zones;
    heap_vector<std::uint32_t> zone_of;

    state_id add_states(std::size_t count = 1) {
        if (count >= std::size_t{1} << 30U || states + count >= std::size_t{1} << 30U) {
            throw limit_error("an automaton has fewer than 2^30 states");
        }
        return std::exchange(states, states + static_cast<state_id>(count));
    }

    void add_epsilon(state_id from, state_id to) { arcs.push_back({from, to, move::epsilon}); }

    /// Adds an arc that reads one of the members, unless there are none.
    template <class = lazy>
    void add_symbols(state_id from, state_id to, const symbol_set& members) {
        if (!members.empty()) {
            arcs.push_back({from, to, move::symbol, classes.add({members, members.sample(), 0})});
        }
    }
};

} // namespace nearmatch::detail
