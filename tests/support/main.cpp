// Catch2 v3 brings its own main.
#define CATCH_CONFIG_MAIN
#include "support/catch.hpp"
#include "support/faults.hpp"

void support::judge(const std::string& fault) {
    if (!fault.empty()) {
        FAIL(fault);
    }
    SUCCEED();
}
