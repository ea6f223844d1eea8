#include <nearmatch/nearmatch.hpp>

#include <iostream>

namespace nm = nearmatch;

int main() {
    const auto steps = nm::grammar::from_antlr(R"g4(
        grammar Steps;
        file    : (('return' | NAME '=') NUMBER ';')* EOF ;
        NAME    : [a-z]+ ;
        NUMBER  : [0-9]+ ;
        SKIPPED : ([ \n] | '//' ~'\n'*) -> skip ; )g4");
    const auto fix = nm::align(steps, "size = 12 // bytes\nretrun 0;\n");
    std::cout << fix.cost << '\n' << fix.pattern_string;
}
