#include <nearmatch/nearmatch.hpp>

#include <iostream>

int main() {
    namespace nm = nearmatch;
    std::cout << nm::distance("kitten", "sitting") << '\n';
    std::cout << nm::search(nm::regex{"colou?r"}, "what a culor", 1)[0].begin << '\n';
    std::cout << nm::align(nm::grammar::json(), R"({"a": [1, 2})").pattern_string << '\n';
}
