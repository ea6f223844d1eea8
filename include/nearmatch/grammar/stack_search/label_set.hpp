// A label stands for the best path to a configuration. This set holds those of one text offset.
#pragma once

#include <nearmatch/grammar/stack_search/stack_pool.hpp>
#include <nearmatch/pricing/weight.hpp>

namespace nearmatch::detail {

inline constexpr std::uint32_t no_link = 0xFFFFFFFF;

/// All that the future of a path depends on.
struct configuration {
    state_id state;
    stack_pool<>::stack_id stack;
    /// The gap status is 0 outside a gap. Within one it is the number of its line from 1, or under
    /// a gap function its length; negated for deletions.
    std::int32_t gap;

    friend bool operator==(const configuration&, const configuration&) = default;
};

struct stack_label {
    configuration at;
    /// The number of the path's last edit among the backpointers, or 0 before the first.
    std::uint32_t last_edit;
    weight<double> spent;
    /// A hash of the member so far, if several members are wanted.
    std::uint64_t member;
    /// The edits before the end of the text. They break the last ties, so that a text that is cut
    /// off is completed rather than rearranged.
    std::uint16_t inner_edits = 0;
    bool queued = false;
    std::uint32_t next_in_bucket = no_link;
};

template <class = lazy>
class label_set {
public:
    explicit label_set(workspace& work) : labels(&work), buckets_(16, no_link, &work) {}

    /// Keeps the best labels of up to `most` members for each configuration. Returns the place of
    /// this one, or `no_link`.
    std::uint32_t keep(const stack_label& fresh, std::size_t most) {
        std::uint32_t& head = bucket(fresh.at);
        std::uint32_t worst = no_link;
        std::size_t rivals = 0;
        for (std::uint32_t k = head; k != no_link; k = labels[k].next_in_bucket) {
            if (labels[k].at != fresh.at) {
                continue;
            }
            if (labels[k].member == fresh.member) {
                return replace(k, fresh);
            }
            ++rivals;
            worst = worst == no_link || labels[worst].spent < labels[k].spent ? k : worst;
        }
        if (rivals >= most) {
            return replace(worst, fresh);
        }
        const auto place = static_cast<std::uint32_t>(labels.size());
        labels.push_back(
            {fresh.at, fresh.last_edit, fresh.spent, fresh.member, fresh.inner_edits, false, head});
        head = place;
        if (2 * labels.size() > buckets_.size()) {
            grow();
        }
        return place;
    }

    void swap(label_set& other) noexcept {
        labels.swap(other.labels);
        buckets_.swap(other.buckets_);
    }

    void clear() {
        for (const stack_label& each : labels) {
            bucket(each.at) = no_link;
        }
        labels.clear();
    }

    scratch_vector<stack_label> labels;

private:
    std::uint32_t& bucket(const configuration& at) {
        const std::uint64_t key = (std::uint64_t{at.stack} << 24U) + at.state +
                                  (std::uint64_t{static_cast<std::uint32_t>(at.gap)} << 14U);
        return buckets_[(key * 0x9E3779B97F4A7C15U >> 36U) & (buckets_.size() - 1)];
    }

    std::uint32_t replace(std::uint32_t place, const stack_label& fresh) {
        stack_label& old = labels[place];
        if (fresh.inner_edits < old.inner_edits ? old.spent < fresh.spent
                                                : !(fresh.spent < old.spent)) {
            return no_link;
        }
        old.last_edit = fresh.last_edit;
        old.spent = fresh.spent;
        old.member = fresh.member;
        old.inner_edits = fresh.inner_edits;
        return place;
    }

    void grow() {
        buckets_.assign(2 * buckets_.size(), no_link);
        for (std::uint32_t k = 0; k < labels.size(); ++k) {
            labels[k].next_in_bucket = std::exchange(bucket(labels[k].at), k);
        }
    }

    scratch_vector<std::uint32_t> buckets_;
};

/// An edit of a repair, and the edit before it.
struct repair_link {
    repair_step step;
    std::uint32_t before;
};

} // namespace nearmatch::detail
