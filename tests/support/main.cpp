// Catch2 v3 brings its own main.
#ifndef NEARMATCH_CATCH_V3
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
#endif
