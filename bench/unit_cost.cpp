#include "alignments.hpp"
#include "comparison.hpp"
#include "data.hpp"
#include "peers.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <iterator>
#include <numeric>

namespace nm = nearmatch;

namespace bench {
namespace {

/// edlib counts bytes, so words with other letters would have other answers.
std::vector<std::string> ascii_words() {
    std::vector<std::string> list;
    std::copy_if(words().begin(), words().end(), std::back_inserter(list),
                 [](const std::string& word) {
                     return std::all_of(word.begin(), word.end(),
                                        [](unsigned char byte) { return byte < 0x80; });
                 });
    return list;
}

comparison word_pairs() {
    const auto list = ascii_words();
    std::vector<string_pair> pairs;
    for (std::size_t k = 0; k < 100000; ++k) {
        pairs.emplace_back(list[k * 7919 % list.size()], list[k * 15485863 % list.size()]);
    }
    comparison row{"distance of two words, 100,000 pairs", 12,
                   [pairs](const nm::options& settings) {
                       answer all = 0;
                       for (const auto& [a, b] : pairs) {
                           all = digest(all, nm::distance(a, b, settings));
                       }
                       return all;
                   }};
    add_edlib_distances(row, pairs);
    return row;
}

comparison word_list() {
    const auto list = ascii_words();
    const std::string word = "recieve";
    comparison row{"one word against the word list", 80, [list, word](const nm::options& settings) {
                       const auto costs = nm::distances(word, list, settings);
                       return std::accumulate(costs.begin(), costs.end(), answer{0}, digest);
                   }};
    add_edlib_distances(row, word, list);
    return row;
}

comparison genomes(const std::string& name, const string_pair& pair) {
    comparison row = alignments("unit-cost alignment, " + name, 4, {pair}, nm::unit_cost{});
    add_edlib_alignment(row, pair);
    add_wfa_alignments(row, {pair}, wfa_model::edit, wfa_memory::ultralow);
    return row;
}

comparison primer() {
    // Part of the 16S rRNA gene, with two bases changed.
    const std::string pattern = "AGAGTTTGATCCTGGCTCAGGTTG";
    const std::string& text = genome("E.Coli", "MG1655-K12");
    comparison row{
        "a 24-base primer in E. coli, k = 3", 15, [pattern, &text](const nm::options& settings) {
            const auto ends = nm::search_ends(pattern, text, 3, settings);
            std::int64_t least = -1;
            for (const auto& found : ends) {
                least = least < 0 ? found.cost : std::min(least, found.cost);
            }
            answer all = digest(0, least);
            for (const auto& found : ends) {
                all = found.cost == least ? digest(all, static_cast<std::int64_t>(found.end)) : all;
            }
            return all;
        }};
    add_edlib_search(row, pattern, text, 3);
    return row;
}

} // namespace

void add_unit_cost(comparisons& all) {
    all.push_back(word_pairs());
    all.push_back(word_list());
    all.push_back(genomes("S. aureus 30 kb", aureus(30000)));
    all.push_back(genomes("H. pylori 50 kb", pylori(50000)));
    all.push_back(genomes("S. aureus 500 kb", aureus(500000)));
    all.push_back(primer());
}

} // namespace bench
