// The steps behind the alignments of a column, as a tree. Alignments soon share their past, so
// dropping the steps that none leads back to keeps it near the size of one alignment.
#pragma once

#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/core/workspace.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>

namespace nearmatch::detail {

/// Calls back with a reference to each of some tags.
using tag_visitor = std::function<void(std::size_t&)>;

class trail {
public:
    /// A pair, a deletion, or the border of a group. Insertions are what is left of the text.
    struct step {
        /// Step 0 is the root, and stands for no step.
        std::size_t before = 0;
        const arc* taken = nullptr;
        /// Of the text symbol of a pair.
        std::size_t offset = 0;
        /// The member of the arc's class.
        char32_t member = 0;
        bool deleted = false;

        /// A pair comes before a deletion over the same arc, and an insertion last.
        [[nodiscard]] std::uint32_t rank() const {
            return taken == nullptr ? 0xFFFFFFFF : 2 * taken->rank + (deleted ? 1 : 0);
        }

        /// Whether it replaces an equally cheap step of this rank. The same rank is the same arc
        /// with a better past, which may not go round a loop for ever.
        [[nodiscard]] bool outranks(std::uint32_t other) const {
            return rank() < other ||
                   (rank() == other && taken != nullptr && taken->from < taken->to);
        }
    };

    explicit trail(workspace& work) : steps_(1, &work), work_(&work) {}

    const step& operator[](std::size_t index) const { return steps_[index]; }

    /// Returns the number of the step, or of the one before if this one shows in no alignment.
    std::size_t add(const step& next) {
        if (next.taken == nullptr ||
            (!consumes(next.taken->kind) && next.taken->kind != move::open &&
             next.taken->kind != move::close)) {
            return next.before;
        }
        steps_.push_back(next);
        return steps_.size() - 1;
    }

    /// `for_each_tag` visits the steps that are still in use. They are numbered anew.
    template <class ForEachTag>
    void tidy(ForEachTag for_each_tag) {
        if (steps_.size() < 2 * kept_ + 4096) {
            return;
        }
        scratch_vector<std::size_t> number(steps_.size(), work_);
        for_each_tag([&](std::size_t& tag) {
            for (std::size_t at = tag; at != 0 && number[at] == 0; at = steps_[at].before) {
                number[at] = 1;
            }
        });
        kept_ = 1;
        for (std::size_t at = 1; at < steps_.size(); ++at) {
            if (number[at] != 0) {
                steps_[at].before = number[steps_[at].before];
                steps_[kept_] = steps_[at];
                number[at] = kept_++;
            }
        }
        steps_.resize(kept_);
        for_each_tag([&](std::size_t& tag) { tag = number[tag]; });
    }

private:
    scratch_vector<step> steps_;
    workspace* work_;
    std::size_t kept_ = 1;
};

} // namespace nearmatch::detail
