#include "reference/strings.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace reference {
namespace {

using table = std::vector<std::vector<double>>;

/// Either there is no pair, or some pair is the first.
double every_alignment(std::string_view p, std::string_view t, const costs& model) {
    double least = model.deletion(p) + model.insertion(t);
    for (std::size_t i = 0; i < p.size(); ++i) {
        for (std::size_t j = 0; j < t.size(); ++j) {
            least = std::min(least, model.deletion(p.substr(0, i)) +
                                        model.insertion(t.substr(0, j)) + model.pair(p[i], t[j]) +
                                        every_alignment(p.substr(i + 1), t.substr(j + 1), model));
        }
    }
    return least;
}

/// Each cost followed by at most one gap over the symbols.
std::vector<double> with_gap(const std::vector<double>& before, std::string_view symbols,
                             const gap& prices) {
    std::vector<double> after = before;
    for (const line& each : prices.lines) {
        double inside = never;
        for (std::size_t to = 1; to < before.size(); ++to) {
            inside = std::min(inside, before[to - 1] + each.open) + each.extend(symbols[to - 1]);
            after[to] = std::min(after[to], inside);
        }
    }
    for (std::size_t to = 1; prices.by_length && to < before.size(); ++to) {
        for (std::size_t from = 0; from < to; ++from) {
            after[to] = std::min(after[to], before[from] + prices.by_length(to - from));
        }
    }
    return after;
}

/// Entry [i][j] is the least cost from a cell where `begins` to the cell after p[i-1] and t[j-1].
template <class Begins>
table fill(std::string_view p, std::string_view t, const costs& model, Begins begins) {
    const std::vector<double> blank(t.size() + 1, never);
    table inserted;
    table deleting(model.deletion.lines.size(), blank);
    table all;
    for (std::size_t i = 0; i <= p.size(); ++i) {
        std::vector<double> paired = blank;
        for (std::size_t j = 0; j <= t.size(); ++j) {
            paired[j] = std::min(begins(i, j) ? 0 : never,
                                 i > 0 && j > 0 ? all[i - 1][j - 1] + model.pair(p[i - 1], t[j - 1])
                                                : never);
            if (i > 1 && j > 1) {
                paired[j] =
                    std::min(paired[j], all[i - 2][j - 2] + model.swap(&p[i - 2], &t[j - 2]));
            }
        }
        inserted.push_back(with_gap(paired, t, model.insertion));
        std::vector<double>& row = all.emplace_back(inserted[i]);
        for (std::size_t k = 0; i > 0 && k < deleting.size(); ++k) {
            const line& each = model.deletion.lines[k];
            const double extend = each.extend(p[i - 1]);
            for (std::size_t j = 0; j <= t.size(); ++j) {
                deleting[k][j] = std::min(deleting[k][j], inserted[i - 1][j] + each.open) + extend;
                row[j] = std::min(row[j], deleting[k][j]);
            }
        }
        for (std::size_t from = 0; model.deletion.by_length && from < i; ++from) {
            const double price = model.deletion.by_length(i - from);
            for (std::size_t j = 0; j <= t.size(); ++j) {
                row[j] = std::min(row[j], inserted[from][j] + price);
            }
        }
    }
    return all;
}

double least_at_an_end(const table& all, mode kind) {
    const std::size_t m = all.size() - 1;
    const std::size_t n = all[0].size() - 1;
    double least = never;
    for (std::size_t i = 0; i <= m; ++i) {
        for (std::size_t j = 0; j <= n; ++j) {
            least = allows(kind, {0, i}, m, {0, j}, n) ? std::min(least, all[i][j]) : least;
        }
    }
    return least;
}

} // namespace

double distance_by_enumeration(std::string_view pattern, std::string_view text, const costs& model,
                               mode kind) {
    const auto parts = [](std::size_t size) {
        std::vector<part> all;
        for (std::size_t end = 0; end <= size; ++end) {
            for (std::size_t begin = 0; begin <= end; ++begin) {
                all.push_back({begin, end});
            }
        }
        return all;
    };
    double least = never;
    for (const part p : parts(pattern.size())) {
        for (const part t : parts(text.size())) {
            if (allows(kind, p, pattern.size(), t, text.size())) {
                least =
                    std::min(least, every_alignment(pattern.substr(p.begin, p.end - p.begin),
                                                    text.substr(t.begin, t.end - t.begin), model));
            }
        }
    }
    return least;
}

double distance(std::string_view pattern, std::string_view text, const costs& model, mode kind) {
    const std::size_t m = pattern.size();
    const std::size_t n = text.size();
    return least_at_an_end(fill(pattern, text, model,
                                [&](std::size_t i, std::size_t j) {
                                    return allows(kind, {i, m}, m, {j, n}, n);
                                }),
                           kind);
}

double distance_with_transpositions(std::string_view pattern, std::string_view text, mode kind) {
    const std::size_t m = pattern.size();
    const std::size_t n = text.size();
    table d(m + 1, std::vector<double>(n + 1, never));
    for (std::size_t i = 0; i <= m; ++i) {
        for (std::size_t j = 0; j <= n; ++j) {
            const bool swapped =
                i > 1 && j > 1 && pattern[i - 1] == text[j - 2] && pattern[i - 2] == text[j - 1];
            d[i][j] = std::min(
                {allows(kind, {i, m}, m, {j, n}, n) ? 0 : never, i > 0 ? d[i - 1][j] + 1 : never,
                 j > 0 ? d[i][j - 1] + 1 : never,
                 i > 0 && j > 0 ? d[i - 1][j - 1] + (pattern[i - 1] == text[j - 1] ? 0 : 1) : never,
                 swapped ? d[i - 2][j - 2] + 1 : never});
        }
    }
    return least_at_an_end(d, kind);
}

std::vector<occurrence> substrings_within(std::string_view pattern, std::string_view text,
                                          const costs& model, mode kind, double bound,
                                          std::size_t longest) {
    const std::size_t m = pattern.size();
    const std::size_t n = text.size();
    kind = kind == mode::global ? mode::infix : kind;
    std::vector<occurrence> found;
    for (std::size_t begin = 0; begin <= n; ++begin) {
        const std::string_view rest = text.substr(begin, longest);
        const table all = fill(pattern, rest, model, [&](std::size_t i, std::size_t j) {
            return j == 0 && allows(kind, {i, m}, m, {begin, n}, n);
        });
        for (std::size_t j = 0; j <= rest.size(); ++j) {
            double least = never;
            for (std::size_t i = 0; i <= m; ++i) {
                least =
                    allows(kind, {0, i}, m, {0, begin + j}, n) ? std::min(least, all[i][j]) : least;
            }
            if (least <= bound && least < never) {
                found.push_back({begin, begin + j, least});
            }
        }
    }
    return found;
}

std::vector<occurrence> pick_occurrences(std::vector<occurrence> substrings) {
    std::erase_if(substrings, [](const occurrence& s) { return s.begin == s.end; });
    std::vector<occurrence> picked;
    while (!substrings.empty()) {
        const occurrence best = *std::min_element(
            substrings.begin(), substrings.end(), [](const occurrence& a, const occurrence& b) {
                return std::tie(a.cost, a.begin, b.end) < std::tie(b.cost, b.begin, a.end);
            });
        picked.push_back(best);
        std::erase_if(substrings, [&](const occurrence& s) {
            return s.begin < best.end && best.begin < s.end;
        });
    }
    std::sort(picked.begin(), picked.end(),
              [](const occurrence& a, const occurrence& b) { return a.begin < b.begin; });
    return picked;
}

std::vector<occurrence> longest_per_end(const std::vector<occurrence>& substrings) {
    std::vector<occurrence> best;
    std::copy_if(substrings.begin(), substrings.end(), std::back_inserter(best),
                 [](const occurrence& s) { return s.begin < s.end; });
    std::sort(best.begin(), best.end(), [](const occurrence& a, const occurrence& b) {
        return std::tie(a.end, a.cost, a.begin) < std::tie(b.end, b.cost, b.begin);
    });
    best.erase(std::unique(best.begin(), best.end(),
                           [](const occurrence& a, const occurrence& b) { return a.end == b.end; }),
               best.end());
    return best;
}

std::vector<occurrence> least_per_end(const std::vector<occurrence>& substrings) {
    std::map<std::size_t, double> least;
    for (const occurrence& s : substrings) {
        double& known = least.try_emplace(s.end, s.cost).first->second;
        known = std::min(known, s.cost);
    }
    least.erase(0);
    std::vector<occurrence> ends;
    ends.reserve(least.size());
    for (const auto& [end, cost] : least) {
        ends.push_back({0, end, cost});
    }
    return ends;
}

} // namespace reference
