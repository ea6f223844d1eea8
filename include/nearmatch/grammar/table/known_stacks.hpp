// The stacks that a table has met, each held once, and what a call or a return does to one.
//
// Besides true stacks there are those whose bottom is `unknown`. A return from there may lead
// wherever any stack could, so whatever a true stack can read, its top alone can.
#pragma once

#include <nearmatch/grammar/compile/stack_machine.hpp>
#include <nearmatch/grammar/input/shared_stacks.hpp>

namespace nearmatch::detail {

template <class = lazy>
class known_stacks : public shared_stacks<> {
public:
    using stack_id = std::uint32_t;
    static constexpr stack_id empty = 0;
    static constexpr stack_id unknown = 1;

    explicit known_stacks(const stack_machine& machine)
        : shared_stacks<>(*std::pmr::new_delete_resource()), callers_(machine.boxes),
          returns_(machine.boxes), nests_(machine.boxes) {
        // The first stack that is made takes the number of `unknown`.
        push(empty, no_state);
        adjacency calls(machine.boxes);
        for (const stack_machine::state& state : machine.states) {
            for (const auto [to, back] : state.calls) {
                callers_[machine.states[to].box].push_back({state.box, back});
                calls[state.box].push_back(machine.states[to].box);
            }
        }
        for (const heap_vector<std::uint32_t>& group : strong_components(calls)) {
            for (const std::uint32_t box : group) {
                nests_[box] = group.size() > 1 || std::any_of(calls[box].begin(), calls[box].end(),
                                                              [&](std::uint32_t to) {
                                                                  return to == box || nests_[to];
                                                              });
            }
        }
    }

    /// Whether a call of this box can lead to stacks of any height.
    [[nodiscard]] bool nests(std::uint32_t box) const { return nests_[box]; }

    /// The states to which a box can return. `no_state` stands for the end of the start rule.
    span<const state_id> returns_of(std::uint32_t box) {
        heap_vector<state_id>& found = returns_[box];
        if (found.empty()) {
            hash_map<std::uint32_t, std::uint32_t> boxes;
            boxes.number(box);
            for (std::size_t k = 0; k < boxes.size(); ++k) {
                const std::uint32_t callee = boxes.entries()[k].key;
                if (callee == 0) {
                    found.push_back(no_state);
                }
                for (const auto [caller, back] : callers_[callee]) {
                    back == no_state ? void(boxes.number(caller)) : void(found.push_back(back));
                }
            }
            sort_unique(found);
        }
        return found;
    }

private:
    struct call_site {
        std::uint32_t box;
        state_id back;
    };

    /// These three lists have an entry for each box.
    heap_vector<heap_vector<call_site>> callers_;
    heap_vector<heap_vector<state_id>> returns_;
    heap_vector<bool> nests_;
};

} // namespace nearmatch::detail
