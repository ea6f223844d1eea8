// Thompson's construction for the right sides of a rule.
#pragma once

#include <nearmatch/grammar/compile/rule_automaton.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

template <class = lazy>
class phrase_builder {
public:
    /// Gives the arc labels for a literal, a class or a call. An empty class gets `nothing`.
    using labeller = callback<heap_vector<std::uint32_t>, const phrase_step&>;
    static constexpr std::uint32_t nothing = rule_arc::epsilon - 1;

    /// `claim(count)` is called before so many states are made, and may throw. Both
    /// functions must outlive the builder.
    phrase_builder(labeller labels_of, callback<void, std::size_t> claim)
        : labels_of_(labels_of), claim_(claim), out_(1) {}

    void add_alternative(span<const phrase_step> body) {
        heap_vector<fragment> operands;
        for (const phrase_step& step : body) {
            if (step.kind == phrase_kind::sequence || step.kind == phrase_kind::choice) {
                const fragment second = operands.back();
                operands.pop_back();
                operands.back() = step.kind == phrase_kind::sequence
                                      ? in_turn(operands.back(), second)
                                      : either(operands.back(), second);
            } else if (step.kind == phrase_kind::repeat) {
                operands.back() = repeated(operands.back(), step);
            } else {
                operands.push_back(chain(labels_of_(step)));
            }
        }
        link(0, operands.back().entry);
        out_[operands.back().exit].final = true;
    }

    rule_automaton finish() { return std::move(out_); }

private:
    /// A fragment's states run from `first` to those of the next fragment. No arc enters its entry
    /// or leaves its exit.
    struct fragment {
        state_id first;
        state_id entry;
        state_id exit;
    };

    state_id add_state() {
        claim_(1);
        out_.emplace_back();
        return static_cast<state_id>(out_.size() - 1);
    }

    void link(state_id from, state_id to) { out_[from].arcs.push_back({rule_arc::epsilon, to}); }

    fragment chain(heap_vector<std::uint32_t> labels) {
        if (labels.empty()) {
            labels.push_back(rule_arc::epsilon);
        }
        const state_id entry = add_state();
        state_id exit = entry;
        for (const std::uint32_t label : labels) {
            const state_id from = std::exchange(exit, add_state());
            if (label != nothing) {
                out_[from].arcs.push_back({label, exit});
            }
        }
        return {entry, entry, exit};
    }

    fragment in_turn(fragment a, fragment b) {
        link(a.exit, b.entry);
        return {a.first, a.entry, b.exit};
    }

    /// The smaller fragment joins the larger, so a long choice has no long path of epsilon arcs.
    fragment either(fragment a, fragment b) {
        const state_id first = a.first;
        if (b.first - a.first < out_.size() - b.first) {
            std::swap(a, b);
        }
        link(a.entry, b.entry);
        link(b.exit, a.exit);
        return {first, a.entry, a.exit};
    }

    fragment repeated(fragment body, const phrase_step& counts) {
        const std::size_t copies = counts.most.value_or(std::max<std::size_t>(counts.least, 1));
        const auto size = static_cast<state_id>(out_.size() - body.first);
        for (std::size_t k = 1; k < copies; ++k) {
            claim_(size);
        }
        for (std::size_t k = 1; k < copies; ++k) {
            append_states(out_, out_, body.first, body.first + size);
        }
        const fragment whole{body.first, add_state(), add_state()};
        state_id reached = whole.entry;
        for (state_id k = 0; k < copies; ++k) {
            if (k >= counts.least) {
                link(reached, whole.exit);
            }
            link(reached, body.entry + k * size);
            reached = body.exit + k * size;
        }
        if (!counts.most) {
            link(reached, reached - body.exit + body.entry);
        }
        link(reached, whole.exit);
        return whole;
    }

    labeller labels_of_;
    callback<void, std::size_t> claim_;
    rule_automaton out_;
};

} // namespace nearmatch::detail
