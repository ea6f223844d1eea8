// A derivation tree as text, for a person or for Graphviz.
#pragma once

#include <nearmatch/core/holders.hpp>
#include <nearmatch/grammar/derivation.hpp>
#include <nearmatch/render/dot.hpp>

namespace nearmatch {
namespace detail {

/// The member from one offset to another, in quotes and without control characters.
template <class Member>
std::string quoted_part(const Member& member, std::size_t begin, std::size_t end) {
    std::string out = "\"";
    for_each_symbol(span(member).subspan(begin, end - begin),
                    [&](const auto& symbol, std::size_t at) {
                        const std::string shown = describe(symbol);
                        out += at > 0 && !character<typename Member::value_type> ? " " : "";
                        out += shown == "\"" || shown == "\\" ? '\\' + shown : shown;
                    });
    return out + '"';
}

/// Calls `rule(node)` for each node and `terminals(parent, begin, end)` for what stands between
/// the children, all from left to right.
template <class = lazy>
void walk_tree(const derivation& tree, const callback<void, std::size_t>& rule,
               const callback<void, std::size_t, std::size_t, std::size_t>& terminals) {
    std::vector<std::size_t> path;
    std::size_t done = 0;
    const auto reach = [&](std::size_t offset) {
        if (done < offset) {
            terminals(path.back(), done, offset);
        }
        done = offset;
    };
    for (std::size_t node = 0; node <= tree.nodes.size(); ++node) {
        for (; !path.empty() && tree.nodes[path.back()].next <= node; path.pop_back()) {
            reach(tree.nodes[path.back()].pattern_end);
        }
        if (node < tree.nodes.size()) {
            reach(tree.nodes[node].pattern_begin);
            rule(node);
            path.push_back(node);
        }
    }
}

} // namespace detail

/// The tree with a line for each rule and each run of terminals, indented by depth. A rule with
/// only terminals has them on its own line. Beyond the depth of 40 a number stands for the indent.
template <class Cost, class Member, class Text>
[[nodiscard]] std::string outline(const grammar_alignment<Cost, Member, Text>& aligned) {
    constexpr std::size_t deepest = 40;
    const derivation& tree = aligned.tree;
    std::string out;
    const auto begin_line = [&](std::size_t depth) {
        out += out.empty() ? "" : "\n";
        out.append(2 * std::min(depth, deepest), ' ');
        out += depth > deepest ? '[' + std::to_string(depth) + "] " : "";
    };
    detail::walk_tree(
        tree,
        [&](std::size_t node) {
            begin_line(tree.nodes[node].depth);
            out += detail::describe(tree.name(node));
        },
        [&](std::size_t parent, std::size_t begin, std::size_t end) {
            if (tree.nodes[parent].next == parent + 1) {
                out += ' ';
            } else {
                begin_line(tree.nodes[parent].depth + 1);
            }
            out += detail::quoted_part(aligned.pattern_string, begin, end);
        });
    return out + '\n';
}

/// The tree for Graphviz. Terminals are boxes, and those that hold an edit are red.
template <class Cost, class Member, class Text>
[[nodiscard]] std::string to_dot(const grammar_alignment<Cost, Member, Text>& aligned) {
    const derivation& tree = aligned.tree;
    const std::vector<edit> edits = aligned.edits();
    auto next_edit = edits.begin();
    std::string out = "digraph derivation {\n  ordering=out;\n  edge [arrowhead=none];\n";
    std::vector<std::size_t> path;
    const auto add = [&](const std::string& name, const std::string& label, const char* style) {
        out += "  " + name + " [label=" + detail::dot_string(label) + style + "];\n";
        out += path.empty() ? "" : "  n" + std::to_string(path.back()) + " -> " + name + ";\n";
    };
    detail::walk_tree(
        tree,
        [&](std::size_t node) {
            path.resize(tree.nodes[node].depth);
            add('n' + std::to_string(node), detail::describe(tree.name(node)), "");
            path.push_back(node);
        },
        [&](std::size_t parent, std::size_t begin, std::size_t end) {
            path.resize(tree.nodes[parent].depth + 1);
            while (next_edit != edits.end() && next_edit->pattern_end <= begin) {
                ++next_edit;
            }
            const bool edited = next_edit != edits.end() && next_edit->pattern_begin < end;
            add('t' + std::to_string(begin),
                detail::quoted_part(aligned.pattern_string, begin, end),
                edited ? ", shape=box, color=red, fontcolor=red" : ", shape=box");
        });
    return out + "}\n";
}

} // namespace nearmatch
