#include <nearmatch/nearmatch.hpp>

#include <iostream>

namespace nm = nearmatch;

int main() {
    const auto moved = nm::block_edit("hello world", "world, hallo", nm::block_cost{2});
    std::cout << moved.cost << '\n';
    for (const auto& pair : moved.blocks) {
        std::cout << pair.alignment.pattern_string << '|' << pair.alignment.text_string << "| "
                  << pair.cost << '\n';
    }

    // With a rule on both sides it is NP-complete, and the result says what is proved.
    const auto both = nm::block_edit("hello world", "world, hallo", nm::block_cost{2},
                                     {.text = nm::block_kind::partition});
    std::cout << both.cost << (both.optimal ? " is least\n" : " may not be least\n");
}
