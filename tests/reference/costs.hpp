// The reference implementations follow the definitions word for word. They share no code with the
// library, and know only bytes and doubles; infinity is a forbidden edit.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <limits>
#include <string_view>
#include <vector>

namespace reference {

inline constexpr double never = std::numeric_limits<double>::infinity();

/// The ends at which a string may leave symbols out.
struct mode {
    bool pattern_begin = false;
    bool pattern_end = false;
    bool text_begin = false;
    bool text_end = false;
    /// Whether both may do so at once.
    bool both_begins = false;
    bool both_ends = false;

    static const mode global, infix, prefix, suffix, overlap, local, extend;

    bool operator==(const mode&) const = default;
};

inline constexpr mode mode::global{};
inline constexpr mode mode::infix{.text_begin = true, .text_end = true};
inline constexpr mode mode::prefix{.text_end = true};
inline constexpr mode mode::suffix{.text_begin = true};
inline constexpr mode mode::overlap{true, true, true, true};
inline constexpr mode mode::local{true, true, true, true, true, true};
inline constexpr mode mode::extend{.pattern_end = true, .text_end = true, .both_ends = true};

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
    double transposition = never;

    /// The price of turning the two symbols from `p` on into those from `t` on by a swap.
    [[nodiscard]] double swap(const char* p, const char* t) const {
        return equal(p[0], t[1]) && equal(p[1], t[0]) ? transposition : never;
    }

    /// The least price of pairing two strings of one length, with swaps.
    [[nodiscard]] double pairs(std::string_view p, std::string_view t) const {
        std::vector<double> least{0};
        for (std::size_t k = 0; k < p.size(); ++k) {
            least.push_back(std::min(least[k] + pair(p[k], t[k]),
                                     k > 0 ? least[k - 1] + swap(&p[k - 1], &t[k - 1]) : never));
        }
        return least.back();
    }
};

struct part {
    std::size_t begin;
    std::size_t end;
};

/// Whether the mode may align these parts of a pattern of m symbols and a text of n.
inline bool allows(mode kind, part p, std::size_t m, part t, std::size_t n) {
    return (p.begin == 0 || kind.pattern_begin) && (p.end == m || kind.pattern_end) &&
           (t.begin == 0 || kind.text_begin) && (t.end == n || kind.text_end) &&
           (p.begin == 0 || t.begin == 0 || kind.both_begins) &&
           (p.end == m || t.end == n || kind.both_ends);
}

} // namespace reference
