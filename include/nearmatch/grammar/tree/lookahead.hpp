// What each state of a rule network or a stack machine can do when it sees the next symbol.
#pragma once

#include <nearmatch/core/workspace.hpp>
#include <nearmatch/grammar/compile/stack_machine.hpp>
#include <nearmatch/grammar/compile/strong_components.hpp>

namespace nearmatch::detail {

/// For each symbol, the lookahead has these flags for every state, and then says for every terminal
/// whether the symbol fits.
template <class = lazy>
class lookahead {
public:
    /// The rest of the state's rule can begin with the symbol.
    static constexpr std::uint8_t reads = 1;
    /// The rest of the state's rule can be empty.
    static constexpr std::uint8_t ends = 2;

    /// The symbols are numbered below `rows`. `fits(row, terminal)` says if the terminal can read
    /// one.
    lookahead(const rule_network& network, std::size_t rows,
              const callback<bool, std::size_t, std::size_t>& fits, workspace& work)
        : flags_(&work), places_(&work) {
        const std::size_t states = network.states.size();
        const std::size_t size = states + network.terminals.size();
        // The nodes are the states and the terminals. Edges lead to the states that they serve.
        adjacency skipped(states);
        adjacency begun(size);
        flags_.resize(size);
        for (state_id q = 0; q < states; ++q) {
            flags_[q] = network.states[q].final ? ends : 0;
            for (const rule_arc each : network.states[q].arcs) {
                begun[each.calls() ? network.starts[each.rule()] : states + each.label].push_back(
                    q);
                if (each.calls() && network.nullable[each.rule()]) {
                    skipped[each.to].push_back(q);
                    begun[each.to].push_back(q);
                }
            }
        }
        spread(skipped, flags_.data(), ends);
        add_rows(begun, states, rows, fits);
    }

    lookahead(const stack_machine& machine, std::size_t rows,
              const callback<bool, std::size_t, std::size_t>& fits,
              std::pmr::memory_resource& memory)
        : flags_(machine.states.size() + machine.terminals.size(), &memory), places_(&memory) {
        const std::size_t states = machine.states.size();
        // Only markers let a box end without reading, so this takes few rounds.
        for (bool changed = true; std::exchange(changed, false);) {
            for (std::size_t q = states; q-- > 0;) {
                bool can_end = machine.states[q].final;
                for (const rule_arc each : machine.states[q].markers) {
                    can_end = can_end || flags_[each.to] != 0;
                }
                for (const auto [to, back] : machine.states[q].calls) {
                    can_end =
                        can_end || (flags_[to] != 0 && (back == no_state || flags_[back] != 0));
                }
                changed = (can_end && std::exchange(flags_[q], ends) == 0) || changed;
            }
        }
        adjacency begun(flags_.size());
        for (state_id q = 0; q < states; ++q) {
            for (const rule_arc each : machine.states[q].arcs) {
                begun[states + each.label].push_back(q);
            }
            for (const rule_arc each : machine.states[q].markers) {
                begun[each.to].push_back(q);
            }
            for (const auto [to, back] : machine.states[q].calls) {
                begun[to].push_back(q);
                if (back != no_state && flags_[to] != 0) {
                    begun[back].push_back(q);
                }
            }
        }
        add_rows(begun, states, rows, fits);
    }

    [[nodiscard]] const std::uint8_t* before(std::size_t row) const {
        return flags_.data() + places_[row];
    }
    [[nodiscard]] const std::uint8_t* at_end() const { return flags_.data(); }

private:
    /// The flags of `at_end` must be set. Symbols that fit the same terminals share their flags.
    void add_rows(const adjacency& begun, std::size_t states, std::size_t rows,
                  const callback<bool, std::size_t, std::size_t>& fits) {
        hash_map<std::string, std::size_t> known;
        for (std::size_t row = 0; row < rows; ++row) {
            std::string fitting;
            for (std::size_t terminal = 0; states + terminal < begun.size(); ++terminal) {
                fitting += static_cast<char>(fits(row, terminal) ? reads : 0);
            }
            const auto [place, added] = known.add(fitting, flags_.size());
            places_.push_back(place);
            if (added) {
                flags_.resize(flags_.size() + states);
                std::copy_n(flags_.data(), states, flags_.data() + place);
                flags_.append(bytes_of<char>(fitting), fitting.size());
                spread(begun, flags_.data() + place, reads);
            }
        }
    }

    static void spread(const adjacency& edges, std::uint8_t* flags, std::uint8_t flag) {
        heap_vector<std::uint32_t> open;
        for (std::uint32_t node = 0; node < edges.size(); ++node) {
            if ((flags[node] & flag) != 0) {
                open.push_back(node);
            }
        }
        for (std::size_t k = 0; k < open.size(); ++k) {
            for (const std::uint32_t next : edges[open[k]]) {
                if ((flags[next] & flag) == 0) {
                    flags[next] |= flag;
                    open.push_back(next);
                }
            }
        }
    }

    scratch_vector<std::uint8_t> flags_;
    scratch_vector<std::size_t> places_;
};

} // namespace nearmatch::detail
