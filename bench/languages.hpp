#pragma once

#include "comparison.hpp"

#include <cstddef>
#include <vector>

namespace bench {

/// State 0 is the start, and the last state is final.
struct acceptor {
    struct arc {
        std::size_t from;
        std::size_t to;
        char symbol;
    };

    std::size_t states = 0;
    std::vector<arc> arcs = {};
};

/// The distance under unit costs, if OpenFst is installed.
std::vector<peer> openfst_peers(const acceptor& first, const acceptor& second);

} // namespace bench
