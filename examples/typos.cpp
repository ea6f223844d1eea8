// Text as people type it: swapped letters, and accents that come and go.
#include <nearmatch/nearmatch.hpp>

#include <iostream>
#include <string>

namespace nm = nearmatch;

int main() {
    const std::string text = "the bfufer of Jos\u00E9, or JOSE\u0301";

    // A swap is one edit, or has a price of its own.
    std::cout << nm::distance("form", "from", nm::transposition_cost{}) << '\n';
    const nm::with_transposition typing{nm::unit_cost{}, nm::transposition{0.5}};
    for (const auto& m : nm::search(nm::regex{"buff?er"}, text, 0.5, typing)) {
        std::cout << text.substr(m.begin, m.end - m.begin) << ' ' << m.cost << '\n';
    }

    // Neither case nor accents count, whether composed or combining.
    const nm::weighted_cost blind{nm::accent_blind{nm::case_blind{}}, nm::insertion{1},
                                  nm::deletion{1}};
    for (const auto& m : nm::search("jose", text, 0, blind)) {
        std::cout << m.begin << ' ' << m.end << '\n';
    }

    // Many words in one pass.
    const nm::pattern_set words{"buffer", "window"};
    for (const auto& m : nm::search(words, text, 1, nm::transposition_cost{})) {
        std::cout << words[m.pattern] << " at " << m.begin << '\n';
    }
}
