// Which of the substrings within the bound a search reports, for every kind of pattern.
//
// The definition is greedy: take the cheapest, then leftmost, then longest substring; drop all that
// overlap it; repeat. An engine supplies one candidate for each end: the cheapest and then leftmost
// substring that ends there. When an occurrence cuts into a candidate, a shorter substring with the
// same end may still qualify, so the engine must look at the text again. There are two ways:
//
// - `pick_by_cost` asks for the cheapest occurrences of a stretch, and goes on with the stretches
//   between them. It suits engines that are fastest with no edit to spare: those of grammars, and
//   through search/begin_picker.hpp those that give costs alone.
// - search/picker.hpp keeps the candidates, and scans again only beside an occurrence that cuts
//   into one. It suits any number of distinct costs, and texts that come in chunks.
#pragma once

#include <nearmatch/core/match.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/workspace.hpp>

namespace nearmatch::detail {

/// A substring within the limit, as an engine finds it; or with an infinite cost, none.
template <class Number>
struct candidate {
    std::size_t begin = 0;
    std::size_t end = 0;
    Number cost = infinity<Number>();

    explicit operator bool() const { return is_finite(cost); }
};

template <class Number>
using candidates = scratch_vector<candidate<Number>>;

template <class Number>
using candidate_sink = callback<void, const candidate<Number>&>;

template <class Cost>
using match_sink = callback<void, const match<Cost>&>;

/// The order of the definition, for a `candidate` or a `match`.
template <class Candidate>
bool preferred(const Candidate& a, const Candidate& b) {
    if (a.cost < b.cost || b.cost < a.cost) {
        return a.cost < b.cost;
    }
    return a.begin != b.begin ? a.begin < b.begin : a.end > b.end;
}

/// Groups the candidates that are linked by overlaps. No such cluster can affect another, so they
/// are settled one by one, and memory follows the longest.
template <class Candidate>
class cluster_list {
public:
    struct cluster {
        std::size_t begin;
        std::size_t end;
        std::size_t first_end;
        std::size_t size;
        Candidate best;
    };

    explicit cluster_list(workspace& work) : open_(&work) {}

    /// Adds a candidate. They must come in the order of their ends.
    void add(const Candidate& next) {
        cluster merged{next.begin, next.end, next.end, 1, next};
        for (; !open_.empty() && open_.back().end > merged.begin; open_.pop_back()) {
            const cluster& last = open_.back();
            merged = {std::min(merged.begin, last.begin), merged.end, last.first_end,
                      merged.size + last.size,
                      preferred(last.best, merged.best) ? last.best : merged.best};
        }
        open_.push_back(merged);
    }

    /// No candidate to come begins before `horizon`. Calls `visit(cluster)`, in text order, for the
    /// clusters that end by then, and forgets them.
    template <class Visit>
    void settle(std::size_t horizon, Visit visit) {
        std::size_t settled = 0;
        for (; settled < open_.size() && open_[settled].end <= horizon; ++settled) {
            visit(open_[settled]);
        }
        open_.drop_front(settled);
    }

    [[nodiscard]] bool empty() const { return open_.empty(); }
    /// The offset from which the text is still needed.
    [[nodiscard]] std::size_t needed_from(std::size_t horizon) const {
        return open_.empty() ? horizon : std::min(horizon, open_[0].begin);
    }

private:
    scratch_vector<cluster> open_;
};

/// Reports the occurrences within [begin, end) in text order. `split(from, to, agenda)` appends, in
/// text order, the occurrences of the least cost in that stretch, and as candidates without a cost
/// the stretches between them that may hold dearer ones.
template <class Number, class Split>
void pick_by_cost(std::size_t begin, std::size_t end, candidates<Number>& agenda, Split split,
                  const candidate_sink<Number>& report) {
    // The agenda runs from right to left, so its last entry is due next.
    agenda.clear();
    agenda.reserve(4);
    for (agenda.push_back({begin, end}); !agenda.empty();) {
        const candidate<Number> next = agenda.back();
        agenda.pop_back();
        if (next) {
            report(next);
        } else {
            const std::size_t waiting = agenda.size();
            split(next.begin, next.end, agenda);
            std::reverse(agenda.begin() + waiting, agenda.end());
        }
    }
}

} // namespace nearmatch::detail
