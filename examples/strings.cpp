#include <nearmatch/nearmatch.hpp>

#include <iostream>

namespace nm = nearmatch;

int main() {
    std::cout << nm::distance("kitten", "sitting") << '\n';

    const nm::affine_cost protein{nm::blosum62, nm::gap_open{11}, nm::gap_extend{1}};
    const auto hit =
        nm::align("HGKKVADALTNAV", "AHGKKVLGAFSDGL", protein, {.mode = nm::mode::local});
    std::cout << hit.score() << ' ' << hit.cigar() << '\n' << nm::layout(hit);

    for (const auto& m : nm::search("colour", "a color, a dolour", 1)) {
        std::cout << m.begin << ' ' << m.end << ' ' << m.cost << '\n';
    }
}
