// Tarjan's strongly connected components, without recursion.
#pragma once

#include <nearmatch/core/scratch_vector.hpp>

namespace nearmatch::detail {

/// For each node, those that its edges lead to.
using adjacency = heap_vector<heap_vector<std::uint32_t>>;

/// Each component comes after all that it leads to. Within one, the nodes that the walk met last
/// come first, so most edges lead back there too.
template <class = lazy>
adjacency strong_components(const adjacency& edges) {
    constexpr std::size_t unseen = 0;
    constexpr std::size_t placed = ~unseen;
    struct frame {
        std::uint32_t node;
        std::size_t index;
        std::size_t edge;
    };
    adjacency found;
    heap_vector<std::size_t> low(edges.size(), unseen);
    heap_vector<std::uint32_t> open;
    heap_vector<frame> path;
    const auto enter = [&](std::uint32_t node) {
        open.push_back(node);
        low[node] = open.size();
        path.push_back({node, open.size(), 0});
    };
    for (std::uint32_t root = 0; root < edges.size(); ++root) {
        if (low[root] == unseen) {
            enter(root);
        }
        while (!path.empty()) {
            frame& top = path.back();
            if (top.edge < edges[top.node].size()) {
                const std::uint32_t next = edges[top.node][top.edge];
                if (low[next] == unseen) {
                    enter(next);
                } else {
                    low[top.node] = std::min(low[top.node], low[next]);
                    ++top.edge;
                }
                continue;
            }
            if (low[top.node] == top.index) {
                found.emplace_back();
                for (; open.size() >= top.index; open.pop_back()) {
                    low[open.back()] = placed;
                    found.back().push_back(open.back());
                }
            }
            path.pop_back();
        }
    }
    return found;
}

} // namespace nearmatch::detail
