#include "comparison.hpp"
#include "data.hpp"
#include "regex_peers.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <string_view>

namespace nm = nearmatch;

namespace bench {
namespace {

const nm::weighted_cost weights{nm::substitution{3}, nm::insertion{2}, nm::deletion{2}};

template <class Costs>
answer all_ends(const nm::regex& pattern, std::string_view text, unsigned bound, const Costs& costs,
                const nm::options& settings) {
    answer all = 0;
    for (const auto& found : nm::search_ends(pattern, text, bound, costs, settings)) {
        all = digest(all, static_cast<std::int64_t>(found.end));
    }
    return all;
}

comparison beside_hyperscan(const std::string& name, double goal, const std::string& source,
                            const std::string& text, unsigned bound) {
    comparison row{name + ", k = " + std::to_string(bound), goal,
                   [pattern = nm::regex(source), &text, bound](const nm::options& settings) {
                       return all_ends(pattern, text, bound, nm::unit_cost{}, settings);
                   }};
    add_hyperscan_ends(row, source, text, bound);
    return row;
}

comparison beside_tre(const std::string& name, const std::string& source) {
    constexpr int bound = 4;
    const auto run = [=, pattern = nm::regex(source)](nm::options settings) {
        settings.by_line = true;
        const std::string& text = english();
        const auto ends = nm::search_ends(pattern, text, bound, weights, settings);
        answer all = 0;
        for (auto next = ends.begin(); next != ends.end();) {
            const std::size_t begin = text.rfind('\n', next->end - 1) + 1;
            const std::size_t end = text.find('\n', begin);
            std::int64_t least = bound;
            for (; next != ends.end() && next->end <= end; ++next) {
                least = std::min(least, next->cost);
            }
            all = digest(digest(all, static_cast<std::int64_t>(begin)), least);
        }
        return all;
    };
    comparison row{name + ", weighted, by line", 100, run};
    add_tre_lines(row, source, english(), bound);
    return row;
}

/// The first symbols of a passage, with a class in a loop for each of its spaces.
nm::regex passage(std::size_t symbols) {
    constexpr std::string_view words =
        "especially one of the several species of small animals which are found in the warmer "
        "parts of the world and whose form or structure is supposed to resemble that of a plant "
        "having many branches and leaves";
    std::string source;
    for (const char symbol : words.substr(0, symbols)) {
        source += symbol == ' ' ? "[ ,]+" : std::string{symbol};
    }
    return nm::regex(source);
}

/// A megabyte of English, in calls of `piece` bytes.
comparison each_engine(std::size_t symbols, unsigned edits, bool weighted, std::size_t piece) {
    const auto run = [=, pattern = passage(symbols)](nm::engine engine, std::size_t size) {
        answer all = 0;
        for (std::size_t at = 0; at < size; at += piece) {
            const auto text = std::string_view(english()).substr(at, std::min(piece, size));
            all += weighted ? all_ends(pattern, text, 2 * edits + 1, weights, {.engine = engine})
                            : all_ends(pattern, text, edits, nm::unit_cost{}, {.engine = engine});
        }
        return all;
    };
    comparison row{std::to_string(symbols) + " symbols, " +
                       (weighted ? "weights, k = " + std::to_string(2 * edits + 1)
                                 : "k = " + std::to_string(edits)) +
                       (piece < megabyte ? ", texts of " + std::to_string(piece) : ""),
                   0, nullptr};
    using enum nm::engine;
    for (const auto& [name, kind] : {std::pair{"sweep", sweep},
                                     {"bit_vector", bit_vector},
                                     {"four_russians", four_russians},
                                     {"lanes", lanes},
                                     {"pieces", pieces},
                                     {"automatic", automatic}}) {
        row.peers.push_back({name, [run, chosen = kind] { return run(chosen, megabyte); }});
        try {
            run(kind, 100);
        } catch (const nm::argument_error&) {
            row.peers.back().run = nullptr;
        }
    }
    return row;
}

} // namespace

void add_regex(comparisons& all) {
    // The primer 515F, for the 16S rRNA gene.
    all.push_back(beside_hyperscan("a degenerate primer in E. coli", 10,
                                   "GTG[CT]CAGC[AC]GCCGCGGTAA", genome("E.Coli", "MG1655-K12"), 2));
    for (const auto& [name, source] :
         {std::pair<std::string, std::string>{"a long word", "circumnavigation"},
          {"sciences", "(astro|geo|bio)log(y|ist|ical)"},
          {"a citation", "Shakes?peare?[ ,.]+[A-Z][a-z]+"}}) {
        for (const unsigned bound : {1U, 2U, 3U}) {
            all.push_back(beside_hyperscan(name + " in English", 1.5, source, english(), bound));
            all.back().family = "expressions in English";
        }
        all.push_back(beside_tre(name + " in English", source));
    }
}

void add_regex_engines(comparisons& all) {
    for (const bool weighted : {false, true}) {
        for (const auto& [symbols, edits] : {std::pair<std::size_t, unsigned>{10, 1},
                                             {10, 3},
                                             {30, 1},
                                             {30, 3},
                                             {30, 8},
                                             {200, 3},
                                             {200, 20}}) {
            all.push_back(each_engine(symbols, edits, weighted, megabyte));
        }
        for (const std::size_t piece : {100U, 400U, 2000U, 20000U}) {
            all.push_back(each_engine(30, 3, weighted, piece));
        }
    }
}

} // namespace bench
