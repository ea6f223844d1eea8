// Picks occurrences from all candidates, as occurrences.hpp defines them.
//
// The candidates of a cluster are taken in the order of the definition. If an earlier pick cuts
// into one, the engine scans again from that pick's end, for shorter substrings. A longer substring
// with the same end never qualifies: it overlaps whatever the candidate overlaps.
#pragma once

#include <nearmatch/core/occurrences.hpp>

#include <iterator>
#include <map>

namespace nearmatch::detail {

template <class Cost>
class rescan_picker {
public:
    using candidate = match<Cost>;

    /// Hands `sink` the candidate of each end, among the substrings within [from, to).
    using rescanner =
        callback<void, std::size_t /*from*/, std::size_t /*to*/, const match_sink<Cost>&>;

    /// No substring within the bound has fewer than `shortest` elements.
    rescan_picker(std::size_t shortest, workspace& work)
        : shortest_(shortest), open_(&work), clusters_(work), retried_(&work), picked_(&work) {}

    /// Adds a candidate. They must come in the order of their ends.
    void add(const candidate& next) {
        clusters_.add(next);
        open_.push_back(next);
    }

    /// The first offset that a later rescan may need, given that no candidate to come begins
    /// before `horizon`.
    [[nodiscard]] std::size_t needed_from(std::size_t horizon) const {
        return clusters_.needed_from(horizon);
    }

    /// Reports, in text order, the clusters that end by `horizon`.
    void settle(std::size_t horizon, const rescanner& rescan, const match_sink<Cost>& report) {
        std::size_t settled = 0;
        clusters_.settle(horizon, [&](const auto& cluster) {
            pick(span(open_).subspan(settled, cluster.size), rescan, report);
            settled += cluster.size;
        });
        open_.drop_front(settled);
    }

private:
    struct picked_match {
        candidate found;
        std::size_t rescanned_to; ///< The ends after it, up to here, have fresh candidates.
    };

    static bool heap_order(const candidate& a, const candidate& b) { return preferred(b, a); }

    void pick(span<candidate> cluster, const rescanner& rescan, const match_sink<Cost>& report) {
        const std::size_t cluster_end = cluster.back().end;
        // An exact search comes sorted, and each pick goes to the back: that keeps it linear.
        if (!std::is_sorted(cluster.begin(), cluster.end(), preferred<candidate>)) {
            std::sort(cluster.begin(), cluster.end(), preferred<candidate>);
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
    cluster_list<candidate> clusters_;
    scratch_vector<candidate> retried_;
    std::pmr::map<std::size_t, picked_match> picked_;
};

} // namespace nearmatch::detail
