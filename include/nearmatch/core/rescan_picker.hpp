// Picks the occurrences that a search reports, for any kind of pattern.
//
// The definition is greedy: of all substrings within the bound take the cheapest, then leftmost,
// then longest; drop all that overlap it; repeat. An engine supplies one candidate per end, the
// cheapest and then leftmost substring that ends there. When a picked match cuts into a candidate,
// a shorter substring with the same end may still qualify, so the engine is asked to scan again
// from that match's end. A longer one never does: it overlaps whatever the candidate overlaps.
//
// Candidates that are not linked by overlaps cannot affect each other, so they are settled cluster
// by cluster, and memory follows the longest cluster.
#pragma once

#include <nearmatch/core/match.hpp>
#include <nearmatch/core/workspace.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <map>
#include <span>

namespace nearmatch::detail {

template <class Cost>
using match_sink = std::function<void(const match<Cost>&)>;

template <class Cost>
class occurrence_picker {
public:
    using candidate = match<Cost>;

    /// Hands `sink` the candidate of each end, among the substrings within [from, to).
    using rescanner =
        std::function<void(std::size_t from, std::size_t to, const match_sink<Cost>& sink)>;

    /// No substring within the bound has fewer than `shortest` elements.
    occurrence_picker(std::size_t shortest, workspace& work)
        : shortest_(shortest), open_(&work), cluster_starts_(&work), retried_(&work),
          picked_(&work) {}

    /// Takes candidates in the order of their ends.
    void add(const candidate& next) {
        cluster_start start{open_.size(), next.begin};
        while (start.index > 0 && open_[start.index - 1].end > start.offset) {
            start = {cluster_starts_.back().index,
                     std::min(start.offset, cluster_starts_.back().offset)};
            cluster_starts_.pop_back();
        }
        cluster_starts_.push_back(start);
        open_.push_back(next);
    }

    /// The first offset that a later rescan may need, given that no candidate to come begins
    /// before `horizon`.
    [[nodiscard]] std::size_t needed_from(std::size_t horizon) const {
        return open_.empty() ? horizon : std::min(horizon, cluster_starts_.front().offset);
    }

    /// Reports, in text order, the clusters that end by `horizon`.
    void settle(std::size_t horizon, const rescanner& rescan, const match_sink<Cost>& report) {
        std::size_t clusters = 0;
        std::size_t settled = 0;
        while (clusters < cluster_starts_.size()) {
            const std::size_t end = clusters + 1 < cluster_starts_.size()
                                        ? cluster_starts_[clusters + 1].index
                                        : open_.size();
            if (open_[end - 1].end > horizon) {
                break;
            }
            pick(std::span(open_).subspan(settled, end - settled), rescan, report);
            settled = end;
            ++clusters;
        }
        open_.drop_front(settled);
        cluster_starts_.drop_front(clusters);
        for (cluster_start& start : cluster_starts_) {
            start.index -= settled;
        }
    }

private:
    struct cluster_start {
        std::size_t index;
        std::size_t offset;
    };

    struct picked_match {
        candidate found;
        std::size_t rescanned_to; ///< The ends after it, up to here, have fresh candidates.
    };

    static bool preferred(const candidate& a, const candidate& b) {
        if (a.cost != b.cost) {
            return a.cost < b.cost;
        }
        return a.begin != b.begin ? a.begin < b.begin : a.end > b.end;
    }
    static bool heap_order(const candidate& a, const candidate& b) { return preferred(b, a); }

    void pick(std::span<candidate> cluster, const rescanner& rescan,
              const match_sink<Cost>& report) {
        const std::size_t cluster_end = cluster.back().end;
        // An exact search comes sorted, and each pick goes to the back: that keeps it linear.
        if (!std::is_sorted(cluster.begin(), cluster.end(), preferred)) {
            std::sort(cluster.begin(), cluster.end(), preferred);
        }
        auto unread = cluster.begin();
        while (unread != cluster.end() || !retried_.empty()) {
            if (retried_.empty() || (unread != cluster.end() && preferred(*unread, retried_[0]))) {
                consider(*unread++, cluster_end, rescan);
            } else {
                std::pop_heap(retried_.begin(), retried_.end(), heap_order);
                const candidate next = retried_.back();
                retried_.pop_back();
                consider(next, cluster_end, rescan);
            }
        }
        for (const auto& entry : picked_) {
            report(entry.second.found);
        }
        picked_.clear();
    }

    void consider(const candidate& next, std::size_t cluster_end, const rescanner& rescan) {
        const bool last = picked_.empty() || picked_.rbegin()->first < next.end;
        const auto after = last ? picked_.end() : picked_.lower_bound(next.end);
        if (after == picked_.begin() || std::prev(after)->second.found.end <= next.begin) {
            picked_.emplace_hint(after, next.begin, picked_match{next, next.end});
            return;
        }
        picked_match& before = std::prev(after)->second;
        const std::size_t from = before.found.end;
        const std::size_t known = before.rescanned_to;
        if (next.end <= known || next.end - from < shortest_) {
            return;
        }
        // Doubling the reach keeps the rescans after one match linear in the last of them.
        before.rescanned_to =
            std::min(next.end + (next.end - from), last ? cluster_end : after->first);
        rescan(from, before.rescanned_to, [&](const candidate& fresh) {
            if (fresh.end > known) {
                retried_.push_back(fresh);
                std::push_heap(retried_.begin(), retried_.end(), heap_order);
            }
        });
    }

    std::size_t shortest_;
    scratch_vector<candidate> open_;
    scratch_vector<cluster_start> cluster_starts_;
    scratch_vector<candidate> retried_;
    std::pmr::map<std::size_t, picked_match> picked_;
};

} // namespace nearmatch::detail
