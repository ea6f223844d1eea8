#pragma once

#include <nearmatch/grammar/input/coded_text.hpp>
#include <nearmatch/grammar/tree/lookahead.hpp>
#include <nearmatch/grammar/tree/tree_parser.hpp>

namespace nearmatch::detail {

struct member_parse {
    /// The nodes of the derivation, of which there are none if the symbols are no member.
    std::vector<derivation_node> nodes;
    /// How many symbols begin some member.
    std::size_t viable;
};

/// `terminals` stand for those of the network.
template <class = lazy>
member_parse parse_member(const rule_network& network, span<const symbol_class> terminals,
                          span<const char32_t> symbols, workspace& work) {
    const coded_text coded(symbol_text(symbols), work);
    const lookahead<> ahead(
        network, coded.symbols.size(),
        [&](std::size_t row, std::size_t terminal) {
            return terminals[terminal].members.contains(coded.symbols[row].symbol);
        },
        work);
    tree_parser<> parser(network, ahead, coded.rows, work);
    const bool member = parser.parse(std::numeric_limits<std::size_t>::max());
    return {member ? parser.nodes() : std::vector<derivation_node>(), parser.furthest()};
}

} // namespace nearmatch::detail
