#include "fuzz/targets.hpp"
#include "support/faults.hpp"

#include <cstddef>
#include <cstdlib>
#include <iostream>

void support::judge(const std::string& fault) {
    if (!fault.empty()) {
        std::cerr << fault << '\n';
        std::abort();
    }
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    fuzz::NEARMATCH_FUZZ_TARGET({data, size});
    return 0;
}
