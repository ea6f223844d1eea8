// Running whole commands.
#pragma once

#include "comparison.hpp"

#include <cstdio>
#include <stdexcept>

namespace bench {

/// Its answer is a digest of what it prints.
inline answer run_command(const std::string& line) {
    FILE* const child = popen(line.c_str(), "r"); // NOLINT(cert-env33-c)
    answer all = 0;
    for (int byte = 0; child != nullptr && (byte = std::fgetc(child)) != EOF;) {
        all = digest(all, byte);
    }
    if (child == nullptr || pclose(child) != 0) {
        throw std::runtime_error("this command failed: " + line);
    }
    return all;
}

inline peer command(const std::string& name, const std::string& line) {
    return {name, [line] { return run_command(line); }};
}

} // namespace bench
