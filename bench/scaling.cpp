// How the time changes with a second thread, and with ten times the input.
#include "comparison.hpp"
#include "data.hpp"

#include <nearmatch/nearmatch.hpp>

#include <numeric>
#include <span>
#include <string_view>

namespace nm = nearmatch;

namespace bench {
namespace {

/// Does so many tenths of its work.
using workload = std::function<answer(std::size_t tenths, const nm::options&)>;

template <class Costs>
workload batch(const std::string& query, const std::vector<std::string>& texts, const Costs& costs,
               nm::mode mode) {
    return [=, &texts](std::size_t tenths, nm::options settings) {
        settings.mode = mode;
        const auto found = nm::distances(query, std::span(texts).first(texts.size() * tenths / 10),
                                         costs, settings);
        return std::accumulate(found.begin(), found.end(), answer{0}, digest);
    };
}

template <class Pattern>
workload searching(const Pattern& pattern, const std::string& text, int bound) {
    return [=, &text](std::size_t tenths, const nm::options& settings) {
        const auto part = std::string_view(text).substr(0, text.size() * tenths / 10);
        return static_cast<answer>(nm::search_ends(pattern, part, bound, settings).size());
    };
}

template <class Costs>
workload aligning(const string_pair& pair, const Costs& costs) {
    return [=](std::size_t tenths, const nm::options& settings) {
        const std::size_t size = pair.first.size() * tenths / 10;
        return static_cast<answer>(
            nm::align(pair.first.substr(0, size), pair.second.substr(0, size), costs, settings)
                .cost);
    };
}

} // namespace

std::vector<target> scaling_targets() {
    std::vector<target> all;
    const auto add = [&](const std::string& name, const workload& run, bool threads) {
        const peer whole{name, [run] { return run(10, {}); }};
        all.push_back({name + ", ten times the size",
                       "",
                       {name + ", a tenth", [run] { return run(1, {}); }},
                       {whole}});
        if (threads) {
            const peer two{name + ", two threads", [run] { return run(10, {.threads = 2}); }};
            all.push_back({two.name, "1.7", whole, {two}, true});
        }
    };
    const nm::affine_cost protein{nm::blosum62, nm::gap_open{11}, nm::gap_extend{1}};
    const nm::affine_cost dna{nm::substitution{4}, nm::gap_open{6}, nm::gap_extend{2}};
    const std::string& coli = genome("E.Coli", "MG1655-K12");
    add("20,000 proteins",
        batch(proteins("QUERY").front(), proteins("DB"), protein, nm::mode::local), true);
    add("100 bases in E. coli, k = 25", searching(coli.substr(megabyte, 100), coli, 25), true);
    add("sciences in English, k = 3",
        searching(nm::regex("(astro|geo|bio)log(y|ist|ical)"), english(), 3), true);
    add("unit-cost alignment of 50 kb", aligning(pylori(50000), nm::unit_cost{}), false);
    add("affine alignment of 50 kb", aligning(pylori(50000), dna), false);
    return all;
}

} // namespace bench
