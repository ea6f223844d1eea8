#pragma once

// The peer's side is C++17, which the headers of OpenFst 1.7 need.
#include <cstddef>
#include <functional>
#include <string>
#include <utility>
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

using named_solvers = std::vector<std::pair<std::string, std::function<int()>>>;

/// Ways to the distance under unit costs, if OpenFst is installed.
named_solvers openfst_peers(const acceptor& first, const acceptor& second);

} // namespace bench
