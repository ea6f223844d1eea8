// A program written against nearmatch 0.1.0, which uses each public name of that release. Every
// later version must compile and pass it as it stands: if it breaks, mend the library.
//
// A release may append fields to options and results. So designated initialisers hold the order of
// the fields here, and no structured binding holds their number.
#include "expect.hpp"

#include <cstdio>

int main() {
    released::check_strings();
    released::check_regular();
    released::check_grammars();
    released::check_blocks();
    std::printf("%d passed, %d failed\n", released::passed, released::failed);
    return released::failed == 0 ? 0 : 1;
}
