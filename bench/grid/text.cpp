// Words and passages of English, as they are and in other letters, beside rapidfuzz. It gets them
// decoded. nearmatch gets Cyrillic as UTF-8, and Chinese decoded.
#include "peers.hpp"

#include <nearmatch/strings.hpp>

#include <numeric>
#include <random>

namespace grid {
namespace {

namespace nm = nearmatch;

enum class script : std::uint8_t { ascii, cyrillic, chinese };

struct text_kind {
    /// 0 for words.
    std::size_t length;
    script letters;
    bool near = false;

    [[nodiscard]] std::string name() const {
        return (length == 0 ? "words" : std::to_string(length)) +
               std::array{", ASCII", ", Cyrillic", ", Chinese"}.at(
                   static_cast<std::size_t>(letters));
    }
};

class text_source {
public:
    explicit text_source(text_kind kind) : kind_(kind) {}

    std::string next() {
        std::string text;
        while (kind_.length == 0 && (text.empty() || nm::to_symbols(text).size() != text.size())) {
            text = bench::words()[below(bench::words().size())];
        }
        for (std::size_t at = below(bench::english().size() / 2); text.size() < kind_.length;
             ++at) {
            const char letter = std::max(bench::english()[at], ' ');
            text.append(letter == ' ' && text.ends_with(' ') ? 0 : 1, letter);
        }
        return text;
    }

    /// One symbol in twenty is edited, and at least one.
    std::string edited(std::string text, bool keeps_length) {
        for (std::size_t edits = std::max<std::size_t>(text.size() / 20, 1); edits > 0; --edits) {
            const std::size_t kind = keeps_length ? 0 : below(3);
            text.replace(below(text.size()), kind == 1 ? 0 : 1, kind == 2 ? 0 : 1,
                         static_cast<char>('a' + below(26)));
        }
        return text;
    }

    [[nodiscard]] std::string written(const std::string& text) const {
        std::string out;
        for (const char each : text) {
            const auto letter = static_cast<char32_t>(static_cast<unsigned char>(each));
            nm::append_utf8(out, kind_.letters == script::chinese ? 0x4E00 + 37 * letter
                                 : kind_.letters == script::ascii || letter < 'A'
                                     ? letter
                                     : letter - 'A' + 0x410);
        }
        return out;
    }

    strings list(std::size_t count) {
        strings all;
        while (all.size() < count) {
            all.push_back(written(next()));
        }
        return all;
    }

private:
    std::size_t below(std::size_t count) { return random_() % count; }

    text_kind kind_;
    std::mt19937_64 random_{1}; // NOLINT(cert-msc32-c, cert-msc51-cpp): runs must be comparable
};

template <class Call>
contest pairs_of(text_kind kind, const std::string& form, const std::string& metric, int bound,
                 Call call) {
    const bool quick = bound >= 0 || metric == "Hamming";
    const std::size_t count =
        kind.length > 1000 && !quick
            ? 1
            : std::min<std::size_t>(2000, (quick ? 400000 : 30000) / (kind.length + 1));
    text_source source(kind);
    std::vector<string_pair> pairs;
    std::vector<std::pair<std::u32string, std::u32string>> decoded;
    strings first;
    strings second;
    while (pairs.size() < count) {
        std::string a = source.next();
        std::string b = kind.near ? source.edited(a, metric == "Hamming") : source.next();
        b.resize(metric == "Hamming" ? a.size() : b.size(), 's');
        pairs.emplace_back(first.emplace_back(source.written(a)),
                           second.emplace_back(source.written(b)));
        decoded.emplace_back(nm::to_symbols(first.back()), nm::to_symbols(second.back()));
    }
    contest made{count,
                 kind.letters == script::chinese ? each_pair("nearmatch", decoded, call)
                                                 : each_pair("nearmatch", pairs, call),
                 {}};
    add_rapidfuzz(made, form, metric, bound, first, second);
    return made;
}

template <bool Aligns, class Costs>
void pair_cells(const runner& cell, text_kind kind, const std::string& metric, const Costs& costs) {
    const std::string name = kind.name() + (kind.near ? ", near, " : ", unrelated, ") + metric;
    cell("text, distance", name, [&] {
        return pairs_of(kind, "pairs", metric, -1, [costs](const auto& a, const auto& b) {
            return nm::distance(a, b, costs);
        });
    });
    for (const int k : {2, 8}) {
        cell("text, within a bound", name + ", k = " + std::to_string(k), [&] {
            return pairs_of(kind, "pairs", metric, k, [costs, k](const auto& a, const auto& b) {
                return nm::distance(a, b, k, costs).value_or(k + 1);
            });
        });
    }
    if constexpr (Aligns) {
        cell("text, align", name, [&] {
            return pairs_of(kind, "align", metric, -1, [costs](const auto& a, const auto& b) {
                return nm::align(a, b, costs).cost;
            });
        });
    }
}

std::int64_t sum_of(const std::vector<std::int64_t>& costs) {
    return std::accumulate(costs.begin(), costs.end(), std::int64_t{0});
}

/// The clock stops before the results are added up.
template <class Work>
side timed_matrix(Work work) {
    return {"nearmatch", [work] {
                std::vector<std::vector<std::int64_t>> rows;
                reading found = timed("", [&] {
                                    rows.clear();
                                    rows = work();
                                    return 0;
                                }).run();
                for (const auto& row : rows) {
                    found.answer += sum_of(row);
                }
                return found;
            }};
}

template <class Costs>
void list_cells(const runner& cell, text_kind kind, const std::string& metric, const Costs& costs) {
    for (const std::size_t rows : {std::size_t{1}, std::size_t{64}}) {
        cell(rows == 1 ? "text, one against many" : "text, many against many",
             kind.name() + ", " + metric, [&] {
                 text_source source(kind);
                 const strings queries = source.list(rows);
                 const strings targets = source.list(std::max<std::size_t>(
                     (rows == 1 ? 4000000 : 300000) / (kind.length * kind.length + 200), 8));
                 contest made{rows * targets.size(),
                              timed_matrix([=] {
                                  std::vector<std::vector<std::int64_t>> all;
                                  if (rows > 1) {
                                      return nm::distance_matrix(queries, targets, costs);
                                  }
                                  all.push_back(nm::distances(queries[0], targets, costs));
                                  return all;
                              }),
                              {}};
                 add_rapidfuzz(made, "matrix", metric, -1, queries, targets);
                 return made;
             });
    }
}

} // namespace

void text_cells(const runner& cell) {
    const nm::weighted_cost weights{nm::substitution{2}, nm::insertion{2}, nm::deletion{1}};
    for (const std::size_t length : {0U, 20U, 100U, 300U, 1000U, 10000U}) {
        for (const script letters : {script::ascii, script::cyrillic, script::chinese}) {
            for (const bool near : {true, false}) {
                const text_kind kind{length, letters, near};
                pair_cells<true>(cell, kind, "unit", nm::unit_cost{});
                pair_cells<true>(cell, kind, "indel", nm::indel);
                pair_cells<true>(cell, kind, "Hamming", nm::hamming);
                pair_cells<false>(cell, kind, "transposition", nm::transposition_cost{});
                pair_cells<false>(cell, kind, "weighted", weights);
            }
            if (length <= 300 && letters != script::chinese) {
                list_cells(cell, {length, letters}, "unit", nm::unit_cost{});
                list_cells(cell, {length, letters}, "indel", nm::indel);
                list_cells(cell, {length, letters}, "transposition", nm::transposition_cost{});
                list_cells(cell, {length, letters}, "weighted", weights);
            }
        }
    }
}

} // namespace grid
