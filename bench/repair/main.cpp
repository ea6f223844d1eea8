// Measures repairs by grammars; see the script `run` beside it. What was missed goes to standard
// error.
#include "tables.hpp"

#include <exception>
#include <iomanip>
#include <iostream>

int main(int argc, char** argv) try {
    const std::vector<std::string> words(argv + std::min(argc, 2), argv + argc);
    const std::string table = argc > 1 ? argv[1] : "";
    std::cout << std::fixed << std::setprecision(1);
    if (table == "slips") {
        bench::print_slips(words);
    } else if (table == "mistakes" && words.size() > 2) {
        bench::print_mistakes(std::stoull(words[0]), words[1], {words.begin() + 2, words.end()});
    } else if (table == "faults" && words.size() > 2) {
        bench::print_faults(std::stoull(words[0]), words[1], {words.begin() + 2, words.end()});
    } else if (table == "speed" && words.size() > 1) {
        bench::print_speed(std::stoull(words[0]), {words.begin() + 1, words.end()});
    } else if (table == "cliffs") {
        bench::print_cliffs();
    } else if (table == "tokens" && words.size() == 4) {
        bench::print_tokens(std::stoull(words[0]), words[1], words[2], words[3]);
    } else {
        std::cerr << "arguments: slips [ABNF MEMBER]... | mistakes SEED JSONREPAIR FOLDER... | "
                     "faults SEED JSONREPAIR FOLDER... | speed SEED FOLDER... | cliffs | tokens "
                     "SEED PARSER LEXER FOLDER\n";
        return 2;
    }
} catch (const std::exception& fault) {
    std::cerr << fault.what() << '\n';
    return 2;
}
