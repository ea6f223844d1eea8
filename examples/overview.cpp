#include <nearmatch/nearmatch.hpp>

#include <iostream>

int main() {
    namespace nm = nearmatch;
    std::cout << nm::distance("kitten", "sitting") << '\n';
    std::cout << nm::search(nm::regex{"colou?r"}, "what a culor", 1)[0].begin << '\n';
    std::cout << nm::align(nm::grammar::lenient_json(), "{a: [True, 2,").pattern_string << '\n';
}
