#include "alignments.hpp"
#include "comparison.hpp"
#include "data.hpp"
#include "peers.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace nm = nearmatch;

namespace bench {
namespace {

comparison affine(const std::string& name, double goal, const std::vector<string_pair>& pairs,
                  wfa_memory memory) {
    const nm::affine_cost costs{nm::substitution{4}, nm::gap_open{6}, nm::gap_extend{2}};
    comparison row = alignments("affine alignment, " + name, goal, pairs, costs);
    add_wfa_alignments(row, pairs, wfa_model::affine, memory);
    return row;
}

/// The query is the first in the file with at least so many residues, within a tenth.
comparison protein_search(std::size_t residues, bool one_by_one) {
    const auto& targets = proteins("DB");
    const std::string query = *std::find_if(
        proteins("QUERY").begin(), proteins("QUERY").end(), [&](const std::string& each) {
            return each.size() >= residues && each.size() <= residues + residues / 10;
        });
    const auto scores = [=, &targets](nm::options settings) {
        const nm::affine_cost costs{nm::blosum62, nm::gap_open{11}, nm::gap_extend{1}};
        settings.mode = nm::mode::local;
        if (!one_by_one) {
            const auto found = nm::distances(query, targets, costs, settings);
            return std::accumulate(found.begin(), found.end(), answer{0}, digest);
        }
        const auto ready = nm::prepare(query, costs, settings);
        answer all = 0;
        for (const std::string& each : targets) {
            all = digest(all, nm::distance(ready, each));
        }
        return all;
    };
    comparison row{"local BLOSUM62, " + std::to_string(query.size()) + " residues against " +
                       (one_by_one ? "one protein at a time" : "20,000 proteins"),
                   one_by_one ? 2.0 : 3.0, scores};
    add_parasail_scores(row, {query}, targets);
    return row;
}

comparison logarithmic_gaps() {
    const auto run = [pair = pylori(2000)](const nm::options& settings) {
        const nm::concave_cost costs{nm::substitution{4.0}, nm::log_gap{6, 2}};
        return digest(0,
                      std::llround(1e6 * nm::distance(pair.first, pair.second, costs, settings)));
    };
    return {"logarithmic gaps, 2,000 by 2,000",
            50,
            run,
            {{"our cubic recurrence", [run] { return run({.engine = nm::engine::cubic}); }}}};
}

} // namespace

void add_weighted(comparisons& all) {
    all.push_back(affine("S. aureus 30 kb", 2, {aureus(30000)}, wfa_memory::ultralow));
    all.push_back(affine("two other strains of it, 30 kb", 2,
                         {{genome("S.Aureus", "RF122").substr(0, 30000),
                           genome("S.Aureus", "USA300_FPR3757").substr(0, 30000)}},
                         wfa_memory::ultralow));
    all.push_back(affine("H. pylori 50 kb", 2, {pylori(50000)}, wfa_memory::ultralow));
    all.push_back(
        affine("10,000 reads of 150 bases at 2%", 1, reads(10000, 150, 0.02), wfa_memory::high));
    for (const std::size_t residues : {100U, 350U, 1000U}) {
        all.push_back(protein_search(residues, false));
        all.push_back(protein_search(residues, true));
    }
    all.push_back(logarithmic_gaps());
}

} // namespace bench
