// Thompson's construction (1968), with fewer states: a part begins in the state where the part
// before it ends. That is safe because no arc of a part leads back to its first state, and none
// leaves its last. Loops are entered in one place only, so a path without cycles takes at most one
// arc backwards (Myers and Miller, 1989).
#pragma once

#include <nearmatch/regex/syntax_tree.hpp>

namespace nearmatch::detail {

template <class = lazy>
class thompson {
    using form = syntax_tree<>::form;

public:
    static state_graph build(const syntax_tree<>& tree, syntax_tree<>::node_id root) {
        state_graph graph;
        graph.classes = tree.classes;
        graph.group_names = tree.group_names;
        graph.finals = {thompson(tree, graph).part(root, graph.add_states())};
        return graph;
    }

private:
    thompson(const syntax_tree<>& tree, state_graph& graph) : tree_(&tree), graph_(&graph) {}

    state_id step(state_id from, move kind, std::uint32_t label = 0) {
        const state_id to = graph_->add_states();
        graph_->arcs.push_back({from, to, kind, label});
        return to;
    }

    /// Returns the state where the part ends.
    state_id part(syntax_tree<>::node_id id, state_id at) {
        const syntax_tree<>::node& node = (*tree_)[id];
        switch (node.kind) {
        case form::symbol:
            return step(at, move::symbol, node.label);
        case form::assertion:
            return step(at, move::assertion, node.label);
        case form::group:
            return step(part(node.parts[0], step(at, move::open, node.label)), move::close,
                        node.label);
        case form::repeat:
            return repeat(node.parts[0], node.count, at);
        case form::sequence:
            for (const syntax_tree<>::node_id each : node.parts) {
                at = part(each, at);
            }
            return at;
        case form::choice:
            break;
        }
        const state_id end = graph_->add_states();
        for (const syntax_tree<>::node_id each : node.parts) {
            graph_->add_epsilon(part(each, at), end);
        }
        return end;
    }

    state_id repeat(syntax_tree<>::node_id body, repeat_count count, state_id at) {
        const bool endless = count.most == repeat_count::endless;
        // The loop over a single class is one arc, which the vector kernel needs no second pass
        // for.
        const bool single = (*tree_)[body].kind == form::symbol;
        const std::size_t in_loop = endless && !single && count.least > 0 ? 1 : 0;
        for (std::size_t k = in_loop; k < count.least; ++k) {
            at = part(body, at);
        }
        if (count.most == count.least) {
            return at;
        }
        const state_id end = graph_->add_states();
        // The arc that comes first is preferred: the one to go on, or if lazy the one to leave.
        const auto fork = [&](state_id from, const auto& go_on) {
            if (count.lazy) {
                graph_->add_epsilon(from, end);
            }
            go_on();
            if (!count.lazy) {
                graph_->add_epsilon(from, end);
            }
        };
        if (!endless) {
            for (std::size_t k = count.least; k < count.most; ++k) {
                fork(at, [&] { at = part(body, at); });
            }
            graph_->add_epsilon(at, end);
        } else if (single) {
            at = step(at, move::epsilon);
            fork(at, [&] { graph_->arcs.push_back({at, at, move::symbol, (*tree_)[body].label}); });
        } else {
            const auto enter = [&] { at = step(at, move::epsilon); };
            count.least == 0 ? fork(at, enter) : enter();
            const state_id tail = part(body, at);
            fork(tail, [&] { graph_->add_epsilon(tail, at); });
        }
        return end;
    }

    const syntax_tree<>* tree_;
    state_graph* graph_;
};

} // namespace nearmatch::detail
