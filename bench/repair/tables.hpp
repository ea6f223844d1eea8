// Each function prints a table of docs/performance.md.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

namespace bench {

/// Single slips in small documents. Each further grammar is a file of ABNF and one of its members.
void print_slips(const std::vector<std::string>& grammars_and_members);
/// Damaged documents from these folders, beside the command `jsonrepair`.
void print_mistakes(std::uint64_t seed, const std::string& jsonrepair,
                    const std::vector<std::string>& folders);
/// The same with one fault in each document, and how often a repair breaks the law.
void print_faults(std::uint64_t seed, const std::string& jsonrepair,
                  const std::vector<std::string>& folders);
/// Repairs beside a plain parser, and the slowest on small texts from these folders.
void print_speed(std::uint64_t seed, const std::vector<std::string>& folders);
void print_cliffs();
/// One wrong token in each source under a folder.
void print_tokens(std::uint64_t seed, const std::string& parser, const std::string& lexer,
                  const std::string& folder);

/// The least of so many runs.
template <class Work>
double milliseconds(Work work, int runs = 1) {
    double least = 1e300;
    for (; runs > 0; --runs) {
        const auto start = std::chrono::steady_clock::now();
        work();
        least = std::min(least, std::chrono::duration<double, std::milli>(
                                    std::chrono::steady_clock::now() - start)
                                    .count());
    }
    return least;
}

inline double percent(std::size_t part, std::size_t whole) {
    return 100.0 * static_cast<double>(part) / static_cast<double>(std::max<std::size_t>(whole, 1));
}

} // namespace bench
