// Picks occurrences, as occurrences.hpp defines them, with an engine that has the text at hand and
// gives costs but no extents, as bit-vectors do.
//
// A backward pass over a stretch gives the least cost of a substring for each begin. The leftmost
// of the cheapest begins is an occurrence, and a forward pass from there finds its last end. The
// costs of the begins after that end still hold, so one backward pass serves all of that cost.
#pragma once

#include <nearmatch/core/occurrences.hpp>

namespace nearmatch::detail {

/// A begin or an end, in symbols, and the least cost of a substring that has it.
struct costed_place {
    std::size_t place;
    std::int64_t cost;
};

using costed_places = scratch_vector<costed_place>;

/// A pass over codes that gives costs but no extents.
class cost_scan : public metered {
public:
    /// Reads from `from` to `to`, backwards if that lies before. Appends the places at which a
    /// substring within the limit stops. If `anchored`, it starts at `from`.
    virtual void pass(const std::uint8_t* codes, std::size_t from, std::size_t to,
                      std::int64_t limit, bool anchored, costed_places& list) = 0;
};

/// Such a scan as an `Engine` of `pick_by_begins`.
struct coded_passes {
    cost_scan* scan;
    const std::uint8_t* codes;

    void begins(std::size_t from, std::size_t to, std::int64_t limit, costed_places& list) const {
        scan->pass(codes, to, from, limit, false, list);
    }
    void ends(std::size_t from, std::size_t to, std::int64_t limit, bool anchored,
              costed_places& list) const {
        scan->pass(codes, from, to, limit, anchored, list);
    }
};

/// `Engine` has these, which list the places within a limit in the order of the pass:
/// - `begins(from, to, limit, list)`, for the substrings within [from, to), backwards;
/// - `ends(from, to, limit, anchored, list)`, likewise forwards; if `anchored`, from `from`.
///
/// No substring within the limit has fewer than `shortest` symbols, which is at least 1.
template <class Engine>
void pick_by_begins(Engine& engine, std::size_t size, std::size_t shortest, std::int64_t limit,
                    bool all_ends, const match_sink<std::int64_t>& report, workspace& work) {
    scratch_vector<costed_place> begins(&work);
    scratch_vector<costed_place> ends(&work);
    (all_ends ? ends : begins).reserve(32);
    if (all_ends) {
        engine.ends(0, size, limit, false, ends);
        for (const costed_place each : ends) {
            report({0, each.place, each.cost});
        }
        return;
    }
    const auto split = [&](std::size_t from, std::size_t to, candidates<double>& agenda) {
        begins.clear();
        engine.begins(from, to, limit, begins);
        std::int64_t least = limit;
        for (const costed_place each : begins) {
            least = std::min(least, each.cost);
        }
        // A dearer occurrence begins no earlier than this.
        std::size_t dearer = to;
        const auto leave_stretch = [&](std::size_t end) {
            if (dearer + shortest <= end) {
                agenda.push_back({dearer, end});
            }
            dearer = to;
        };
        for (; !begins.empty(); begins.pop_back()) {
            const auto [begin, cost] = begins.back();
            if (begin >= from && cost > least) {
                dearer = std::min(dearer, begin);
            } else if (begin >= from) {
                leave_stretch(begin);
                ends.clear();
                ends.reserve(8);
                engine.ends(begin, to, cost, true, ends);
                from = ends.back().place;
                agenda.push_back({begin, from, static_cast<double>(cost)});
            }
        }
        leave_stretch(to);
    };
    candidates<double> agenda(&work);
    pick_by_cost<double>(0, size, agenda, split, [&](const candidate<double>& found) {
        report({found.begin, found.end, static_cast<std::int64_t>(found.cost)});
    });
}

} // namespace nearmatch::detail
