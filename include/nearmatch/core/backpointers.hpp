// The steps behind many partial alignments, as a tree: each step points to the one before it.
// Alignments soon share their past, so collecting the steps that no live alignment leads back to
// keeps the tree near the size of one alignment.
#pragma once

#include <nearmatch/core/workspace.hpp>

namespace nearmatch::detail {

/// `Step::before` is the number of the previous step. Step 0 is the root, and stands for no step.
template <class Step>
class backpointers {
public:
    using step_id = decltype(Step::before);

    /// A collection waits for at least `least_garbage` new steps.
    backpointers(std::size_t least_garbage, workspace& work)
        : steps_(1, &work), least_garbage_(least_garbage) {}

    step_id add(const Step& next) {
        steps_.push_back(next);
        return static_cast<step_id>(steps_.size() - 1);
    }

    const Step& operator[](step_id id) const { return steps_[id]; }

    /// Calls `visit(step)` from this step back to the first.
    template <class Visit>
    void walk_back(step_id last, Visit visit) const {
        for (; last != 0; last = steps_[last].before) {
            visit(steps_[last]);
        }
    }

    /// Drops the unused steps, once the tree has doubled. `for_each_live(visit)` must call `visit`
    /// with a reference to the last step of each live alignment, which is then numbered anew.
    template <class ForEachLive>
    void collect(ForEachLive for_each_live) {
        if (steps_.size() < 2 * kept_ + least_garbage_) {
            return;
        }
        scratch_vector<step_id> renumbered(steps_.size(), steps_.memory());
        for_each_live([&](step_id& last) {
            for (step_id at = last; at != 0 && renumbered[at] == 0; at = steps_[at].before) {
                renumbered[at] = 1;
            }
        });
        kept_ = 1;
        for (std::size_t at = 1; at < steps_.size(); ++at) {
            if (renumbered[at] != 0) {
                steps_[at].before = renumbered[steps_[at].before];
                steps_[kept_] = steps_[at];
                renumbered[at] = static_cast<step_id>(kept_++);
            }
        }
        steps_.resize(kept_);
        for_each_live([&](step_id& last) { last = renumbered[last]; });
    }

    void clear() { steps_.resize(kept_ = 1); }

private:
    scratch_vector<Step> steps_;
    std::size_t least_garbage_;
    std::size_t kept_ = 1;
};

} // namespace nearmatch::detail
