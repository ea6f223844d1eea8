// The checks of this program. It has no test framework, so it needs nothing but the library.
#pragma once

#include <cstdio>
#include <string_view>

namespace released {

inline int passed = 0;
inline int failed = 0;

/// Counts the check, and prints the caller's place if it fails.
inline void expect(bool holds, const char* file = __builtin_FILE(), int line = __builtin_LINE()) {
    ++(holds ? passed : failed);
    if (!holds) {
        std::fprintf(stderr, "%s:%d: the check failed\n", file, line);
    }
}

/// Whether the call throws an `Error`.
template <class Error, class Call>
bool throws(Call call) {
    try {
        static_cast<void>(call());
    } catch (const Error&) {
        return true;
    }
    return false;
}

inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

// Each of these runs the checks in the file of its name.
void check_strings();
void check_regular();
void check_grammars();
void check_blocks();

} // namespace released
