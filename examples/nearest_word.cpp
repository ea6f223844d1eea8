// Finds the nearest word of a list through the list's automaton:
//     example_nearest_word /usr/share/dict/american-english recieve definately
#include <nearmatch/nearmatch.hpp>

#include <fstream>
#include <iostream>
#include <iterator>
#include <string>
#include <vector>

namespace nm = nearmatch;

int main(int argc, char** argv) {
    std::ifstream list(argc > 1 ? argv[1] : "");
    const std::vector<std::string> words(std::istream_iterator<std::string>(list), {});
    if (words.empty()) {
        std::cerr << "usage: example_nearest_word WORD_LIST WORD...\n";
        return 2;
    }
    const auto dictionary = nm::automaton::from_words(words);
    for (int k = 2; k < argc; ++k) {
        const auto found = nm::align(dictionary, argv[k]);
        std::cout << argv[k] << " -> " << found.pattern_string << ' ' << found.cost << '\n';
    }
}
