#include <nearmatch/strings.hpp>

#include <iostream>
#include <string>

std::string wrong_answers();
std::string wrong_answers_of_second_unit();

int main() {
    std::string wrong = wrong_answers();
#ifdef SECOND_UNIT
    wrong += wrong_answers_of_second_unit();
#endif
    if (nearmatch::distance("kitten", "sitting") != 3 ||
        nearmatch::search("mitten", "a kitten", 1).size() != 1) {
        wrong += "the header for strings\n";
    }
    std::cerr << wrong;
    return wrong.empty() ? 0 : 1;
}
