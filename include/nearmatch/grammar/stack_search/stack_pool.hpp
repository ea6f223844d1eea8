// The stacks that a search has met, each held once, and their classes for the A* heuristic.
//
// The heuristic has one value for each stack class. Some stacks have a class of their own. Of all
// others the height is known, up to a greatest one, and the longest of some common suffixes that
// they end in (stack_suffixes.hpp). A stack's class follows from its top and the class below that,
// so whatever a real stack can do, its class can.
#pragma once

#include <nearmatch/core/workspace.hpp>
#include <nearmatch/grammar/compile/stack_machine.hpp>
#include <nearmatch/grammar/stack_search/stack_suffixes.hpp>

namespace nearmatch::detail {

template <class = lazy>
class stack_pool {
public:
    using stack_id = std::uint32_t;
    static constexpr stack_id empty = 0;
    /// The number of classes is a multiple of this, so that a row of them fills whole vectors.
    static constexpr std::size_t class_step = 32;

    struct stack {
        state_id top = no_state;
        stack_id below = empty;
        /// The stacks that are one push above this one form a linked list.
        stack_id first_above = empty;
        stack_id next_beside = empty;
        std::uint32_t height = 0;
        std::uint16_t stack_class = 0;
        /// How often a label with this stack has read a text symbol.
        std::uint64_t uses = 0;
    };

    stack_pool(const stack_machine& machine, workspace& work)
        : stacks_(1, &work), return_numbers_(machine.states.size(), no_state, &work),
          pushed_(&work) {
        for (const stack_machine::state& state : machine.states) {
            for (const stack_machine::call each : state.calls) {
                if (each.back != no_state && return_numbers_[each.back] == no_state) {
                    return_numbers_[each.back] = returns_++;
                }
            }
        }
        assign(class_step, class_step, stack_suffixes<>(work), {});
    }

    stack& operator[](stack_id id) { return stacks_[id]; }

    stack_id push(stack_id below, state_id top) {
        stack_id found = stacks_[below].first_above;
        while (found != empty && stacks_[found].top != top) {
            found = stacks_[found].next_beside;
        }
        if (found == empty) {
            found = static_cast<stack_id>(stacks_.size());
            const stack base = stacks_[below];
            stacks_.push_back({top, below, empty, base.first_above, base.height + 1,
                               pushed(top)[base.stack_class]});
            stacks_[below].first_above = found;
        }
        return found;
    }

    [[nodiscard]] std::size_t classes() const { return classes_; }

    /// The greatest height of the stacks that were in use at the last `refine_classes`.
    [[nodiscard]] std::size_t highest() const { return highest_; }

    /// For each class, what it becomes when this state is pushed. The empty stack has class 0.
    [[nodiscard]] const std::uint16_t* pushed(state_id top) const {
        return pushed_.data() + return_numbers_[top] * classes_;
    }

    /// Gives the stacks that were used most a class of their own, with up to `most` classes in all.
    /// Up to `suffixes` of them share each height. Returns whether any class has changed.
    bool refine_classes(std::size_t most, std::size_t suffixes) {
        // A stack counts as used whenever one above it is, so it is chosen before that one.
        scratch_vector<std::uint64_t> uses(stacks_.size(), stacks_.memory());
        scratch_vector<stack_id> used(stacks_.memory());
        std::size_t highest = 0;
        for (auto id = static_cast<stack_id>(stacks_.size()); --id > 0;) {
            uses[id] += stacks_[id].uses;
            uses[stacks_[id].below] += uses[id];
            if (uses[id] > 0) {
                used.push_back(id);
                highest = std::max<std::size_t>(highest, stacks_[id].height);
            }
        }
        highest_ = highest;
        std::sort(used.begin(), used.end(), [&](stack_id a, stack_id b) {
            return uses[a] != uses[b] ? uses[a] > uses[b] : a < b;
        });
        const std::size_t heights = std::min(highest + 6, most / 2);
        stack_suffixes<> known(*stacks_.memory());
        for (std::size_t length = 1; length <= longest_suffix; ++length) {
            for (const stack_id id : span(used).first(std::min<std::size_t>(used.size(), 64))) {
                if (known.size() < std::min(suffixes, most * 3 / 4 / heights)) {
                    known.add(suffix_of(id, length));
                }
            }
        }
        const std::size_t shared = heights * known.size();
        const std::size_t classes = std::min(round_up(shared + used.size(), class_step), most);
        used.resize(std::min(used.size(), classes - shared));
        if (known.size() <= suffixes_ && std::all_of(used.begin(), used.end(), [&](stack_id id) {
                return stacks_[id].stack_class >= first_own_;
            })) {
            return false;
        }
        assign(classes, (classes - used.size()) / known.size(), known, used);
        return true;
    }

private:
    static constexpr std::size_t longest_suffix = 3;

    /// The numbers of up to so many of the stack's states, the top last.
    [[nodiscard]] std::u32string suffix_of(stack_id id, std::size_t length) const {
        std::u32string states;
        for (; id != empty && states.size() < length; id = stacks_[id].below) {
            states.insert(states.begin(), return_numbers_[stacks_[id].top]);
        }
        return states;
    }

    /// The first classes are pairs of a height and a suffix, and the last those of `own`, each of
    /// which must come after the stack below it. Any between them have no stack.
    void assign(std::size_t classes, std::size_t heights, const stack_suffixes<>& known,
                span<const stack_id> own) {
        classes_ = classes;
        suffixes_ = known.size();
        first_own_ = classes - own.size();
        pushed_.resize(returns_ * classes);
        for (std::size_t below = 0; below < classes; ++below) {
            const bool shared = below < first_own_;
            const std::size_t height =
                shared ? below / suffixes_ : stacks_[own[below - first_own_]].height;
            const std::u32string suffix = shared
                                              ? known[below % suffixes_]
                                              : suffix_of(own[below - first_own_], longest_suffix);
            for (char32_t top = 0; top < returns_; ++top) {
                pushed_[top * classes + below] = static_cast<std::uint16_t>(
                    std::min(height + 1, heights - 1) * suffixes_ + known.longest_in(suffix + top));
            }
        }
        for (std::size_t k = 0; k < own.size(); ++k) {
            stack& chosen = stacks_[own[k]];
            chosen.stack_class = static_cast<std::uint16_t>(first_own_ + k);
            pushed_[return_numbers_[chosen.top] * classes + stacks_[chosen.below].stack_class] =
                chosen.stack_class;
        }
        for (std::size_t id = 1; id < stacks_.size(); ++id) {
            stacks_[id].stack_class =
                pushed(stacks_[id].top)[stacks_[stacks_[id].below].stack_class];
        }
    }

    /// Each stack comes after the one below it.
    scratch_vector<stack> stacks_;
    scratch_vector<std::uint32_t> return_numbers_;
    std::uint32_t returns_ = 0;
    std::size_t classes_ = 0;
    std::size_t suffixes_ = 1;
    std::size_t first_own_ = 0;
    std::size_t highest_ = 0;
    scratch_vector<std::uint16_t> pushed_;
};

} // namespace nearmatch::detail
