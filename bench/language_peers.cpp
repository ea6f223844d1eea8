#include "languages.hpp"

#ifdef NEARMATCH_HAVE_OPENFST
#include <fst/arcsort.h>
#include <fst/compose.h>
#include <fst/shortest-path.h>
#include <fst/vector-fst.h>
#endif

#include <set>

namespace bench {

#ifdef NEARMATCH_HAVE_OPENFST
namespace {

using fst::StdArc;
using fst::StdVectorFst;

StdVectorFst to_fst(const acceptor& given, std::set<int>& labels) {
    StdVectorFst made;
    made.AddStates(given.states);
    made.SetStart(0);
    made.SetFinal(made.NumStates() - 1, 0);
    for (const auto& [from, to, symbol] : given.arcs) {
        labels.insert(symbol);
        made.AddArc(static_cast<int>(from), StdArc(symbol, symbol, 0, static_cast<int>(to)));
    }
    fst::ArcSort(&made, fst::StdILabelCompare());
    return made;
}

/// Dijkstra's algorithm, which stops at the first final state.
int cheapest_path(const fst::StdFst& all) {
    using queue = fst::NaturalShortestFirstQueue<int, StdArc::Weight>;
    std::vector<StdArc::Weight> distances;
    queue order(distances);
    StdVectorFst path;
    fst::ShortestPath(all, &path, &distances,
                      fst::ShortestPathOptions<StdArc, queue, fst::AnyArcFilter<StdArc>>(
                          &order, {}, 1, false, false, fst::kShortestDelta, true));
    return static_cast<int>(fst::ShortestDistance(path).Value());
}

} // namespace

named_solvers openfst_peers(const acceptor& first, const acceptor& second) {
    std::set<int> labels{0};
    const StdVectorFst a = to_fst(first, labels);
    const StdVectorFst b = to_fst(second, labels);
    StdVectorFst edits;
    edits.SetStart(edits.AddState());
    edits.SetFinal(0, 0);
    for (const int from : labels) {
        for (const int to : labels) {
            if (from != 0 || to != 0) {
                edits.AddArc(0, StdArc(from, to, from == to ? 0 : 1, 0));
            }
        }
    }
    fst::ArcSort(&edits, fst::StdILabelCompare());
    const auto edited = [=] {
        StdVectorFst made;
        fst::Compose(a, edits, &made);
        fst::ArcSort(&made, fst::StdOLabelCompare());
        return made;
    };
    return {{"OpenFst",
             [=] {
                 StdVectorFst all;
                 fst::Compose(edited(), b, &all, fst::ComposeOptions(false));
                 return cheapest_path(all);
             }},
            {"OpenFst, lazy", [=] { return cheapest_path(fst::StdComposeFst(edited(), b)); }}};
}
#else
named_solvers openfst_peers(const acceptor& /*first*/, const acceptor& /*second*/) {
    return {};
}
#endif

} // namespace bench
