// The reference implementations follow the definitions word for word. They share no code with the
// library, and know only bytes and doubles; infinity is a forbidden edit.
#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <string_view>
#include <vector>

namespace reference {

inline constexpr double never = std::numeric_limits<double>::infinity();

enum class mode { global, infix, prefix, suffix, overlap, local };

struct line {
    double open;
    std::function<double(char)> extend;
};

/// The cheapest of the lines, or if there is a function, that function of the length.
struct gap {
    std::vector<line> lines = {};
    std::function<double(std::size_t)> by_length = nullptr;

    double operator()(std::string_view symbols) const {
        if (symbols.empty()) {
            return 0;
        }
        if (by_length) {
            return by_length(symbols.size());
        }
        double least = never;
        for (const line& each : lines) {
            double sum = each.open;
            for (const char symbol : symbols) {
                sum += each.extend(symbol);
            }
            least = sum < least ? sum : least;
        }
        return least;
    }
};

struct costs {
    std::function<double(char, char)> pair;
    gap insertion;
    gap deletion;
    std::function<bool(char, char)> equal = std::equal_to<>{};
};

struct part {
    std::size_t begin;
    std::size_t end;
};

/// Whether the mode may align these parts of a pattern of m symbols and a text of n.
inline bool allows(mode kind, part p, std::size_t m, part t, std::size_t n) {
    const bool whole_pattern = p.begin == 0 && p.end == m;
    switch (kind) {
    case mode::global:
        return whole_pattern && t.begin == 0 && t.end == n;
    case mode::infix:
        return whole_pattern;
    case mode::prefix:
        return whole_pattern && t.begin == 0;
    case mode::suffix:
        return whole_pattern && t.end == n;
    case mode::overlap:
        return (p.begin == 0 || t.begin == 0) && (p.end == m || t.end == n);
    case mode::local:
        break;
    }
    return true;
}

} // namespace reference
