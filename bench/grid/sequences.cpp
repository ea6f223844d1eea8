// Reads of E. coli and pairs of proteins, beside the fastest aligner for each cell.
#include "peers.hpp"

#include <nearmatch/strings.hpp>

#include <benchmark/benchmark.h>

#include <random>

namespace grid {
namespace {

namespace nm = nearmatch;

using pair_source = std::function<std::vector<string_pair>(bool flanks)>;

template <class Costs>
void model_cells(const runner& cell, const std::string& name, const pair_source& source,
                 scoring prices, const Costs& costs) {
    for (const auto& [label, each_mode] : {std::pair{", global", nm::mode::global},
                                           {", infix", nm::mode::infix},
                                           {", local", nm::mode::local}}) {
        const nm::mode kind = each_mode;
        const bool rewards = prices.reward > 0 || prices.mismatch == 0;
        // Without a reward the best local alignment is empty, and with two lines no peer has one.
        if (kind == nm::mode::local ? !rewards || prices.long_open > 0
                                    : kind == nm::mode::infix && rewards && prices.long_open > 0) {
            continue;
        }
        for (const bool aligns : {false, true}) {
            cell(aligns ? "sequences, align" : "sequences, score", name + label, [&] {
                const std::vector<string_pair> pairs = source(kind != nm::mode::global);
                contest made{pairs.size(),
                             each_pair("nearmatch", pairs,
                                       [=](const std::string& a, const std::string& b) {
                                           if (!aligns) {
                                               return nm::distance(a, b, costs, {.mode = kind});
                                           }
                                           const auto aligned =
                                               nm::align(a, b, costs, {.mode = kind});
                                           benchmark::DoNotOptimize(aligned.runs.data());
                                           return aligned.cost;
                                       }),
                             {}};
                add_aligners(made, pairs, prices, kind, aligns);
                return made;
            });
        }
    }
}

/// With flanks, the text has a quarter more on each side.
std::vector<string_pair> reads(std::size_t length, int percent, bool flanks) {
    std::vector<string_pair> pairs =
        bench::reads(std::max<std::size_t>(8000 / length, 1), length, percent / 100.0);
    const std::string& other = bench::genome("E.Coli", "MG1655-K12");
    for (std::size_t k = 0; flanks && k < pairs.size(); ++k) {
        pairs[k].second = other.substr(k * length, length / 4) + pairs[k].second +
                          other.substr(k * length + length / 2, length / 4);
    }
    return pairs;
}

/// Proteins of about this length. A relative has 30% of its residues changed, and a few gaps.
std::vector<string_pair> proteins(std::size_t length, bool related) {
    const std::string_view residues = "ACDEFGHIKLMNPQRSTVWY";
    std::mt19937_64 random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp): runs must be comparable
    strings fitting;
    for (const std::string& each : bench::proteins("DB")) {
        if (each.size() >= length && each.size() <= length * 5 / 4 &&
            each.find_first_not_of(residues) == std::string::npos) {
            fitting.push_back(each);
        }
    }
    std::vector<string_pair> pairs(8000 / length);
    for (auto& [a, b] : pairs) {
        a = fitting[random() % fitting.size()];
        b = related ? a : fitting[random() % fitting.size()];
        for (std::size_t edits = related ? length * 3 / 10 : 0; edits > 0; --edits) {
            const std::size_t kind = random() % 20;
            b.replace(random() % b.size(), kind == 0 ? 4 : 1, kind == 1 ? 4 : 1,
                      residues[random() % residues.size()]);
        }
    }
    return pairs;
}

auto one_line(scoring p) {
    return nm::affine_cost{nm::substitution{p.mismatch, nm::match_cost{-p.reward}},
                           nm::gap_open{p.open}, nm::gap_extend{p.extend}};
}

auto two_lines(scoring p) {
    return nm::concave_cost{
        nm::substitution{p.mismatch, nm::match_cost{-p.reward}},
        nm::piecewise_gap<int>{{p.open, p.extend}, {p.long_open, p.long_extend}}};
}

} // namespace

void sequence_cells(const runner& cell) {
    for (const std::size_t length : {50U, 150U, 1000U, 10000U}) {
        for (const int percent : {1, 5, 15}) {
            const std::string name =
                std::to_string(length) + " bases at " + std::to_string(percent) + "%, ";
            const pair_source source = [=](bool flanks) { return reads(length, percent, flanks); };
            model_cells(cell, name + "unit", source, {0, 1, 0, 1}, nm::unit_cost{});
            for (const scoring p : {scoring{0, 4, 6, 2}, scoring{2, 4, 4, 2}}) {
                const std::string reward = p.reward > 0 ? " with a reward" : "";
                const scoring longer{p.reward, p.mismatch, p.open, p.extend, 24, 1};
                model_cells(cell, (name + "affine").append(reward), source, p, one_line(p));
                model_cells(cell, (name + "two lines").append(reward), source, longer,
                            two_lines(longer));
            }
        }
    }
    for (const std::size_t length : {100U, 400U, 1500U}) {
        for (const bool related : {true, false}) {
            model_cells(
                cell,
                std::to_string(length) + (related ? " residues, related" : " residues, unrelated"),
                [=](bool) { return proteins(length, related); }, {0, 0, 11, 1},
                nm::affine_cost{nm::blosum62, nm::gap_open{11}, nm::gap_extend{1}});
        }
    }
}

} // namespace grid
