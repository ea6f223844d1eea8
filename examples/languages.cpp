#include <nearmatch/nearmatch.hpp>

#include <iostream>

namespace nm = nearmatch;

int main() {
    // How many errors let a date pass as JSON?
    const auto pair = nm::align(nm::regex{"20[0-9]{2}-[01][0-9]-[0-3][0-9]"}, nm::grammar::json());
    std::cout << pair.cost << " in " << pair.length() << " columns\n" << nm::layout(pair.expand());

    // As many b as a.
    nm::pushdown_builder builder;
    const std::size_t up = builder.add_state();
    const std::size_t down = builder.add_state();
    builder.add_transition(up, up, U'a', U"", U"x").add_epsilon(up, down);
    builder.add_transition(down, down, U'b', U"x").add_epsilon(down, down, U"Z");
    const nm::pushdown_automaton balanced = builder.build(nm::acceptance::empty_stack);
    std::cout << nm::distance(balanced, "aaabb") << ' '
              << nm::distance(balanced, nm::regex{"(ba){3,}"}) << '\n';

    std::cout << nm::inner_distance(nm::regex{"(000|111)+"}) << '\n';
}
