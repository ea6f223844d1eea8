// Searches in short texts, of which every other holds a near copy of the pattern. The peers report
// one occurrence, so the answer is the least cost. Expressions are compiled before the clock
// starts. None begins with a loop: for one that did, TRE reported 1 for texts that match exactly.
#include "peers.hpp"

#include <nearmatch/regex.hpp>

#include <random>

namespace grid {
namespace {

namespace nm = nearmatch;

struct search_case {
    std::string name;
    std::string pattern;
    int bound;
    /// What stands in the texts; empty for a string in DNA, which stands there itself.
    std::string member = {};
};

std::vector<string_pair> texts_for(const search_case& wanted, std::size_t length) {
    const bool dna = wanted.member.empty();
    const std::string& source = dna ? bench::genome("E.Coli", "MG1655-K12") : bench::english();
    std::mt19937_64 random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp): runs must be comparable
    std::vector<string_pair> pairs;
    while (pairs.size() < std::max<std::size_t>(20000 / (length + 20), 4)) {
        std::string text = source.substr(random() % (source.size() - length), length);
        std::string copy = dna ? wanted.pattern : wanted.member;
        if (pairs.size() % 2 == 0 && copy.size() <= length) {
            copy[1 + random() % (copy.size() - 2)] = dna ? 'A' : 'x';
            text.replace(random() % (length - copy.size() + 1), copy.size(), copy);
        }
        pairs.emplace_back(wanted.pattern, text);
    }
    return pairs;
}

std::int64_t least_cost(const std::vector<nm::match<std::int64_t>>& found, int bound) {
    std::int64_t least = bound + 1;
    for (const auto& each : found) {
        least = std::min(least, each.cost);
    }
    return least;
}

template <class Pattern>
contest searching(const Pattern& pattern, const search_case& wanted, std::size_t length,
                  bool prepares) {
    const std::vector<string_pair> pairs = texts_for(wanted, length);
    const int k = wanted.bound;
    contest made{pairs.size(),
                 each_pair("nearmatch", pairs,
                           [pattern, k, prepares, ready = nm::prepare(pattern, k)](
                               const std::string& /*source*/, const std::string& text) {
                               return least_cost(prepares ? nm::search(ready, text)
                                                          : nm::search(pattern, text, k),
                                                 k);
                           }),
                 {}};
    std::same_as<Pattern, nm::regex> ? add_tre_search(made, pairs, k)
                                     : add_edlib_search(made, pairs, k);
    return made;
}

} // namespace

void search_cells(const runner& cell) {
    const std::string gene = bench::genome("E.Coli", "MG1655-K12").substr(1000000, 100);
    const std::vector<search_case> cases{
        {"a barcode", "ACGGTCAT", 1},
        {"an adapter", "AGATCGGAAGAGC", 3},
        {"a primer", "GGATTAGATACCCTGGTAGTCCAC", 2},
        {"100 bases", gene, 10},
        {"a date", "[0-9]{4}-[0-9]{2}-[0-9]{2}", 2, "2024-03-17"},
        {"sciences", "(astro|geo|bio)log(y|ist|ical)", 1, "geologist"},
        {"a citation", "Shakes?peare?[ ,.]+[A-Z][a-z]+", 2, "Shakespeare, Ham"}};
    for (const search_case& each : cases) {
        for (const std::size_t length : {12U, 150U, 1000U, 10000U}) {
            for (const bool prepares : {false, true}) {
                if (!prepares || length <= 150) {
                    cell(prepares ? "search, prepared" : "search",
                         each.name + " in " + std::to_string(length) +
                             ", k = " + std::to_string(each.bound),
                         [&] {
                             return each.member.empty()
                                        ? searching(each.pattern, each, length, prepares)
                                        : searching(nm::regex{each.pattern}, each, length,
                                                    prepares);
                         });
                }
            }
        }
    }
}

} // namespace grid
