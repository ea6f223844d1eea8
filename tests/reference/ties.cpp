#include "reference/ties.hpp"

#include <algorithm>
#include <cmath>

namespace reference {
namespace {

std::size_t count_but(const std::string& kinds, char kind) {
    return kinds.size() - static_cast<std::size_t>(std::count(kinds.begin(), kinds.end(), kind));
}

double price_of(std::string_view pattern, std::string_view text, const costs& model, mode kind,
                const columns& steps) {
    part p{steps.pattern_begin, steps.pattern_begin + count_but(steps.kinds, 'D')};
    part t{steps.text_begin, steps.text_begin + count_but(steps.kinds, 'I')};
    if (p.end > pattern.size() || t.end > text.size() ||
        !allows(kind, p, pattern.size(), t, text.size())) {
        return never;
    }
    double cost = 0;
    p.end = p.begin;
    t.end = t.begin;
    const std::string& kinds = steps.kinds;
    for (std::size_t at = 0; at <= kinds.size(); ++at) {
        if (kinds[at] == 'I' || kinds[at] == 'D') {
            ++(kinds[at] == 'I' ? p : t).end;
            continue;
        }
        const std::size_t pairs = std::min(kinds.find_first_not_of('M', at), kinds.size()) - at;
        cost += model.deletion(pattern.substr(p.begin, p.end - p.begin)) +
                model.insertion(text.substr(t.begin, t.end - t.begin)) +
                model.pairs(pattern.substr(p.end, pairs), text.substr(t.end, pairs));
        p.begin = p.end += pairs;
        t.begin = t.end += pairs;
        at += std::max<std::size_t>(pairs, 1) - 1;
    }
    return cost;
}

/// Each gap at each place among the pairs before it, or with `right` after it.
std::vector<columns> with_a_gap_moved(columns steps, bool right) {
    const auto turned = [right](std::string kinds) {
        std::reverse(kinds.begin(), right ? kinds.end() : kinds.begin());
        return kinds;
    };
    const std::string kinds = turned(steps.kinds);
    std::vector<columns> all;
    for (std::size_t begin = 1; begin < kinds.size(); ++begin) {
        if (kinds[begin] == 'M' || kinds[begin - 1] != 'M') {
            continue;
        }
        const std::size_t end = std::min(kinds.find('M', begin), kinds.size());
        for (const char side : {'I', 'D'}) {
            std::string rest = kinds.substr(begin, end - begin);
            const std::size_t length = std::erase(rest, side);
            for (std::size_t to = begin; length > 0 && to > 0 && kinds[to - 1] == 'M';) {
                --to;
                steps.kinds = turned(kinds.substr(0, to)
                                         .append(length, side)
                                         .append(begin - to, 'M')
                                         .append(rest)
                                         .append(kinds, end));
                all.push_back(steps);
            }
        }
    }
    return all;
}

/// Without its first gap or its last, and with any number of pairs on that side.
std::vector<columns> with_an_end_paired(const columns& steps, std::size_t most) {
    std::vector<columns> all;
    const std::string& kinds = steps.kinds;
    if (kinds.find_first_not_of('M') == std::string::npos) {
        return all;
    }
    const std::size_t last = kinds.find_last_not_of('M');
    const std::string head = kinds.substr(0, kinds.find_last_not_of(kinds[last], last) + 1);
    const std::size_t first = kinds.find_first_not_of('M');
    const std::size_t after = std::min(kinds.find_first_not_of(kinds[first], first), kinds.size());
    const std::size_t row = steps.pattern_begin + count_but(kinds.substr(0, after), 'D');
    const std::size_t column = steps.text_begin + count_but(kinds.substr(0, after), 'I');
    for (std::size_t pairs = 1; pairs <= most; ++pairs) {
        all.push_back({steps.pattern_begin, steps.text_begin, head + std::string(pairs, 'M')});
        if (pairs <= std::min(row, column)) {
            all.push_back(
                {row - pairs, column - pairs, std::string(pairs, 'M') + kinds.substr(after)});
        }
    }
    return all;
}

} // namespace

std::optional<columns> preferred_tie(std::string_view pattern, std::string_view text,
                                     const costs& model, mode kind, const columns& found,
                                     bool right) {
    const double cost = price_of(pattern, text, model, kind, found);
    for (const std::vector<columns>& others :
         {with_a_gap_moved(found, right),
          with_an_end_paired(found, std::min(pattern.size(), text.size()))}) {
        for (const columns& other : others) {
            if (std::abs(price_of(pattern, text, model, kind, other) - cost) < 1e-9) {
                return other;
            }
        }
    }
    return std::nullopt;
}

} // namespace reference
