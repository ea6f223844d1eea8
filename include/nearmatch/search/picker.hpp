// Picks the occurrences among the candidates of a scanner, as core/occurrences.hpp defines them.
//
// Most clusters of overlapping candidates hold just one occurrence, their best. In the others, the
// candidates are taken in the order of the definition. If an earlier pick cuts into one, the
// scanner looks again from that pick's edge, for shorter substrings. A longer one with the same end
// never qualifies: it overlaps whatever the candidate overlaps.
//
// Where matches can be long, each pick could cut into one that reaches the end of the text. So
// there the same is done from right to left, with the best substring of each begin. A pick then
// cuts only into dearer ones, and a symbol is read about once for each distinct cost.
#pragma once

#include <nearmatch/core/occurrences.hpp>

#include <iterator>
#include <map>

namespace nearmatch::detail {

template <class Cost>
class picker {
public:
    using candidate = match<Cost>;
    /// Hands the sink the candidates among the substrings within [from, to).
    using rescanner =
        callback<void, std::size_t /*from*/, std::size_t /*to*/, const match_sink<Cost>&>;

    /// No substring within the bound has fewer than `shortest` elements.
    picker(std::size_t shortest, bool backwards, workspace& work)
        : shortest_(shortest), backwards_(backwards), open_(&work), clusters_(work),
          retried_(&work), picked_(&work) {}

    /// Adds a candidate. They must come in the order of their ends.
    void add(const candidate& next) {
        clusters_.add(next);
        if (!backwards_) {
            open_.push_back(next);
        }
    }

    /// The first offset that a later rescan may need, given that no candidate to come begins
    /// before `horizon`.
    [[nodiscard]] std::size_t needed_from(std::size_t horizon) const {
        return clusters_.needed_from(horizon);
    }
    [[nodiscard]] bool empty() const { return clusters_.empty(); }

    /// Reports, in text order, the clusters that end by `horizon`.
    void settle(std::size_t horizon, const rescanner& rescan, const match_sink<Cost>& report) {
        std::size_t settled = 0;
        clusters_.settle(horizon, [&](const auto& cluster) {
            const candidate& best = cluster.best;
            const bool before = cluster.first_end <= best.begin;
            const bool after = cluster.end - best.end >= shortest_;
            if (!backwards_ && (before || after)) {
                pick(span(open_).subspan(settled, cluster.size), cluster.end, rescan, report);
            } else {
                before ? pick_backwards(cluster.begin, best.begin, rescan, report) : void();
                report(best);
                after ? pick_backwards(best.end, cluster.end, rescan, report) : void();
            }
            settled += backwards_ ? 0 : cluster.size;
        });
        open_.drop_front(settled);
    }

private:
    struct picked_match {
        candidate found;
        std::size_t rescanned_to; ///< The far edges after it, up to here, have fresh candidates.
    };

    /// The edges of a substring in the direction of the scans. Backwards, they are the complements
    /// of its offsets.
    [[nodiscard]] std::size_t near_edge(const candidate& each) const {
        return backwards_ ? ~each.end : each.begin;
    }
    [[nodiscard]] std::size_t far_edge(const candidate& each) const {
        return backwards_ ? ~each.begin : each.end;
    }

    static bool heap_order(const candidate& a, const candidate& b) { return preferred(b, a); }

    void pick_backwards(std::size_t from, std::size_t to, const rescanner& rescan,
                        const match_sink<Cost>& report) {
        rescan(from, to, [&](const candidate& each) { open_.push_back(each); });
        std::reverse(open_.begin(), open_.end());
        pick(open_, ~from, rescan, report);
        open_.clear();
    }

    /// No candidate of the cluster reaches beyond the far edge `last`.
    void pick(span<candidate> cluster, std::size_t last, const rescanner& rescan,
              const match_sink<Cost>& report) {
        // An exact search comes sorted, and each pick goes to one end: that keeps it linear.
        if (!std::is_sorted(cluster.begin(), cluster.end(), preferred<candidate>)) {
            std::sort(cluster.begin(), cluster.end(), preferred<candidate>);
        }
        auto unread = cluster.begin();
        while (unread != cluster.end() || !retried_.empty()) {
            if (retried_.empty() || (unread != cluster.end() && preferred(*unread, retried_[0]))) {
                consider(*unread++, last, rescan);
            } else {
                std::pop_heap(retried_.begin(), retried_.end(), heap_order);
                const candidate next = retried_.back();
                retried_.pop_back();
                consider(next, last, rescan);
            }
        }
        while (!picked_.empty()) {
            const auto leftmost = backwards_ ? std::prev(picked_.end()) : picked_.begin();
            report(leftmost->second.found);
            picked_.erase(leftmost);
        }
    }

    void consider(const candidate& next, std::size_t last, const rescanner& rescan) {
        const std::size_t reach = far_edge(next);
        const auto after = picked_.empty() || picked_.rbegin()->first < reach ? picked_.end()
                           : reach <= picked_.begin()->first                  ? picked_.begin()
                                                             : picked_.lower_bound(reach);
        if (after == picked_.begin() ||
            far_edge(std::prev(after)->second.found) <= near_edge(next)) {
            picked_.emplace_hint(after, near_edge(next), picked_match{next, reach});
            return;
        }
        picked_match& before = std::prev(after)->second;
        const std::size_t from = far_edge(before.found);
        const std::size_t known = before.rescanned_to;
        if (reach <= known || reach - from < shortest_) {
            return;
        }
        // Doubling the reach keeps the rescans after one match linear in the last of them.
        const std::size_t room = (after == picked_.end() ? last : after->first) - reach;
        const std::size_t to = before.rescanned_to = reach + std::min(reach - from, room);
        rescan(backwards_ ? ~to : from, backwards_ ? ~from : to, [&](const candidate& fresh) {
            if (far_edge(fresh) > known) {
                retried_.push_back(fresh);
                std::push_heap(retried_.begin(), retried_.end(), heap_order);
            }
        });
    }

    std::size_t shortest_;
    bool backwards_;
    scratch_vector<candidate> open_;
    cluster_list<candidate> clusters_;
    scratch_vector<candidate> retried_;
    /// By near edge.
    std::pmr::map<std::size_t, picked_match> picked_;
};

} // namespace nearmatch::detail
