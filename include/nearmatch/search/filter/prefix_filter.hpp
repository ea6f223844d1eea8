// Finds where the first symbols of a member nearly stand, with prefix_kernel.hpp. Its time does not
// depend on the text, so it serves where exact pieces are frequent and the edits are few.
#pragma once

#include <nearmatch/search/filter/prefix_kernel.hpp>
#include <nearmatch/search/filter/relaxed_prices.hpp>

namespace nearmatch::detail {

template <class = lazy>
class prefix_filter : public metered {
public:
    /// It is `found` only if the scan, and `begin_time` for each begin in the start of the sample,
    /// take less than `symbol_time` for each symbol.
    prefix_filter(const relaxed_prices<>& problem, span<const std::uint8_t> sample,
                  double begin_time, double symbol_time, workspace& work) {
        const std::size_t edits = problem.most_edits().value_or(0);
        if (edits == 0 || edits > prefix_graph::most_edits ||
            problem.automaton().arcs().size() > 1024) {
            return;
        }
        // The shorter prefix suits prose, and the longer one DNA.
        for (const std::size_t wanted : {4 + 2 * edits, 8 + 3 * edits}) {
            const std::size_t depth = std::min(problem.automaton().shortest(), wanted);
            if (depth > std::max(2 * edits, graph_.depth)) {
                graph_ = {.edits = edits, .depth = depth};
                scratch_vector<begin_range> begins(&work);
                const auto start = sample.first(std::min<std::size_t>(sample.size(), 32768));
                if (unroll(problem, work) && time() < 0.7 * symbol_time &&
                    find(start, static_cast<std::size_t>(begin_time / (symbol_time - time())),
                         begins, work)) {
                    return;
                }
            }
        }
        graph_.size = 0;
    }

    [[nodiscard]] bool found() const { return graph_.size > 0; }
    /// An estimate of the nanoseconds per symbol.
    [[nodiscard]] double time() const {
        return 0.011 * static_cast<double>(graph_.classes) +
               0.0027 * static_cast<double>(arcs_ * (graph_.edits + 1));
    }

    /// As `find_pieces`.
    bool find(span<const std::uint8_t> codes, std::size_t spacing,
              scratch_vector<begin_range>& begins, workspace& work) const {
        const std::size_t node_size = (graph_.edits + 1) * prefix_kernel::block;
        const std::size_t first_node = round_up(graph_.classes, 2) * prefix_kernel::block;
        const scratch_array<std::uint64_t> words(first_node + (graph_.nodes + 1) * node_size, work,
                                                 simd::widest_vector);
        std::fill_n(&words[first_node], node_size, ~std::uint64_t{0});
        std::fill_n(&words[first_node + graph_.nodes * node_size], node_size, 0);
        prefix_kernel kernel{&graph_, codes, words.data(), spacing, &begins};
        simd::dispatch(simd::vector_bytes(work.settings()), kernel);
        return !kernel.crowded;
    }

private:
    /// Makes a node of each state at each depth. Returns false if the graph is too large.
    bool unroll(const relaxed_prices<>& problem, workspace& work) {
        scratch_vector<state_id> states(2, &work);
        scratch_vector<std::size_t> labels(&work);
        scratch_vector<prefix_graph::chain> arcs(&work);
        const auto number = [](auto& list, std::size_t from, auto item) {
            const auto place = static_cast<std::size_t>(
                std::find(list.begin() + from, list.end(), item) - list.begin());
            if (place == list.size()) {
                list.push_back(item);
            }
            return static_cast<std::uint8_t>(place);
        };
        for (std::size_t depth = 1, node = 1; depth <= graph_.depth; ++depth) {
            for (const std::size_t next_layer = states.size(); node < next_layer; ++node) {
                for_each_next_symbol(problem.automaton(), states[node], work, [&](const arc& next) {
                    arcs.push_back({static_cast<std::uint8_t>(node),
                                    depth == graph_.depth ? std::uint8_t{0}
                                                          : number(states, next_layer, next.to),
                                    1,
                                    false,
                                    {number(labels, 0, problem.label_of(next))}});
                });
                if (states.size() > prefix_graph::most_nodes ||
                    labels.size() > prefix_graph::most_classes ||
                    arcs.size() > prefix_graph::most_arcs || arcs.empty() ||
                    arcs.back().from != node) {
                    return false;
                }
                arcs.back().first = true;
            }
        }
        graph_.swapping = problem.swaps() ? labels.size() : 0;
        for (std::size_t k = 0; k < graph_.swapping; ++k) {
            labels.push_back(problem.before(labels[k]));
        }
        if (labels.size() > prefix_graph::most_classes) {
            return false;
        }
        graph_.nodes = states.size();
        graph_.classes = labels.size();
        arcs_ = arcs.size();
        join_chains(arcs);
        for (std::size_t k = 0; k < labels.size(); ++k) {
            for (std::size_t symbol_code = 0; symbol_code < problem.codes(); ++symbol_code) {
                const auto bit = static_cast<std::uint8_t>(
                    problem.prices(labels[k])[symbol_code] == 0 ? 0x80U >> k % 8 : 0);
                graph_.nibbles[k / 8][symbol_code % 16] |= bit;
                graph_.nibbles[k / 8][16 + symbol_code / 16] |= bit;
            }
        }
        return true;
    }

    /// The arcs are in the order of the nodes that they leave.
    void join_chains(span<const prefix_graph::chain> arcs) {
        std::array<std::uint8_t, prefix_graph::most_nodes> entering{};
        std::array<std::uint8_t, prefix_graph::most_nodes> leaving{};
        std::array<const prefix_graph::chain*, prefix_graph::most_nodes> way_out{};
        for (const prefix_graph::chain& each : arcs) {
            ++entering[each.to];
            ++leaving[each.from];
            way_out[each.from] = &each;
        }
        const auto inner = [&](std::size_t node) {
            return entering[node] == 1 && leaving[node] == 1;
        };
        for (std::size_t k = arcs.size(); k-- > 0;) {
            if (!inner(arcs[k].from)) {
                prefix_graph::chain& path = graph_.chains[graph_.size++] = arcs[k];
                for (; inner(path.to); path.to = way_out[path.to]->to) {
                    path.symbols[path.length++] = way_out[path.to]->symbols[0];
                }
            }
        }
    }

    prefix_graph graph_;
    std::size_t arcs_ = 0;
};

} // namespace nearmatch::detail
