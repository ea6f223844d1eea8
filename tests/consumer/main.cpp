#include <iostream>
#include <string>

std::string wrong_answers();
std::string wrong_answers_of_second_unit();

int main() {
    std::string wrong = wrong_answers();
#ifdef SECOND_UNIT
    wrong += wrong_answers_of_second_unit();
#endif
    std::cerr << wrong;
    return wrong.empty() ? 0 : 1;
}
