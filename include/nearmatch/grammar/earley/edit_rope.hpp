#pragma once

#include <nearmatch/grammar/earley/erased_rules.hpp>

namespace nearmatch::detail {

/// Lists of edits that share their parts, so that joining two takes constant time. A list is a
/// number, and 0 is the empty one. A deletion's `member` is the label of the arc that it passes.
template <class = lazy>
class edit_rope {
public:
    explicit edit_rope(workspace& work) : nodes_(1, &work) {}

    void clear() { nodes_.resize(1); }

    std::uint32_t append(std::uint32_t list, const repair_step& step) {
        return add({list, 0, step});
    }
    std::uint32_t join(std::uint32_t left, std::uint32_t right) {
        return left == 0 || right == 0 ? left + right : add({left, right, {}});
    }

    /// The edits from left to right, with each deletion written out.
    [[nodiscard]] scratch_vector<repair_step> steps(std::uint32_t list,
                                                    const erased_rules<>& erased) const {
        scratch_vector<std::uint32_t> leaves(nodes_.memory());
        for (scratch_vector<std::uint32_t> open({list}, nodes_.memory()); !open.empty();) {
            const std::uint32_t place = open.back();
            open.pop_back();
            if (place != 0) {
                open.push_back(nodes_[place].left);
                nodes_[place].right != 0 ? open.push_back(nodes_[place].right)
                                         : leaves.push_back(place);
            }
        }
        scratch_vector<repair_step> all(nodes_.memory());
        for (std::size_t k = leaves.size(); k-- > 0;) {
            if (const repair_step& step = nodes_[leaves[k]].step;
                step.kind == operation::deletion) {
                erased.add_steps(step.member, step.offset, all);
            } else {
                all.push_back(step);
            }
        }
        return all;
    }

private:
    /// The edits of `left`, and then those of `right`, or if that is 0 the step.
    struct node {
        std::uint32_t left;
        std::uint32_t right;
        repair_step step;
    };

    std::uint32_t add(const node& fresh) {
        nodes_.push_back(fresh);
        return static_cast<std::uint32_t>(nodes_.size() - 1);
    }

    scratch_vector<node> nodes_;
};

} // namespace nearmatch::detail
