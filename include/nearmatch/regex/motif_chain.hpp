#pragma once

#include <nearmatch/automata/automaton.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/regex/regular_expression.hpp>

namespace nearmatch {

/// How many text symbols may stand between two motifs. Whichever they are, they cost nothing.
struct spacer {
    /// The value of `most` that sets no limit.
    static constexpr std::size_t any = std::numeric_limits<std::size_t>::max();

    std::size_t least = 0;    ///< The fewest.
    std::size_t most = least; ///< The most; by default just as many.
};

/// Motifs in a row, each within a cost of its own, as in Myers's anrep:
/// `nm::motif_chain{nm::regex{"TTGACA"}, 1}.then({15, 19}, nm::regex{"TATAAT"}, 2)`.
///
/// It is a pattern for every verb. Its cost is the sum of its motifs' costs, and in an alignment
/// motif k is group k, from 1. The named groups of the motifs follow those. It never changes, and
/// copies share their data.
class motif_chain {
public:
    /// A chain of one motif, which is a `regex` or an `automaton`.
    template <class Motif>
    requires std::same_as<Motif, regex> || std::same_as<Motif, automaton>
    motif_chain(const Motif& first, double max_cost)
        : motif_chain(beginning(), {}, detail::compiled(first), max_cost) {}

    /// This chain, a spacer and one more motif. Throws `argument_error` for a spacer that runs
    /// backwards or a NaN, and `limit_error` for a spacer of over a million symbols.
    template <class Motif>
    requires std::same_as<Motif, regex> || std::same_as<Motif, automaton>
    [[nodiscard]] motif_chain then(spacer between, const Motif& next, double max_cost) const {
        return {detail::unless_moved(graph_), between, detail::compiled(next), max_cost};
    }

    /// The names of the groups from 1 on: an empty string for each motif, and then those of the
    /// motifs' named groups.
    [[nodiscard]] const std::vector<std::string>& group_names() const {
        return detail::unless_moved(compiled_).group_names;
    }

private:
    friend struct detail::pattern_access;

    /// The number of a named group depends on how many motifs there will be. So in `graph_` it is
    /// this plus its place among the `group_names`, which there lack those of the motifs.
    static constexpr std::uint32_t named = std::uint32_t{1} << 31U;

    static bool marks_group(const detail::arc& each) {
        return each.kind == detail::move::open || each.kind == detail::move::close;
    }

    /// Returns the states at which the motif begins and ends.
    template <class = detail::lazy>
    static std::pair<detail::state_id, detail::state_id>
    add_motif(detail::state_graph& graph, const detail::compiled_pattern& motif) {
        detail::heap_vector<std::uint32_t> labels(1);
        for (const std::string& name : motif.group_names) {
            labels.push_back(
                name.empty() ? 0 : named + static_cast<std::uint32_t>(graph.group_names.size()));
            graph.group_names.insert(graph.group_names.end(), name.empty() ? 0 : 1, name);
        }
        if (*std::max_element(labels.begin(), labels.end()) == 0) {
            const detail::state_id first =
                detail::append(graph, motif.forward.size(), motif.forward.arcs(), motif.classes);
            return {first, first + motif.forward.final()};
        }
        // Only the backward automaton has the groups. A graph prefers its earlier arcs.
        const detail::nfa& backward = motif.for_tracing();
        detail::heap_vector<detail::arc> arcs = detail::reversed(backward.arcs());
        std::sort(arcs.begin(), arcs.end(),
                  [](const detail::arc& a, const detail::arc& b) { return a.rank < b.rank; });
        for (detail::arc& each : arcs) {
            if (marks_group(each)) {
                each.label = labels[each.label];
                each.kind = each.label == 0 ? detail::move::epsilon : each.kind;
            }
        }
        const detail::state_id first = detail::append(graph, backward.size(), arcs, motif.classes);
        return {first + backward.final(), first};
    }

    /// Gives the named groups their numbers.
    template <class = detail::lazy>
    static detail::state_graph numbered(detail::state_graph graph, std::uint32_t motifs) {
        graph.group_names.insert(graph.group_names.begin(), motifs, "");
        for (detail::arc& each : graph.arcs) {
            if (marks_group(each) && each.label >= named) {
                each.label = motifs + 1 + (each.label - named);
            }
        }
        return graph;
    }

    template <class = detail::lazy>
    static detail::state_graph beginning() {
        detail::state_graph graph;
        graph.finals = {graph.add_states()};
        graph.zones.emplace_back();
        return graph;
    }

    /// Returns the state after the spacer.
    template <class = detail::lazy>
    static detail::state_id add_spacer(detail::state_graph& graph, detail::state_id at,
                                       spacer between) {
        if (between.most < between.least) {
            throw argument_error("a spacer's least length is above its most");
        }
        const std::size_t length = between.most == spacer::any ? between.least : between.most;
        if (length > detail::default_size_limit) {
            throw limit_error(detail::join_text("a spacer's lengths may not pass the limit of ",
                                                detail::default_size_limit));
        }
        const detail::state_id end = graph.add_states();
        for (std::size_t passed = 0; passed < length; ++passed) {
            if (passed >= between.least) {
                graph.add_epsilon(at, end);
            }
            const detail::state_id next = graph.add_states();
            graph.arcs.push_back({std::exchange(at, next), next, detail::move::skip});
        }
        graph.add_epsilon(at, end);
        if (between.most == spacer::any) {
            graph.arcs.push_back({end, end, detail::move::skip});
        }
        return end;
    }

    template <class = detail::lazy>
    motif_chain(detail::state_graph graph, spacer between, const detail::compiled_pattern& motif,
                double max_cost) {
        if (detail::is_nan(max_cost)) {
            throw argument_error("the bound on a motif's cost is NaN");
        }
        const auto number = static_cast<std::uint32_t>(graph.zones.size());
        const detail::state_id after_spacer = add_spacer(graph, graph.finals[0], between);
        const detail::state_id before = graph.add_states(3);
        graph.zone_of.resize(graph.states);
        const auto [first, last] = add_motif(graph, motif);
        graph.zone_of.resize(graph.states, number);
        graph.zones.push_back({max_cost});
        graph.arcs.append(std::initializer_list<detail::arc>{
            {after_spacer, before, detail::move::open, number},
            {before, first, detail::move::gate},
            {last, before + 1, detail::move::gate},
            {before + 1, before + 2, detail::move::close, number}});
        graph.finals = {before + 2};
        compiled_ = detail::compile_graph(numbered(graph, number));
        graph_ = std::make_shared<const detail::state_graph>(std::move(graph));
    }

    std::shared_ptr<const detail::state_graph> graph_;
    std::shared_ptr<const detail::compiled_pattern> compiled_;
};

} // namespace nearmatch
