// Seeded errors in JSON text.
#pragma once

#include <algorithm>
#include <functional>
#include <random>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace bench {

/// Calls `visit(offset)` for each byte that is not inside a string; the quotes are not.
template <class Visit>
void outside_strings(const std::string& text, Visit visit) {
    bool inside = false;
    for (std::size_t at = 0; at < text.size(); at += text[at] == '\\' ? 2U : 1U) {
        inside = inside != (text[at] == '"');
        if (!inside || text[at] == '"') {
            visit(at);
        }
    }
}

inline std::string minified(const std::string& text) {
    std::string out = text;
    outside_strings(text, [&](std::size_t at) { out[at] = out[at] <= ' ' ? '\0' : out[at]; });
    std::erase(out, '\0');
    return out;
}

/// Drops, doubles or changes some brackets, quotes, commas and colons, of those in a window.
inline std::string with_errors(std::string text, std::size_t errors, std::size_t window,
                               std::size_t seed) {
    constexpr std::string_view signs = "{}[]\",:";
    std::vector<std::size_t> places;
    outside_strings(text, [&](std::size_t at) {
        if (signs.find(text[at]) != std::string_view::npos) {
            places.push_back(at);
        }
    });
    std::mt19937_64 random(seed);
    window = std::min(window, places.size());
    const std::size_t first = random() % (places.size() - window + 1);
    std::set<std::size_t, std::greater<>> chosen;
    while (chosen.size() < errors) {
        chosen.insert(places[first + random() % window]);
    }
    for (const std::size_t at : chosen) {
        const std::size_t kind = random() % 3;
        const char other = signs[(signs.find(text[at]) + 1 + random() % 6) % signs.size()];
        text.replace(at, 1, kind, kind == 1 ? other : text[at]);
    }
    return text;
}

} // namespace bench
