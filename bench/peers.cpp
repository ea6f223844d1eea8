#include "peers.hpp"

#include <nearmatch/strings.hpp>

#ifdef NEARMATCH_HAVE_EDLIB
#include <edlib.h>
#endif
#ifdef NEARMATCH_HAVE_PARASAIL
#include <parasail.h>
#endif
#ifdef NEARMATCH_HAVE_WFA2
#include <bindings/cpp/WFAligner.hpp>
#endif

#include <cstdlib>
#include <memory>

namespace bench {
namespace {

[[maybe_unused]] int size_of(const std::string& text) {
    return static_cast<int>(text.size());
}

} // namespace

#ifdef NEARMATCH_HAVE_EDLIB
namespace {

answer run_edlib(answer so_far, const std::string& pattern, const std::string& text, int bound,
                 EdlibAlignMode mode, EdlibAlignTask task) {
    const EdlibAlignResult result =
        edlibAlign(pattern.data(), size_of(pattern), text.data(), size_of(text),
                   edlibNewAlignConfig(bound, mode, task, nullptr, 0));
    so_far = digest(so_far, result.editDistance);
    if (task == EDLIB_TASK_PATH) {
        // NOLINTNEXTLINE(*-no-malloc, *-owning-memory): edlib's contract
        std::free(
            edlibAlignmentToCigar(result.alignment, result.alignmentLength, EDLIB_CIGAR_EXTENDED));
    }
    for (int k = 0; mode == EDLIB_MODE_HW && k < result.numLocations; ++k) {
        so_far = digest(so_far, result.endLocations[k] + 1);
    }
    edlibFreeAlignResult(result);
    return so_far;
}

} // namespace

void add_edlib_distances(comparison& row, const std::vector<string_pair>& pairs) {
    row.peers.push_back({"edlib", [pairs] {
                             answer all = 0;
                             for (const auto& [a, b] : pairs) {
                                 all = run_edlib(all, a, b, -1, EDLIB_MODE_NW, EDLIB_TASK_DISTANCE);
                             }
                             return all;
                         }});
}

void add_edlib_distances(comparison& row, const std::string& pattern,
                         const std::vector<std::string>& texts) {
    row.peers.push_back({"edlib", [pattern, texts] {
                             answer all = 0;
                             for (const std::string& text : texts) {
                                 all = run_edlib(all, pattern, text, -1, EDLIB_MODE_NW,
                                                 EDLIB_TASK_DISTANCE);
                             }
                             return all;
                         }});
}

void add_edlib_alignment(comparison& row, const string_pair& pair) {
    row.peers.push_back({"edlib", [pair] {
                             return run_edlib(0, pair.first, pair.second, -1, EDLIB_MODE_NW,
                                              EDLIB_TASK_PATH);
                         }});
}

void add_edlib_search(comparison& row, const std::string& pattern, const std::string& text,
                      int bound) {
    row.peers.push_back({"edlib", [pattern, &text, bound] {
                             return run_edlib(0, pattern, text, bound, EDLIB_MODE_HW,
                                              EDLIB_TASK_DISTANCE);
                         }});
}
#else
void add_edlib_distances(comparison&, const std::vector<string_pair>&) {}
void add_edlib_distances(comparison&, const std::string&, const std::vector<std::string>&) {}
void add_edlib_alignment(comparison&, const string_pair&) {}
void add_edlib_search(comparison&, const std::string&, const std::string&, int) {}
#endif

#ifdef NEARMATCH_HAVE_WFA2
void add_wfa_alignments(comparison& row, const std::vector<string_pair>& pairs, wfa_model model,
                        wfa_memory memory) {
    const auto mode =
        memory == wfa_memory::high ? wfa::WFAligner::MemoryHigh : wfa::WFAligner::MemoryUltralow;
    std::shared_ptr<wfa::WFAligner> aligner;
    if (model == wfa_model::edit) {
        aligner = std::make_shared<wfa::WFAlignerEdit>(wfa::WFAligner::Alignment, mode);
    } else {
        aligner =
            std::make_shared<wfa::WFAlignerGapAffine>(4, 6, 2, wfa::WFAligner::Alignment, mode);
    }
    aligner->setHeuristicNone();
    row.peers.push_back(
        {memory == wfa_memory::high ? "WFA2" : "BiWFA", [pairs, aligner, model] {
             answer all = 0;
             for (const auto& [a, b] : pairs) {
                 aligner->alignEnd2End(a.data(), size_of(a), b.data(), size_of(b));
                 // BiWFA leaves the score unset, so the operations are priced.
                 const bool unit = model == wfa_model::edit;
                 std::int64_t cost = 0;
                 char* operations = nullptr;
                 int count = 0;
                 aligner->getAlignmentCigar(&operations, &count);
                 for (int k = 0; k < count; ++k) {
                     if (operations[k] != 'M') {
                         const bool opens = k == 0 || operations[k - 1] != operations[k];
                         cost += unit ? 1 : operations[k] == 'X' ? 4 : opens ? 8 : 2;
                     }
                 }
                 all = digest(all, cost);
             }
             return all;
         }});
}
#else
void add_wfa_alignments(comparison&, const std::vector<string_pair>&, wfa_model, wfa_memory) {}
#endif

#ifdef NEARMATCH_HAVE_PARASAIL
void add_parasail_scores(comparison& row, const std::vector<std::string>& queries,
                         const std::vector<std::string>& targets) {
    // parasail's own BLOSUM62 is an older edition, which differs in B, Z and X.
    const std::string letters(nearmatch::blosum62.letters().begin(),
                              nearmatch::blosum62.letters().end());
    const std::shared_ptr<parasail_matrix_t> matrix(parasail_matrix_create(letters.c_str(), 0, 0),
                                                    parasail_matrix_free);
    for (int a = 0; a <= size_of(letters); ++a) {
        for (int b = 0; b <= size_of(letters); ++b) {
            const auto letter = [&](int k) {
                return static_cast<char32_t>(letters[static_cast<std::size_t>(k)]);
            };
            parasail_matrix_set_value(matrix.get(), a, b,
                                      nearmatch::blosum62.score(letter(a), letter(b)));
        }
    }
    using profiler = parasail_profile_t* (*)(const char*, int, const parasail_matrix_t*);
    const auto add = [&](const char* name, profiler prepare, parasail_pfunction_t* score) {
        row.peers.push_back({name, [=, &targets] {
                                 answer all = 0;
                                 for (const std::string& query : queries) {
                                     parasail_profile_t* profile =
                                         prepare(query.data(), size_of(query), matrix.get());
                                     for (const std::string& target : targets) {
                                         parasail_result_t* result =
                                             score(profile, target.data(), size_of(target), 12, 1);
                                         all = digest(all, -parasail_result_get_score(result));
                                         parasail_result_free(result);
                                     }
                                     parasail_profile_free(profile);
                                 }
                                 return all;
                             }});
    };
    add("parasail, 8 bits first", parasail_profile_create_sat, parasail_sw_striped_profile_sat);
    add("parasail, 16 bits", parasail_profile_create_16, parasail_sw_striped_profile_16);
}
#else
void add_parasail_scores(comparison&, const std::vector<std::string>&,
                         const std::vector<std::string>&) {}
#endif

} // namespace bench
