// Five everyday jobs on sequences.
#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

namespace nm = nearmatch;

int main() {
    const std::string read = "TTGGCAAATTGCCTGTAATCCAGATCGG";

    // The best barcode at the start of a read.
    const nm::pattern_set barcodes{"ACGTACGTAC", "TTGGCCAATT", "TTGGCCAATA"};
    const auto tags = nm::search(barcodes, read, 2, {.mode = nm::mode::prefix});
    const auto cost_of = [](const auto& m) { return m.cost; };
    if (const auto tag = std::ranges::min_element(tags, {}, cost_of); tag != tags.end()) {
        std::cout << "barcode " << tag->pattern << ", cost " << tag->cost << '\n';
    }

    // An adapter that may hang over the 3' end.
    const nm::weighted_cost scores{nm::substitution{2, nm::match_cost{-1}}, nm::insertion{3},
                                   nm::deletion{3}};
    const nm::end_set ends{.pattern_end = true, .text_begin = true, .text_end = true};
    if (const auto adapter = nm::align("AGATCGGAAGAGC", read, -5, scores, {.free_ends = ends})) {
        std::cout << "keep " << read.substr(0, adapter->text_begin) << '\n';
    }

    // The best hits of a protein. Only those are aligned.
    const nm::affine_cost blast{nm::blosum62, nm::gap_open{11}, nm::gap_extend{1}};
    const auto query = nm::prepare("HGKKVADALTNAV", blast, {.mode = nm::mode::local});
    const std::vector<std::string> proteins{"MVLSPADKTNV", "AHGKKVLGAFSDGL", "GHGKKVADALTNAVAH"};
    for (const auto& hit : nm::nearest(query, proteins, 2)) {
        std::cout << "protein " << hit.index << ' ' << nm::align(query, proteins[hit.index]).cigar()
                  << '\n';
    }

    // The sites of a guide on both strands, with up to two mismatches and a whole PAM, as SAM.
    const std::string genome = "TTAGCCTGTAATCCCAGCTTAGGGTTAGGGTTCGGGTTAGGGTTAGGGTTAGGGCAT";
    const std::string guide = "GCTGGGTTTACNGG";
    const nm::pattern_set strands{guide, nm::reverse_complement(guide)};
    const nm::weighted_cost mismatches{nm::iupac_pattern{}, nm::insertion{nm::forbidden},
                                       nm::deletion{nm::forbidden}};
    auto sites = nm::search(strands, genome, 2, mismatches, {.overlapping = true});
    std::erase_if(sites, [&](const auto& m) {
        return m.pattern == 0 ? genome.substr(m.end - 2, 2) != "GG"
                              : genome.substr(m.begin, 2) != "CC";
    });
    std::ranges::stable_sort(sites, {}, cost_of);
    for (const auto& m : sites) {
        const nm::mapping_options how{.reverse = m.pattern == 1,
                                      .secondary = &m != sites.data(),
                                      .tied = sites.size() > 1 && sites[1].cost == m.cost};
        std::cout << nm::to_sam(nm::align_match(strands, genome, m, mismatches), {"guide", guide},
                                {"chr", genome}, how);
    }

    // Its tandem repeats, one for each locus.
    for (const auto& locus : nm::repeat_loci(genome)) {
        std::cout << locus.consensus << " from " << locus.begin << " to " << locus.end << '\n';
    }
}
