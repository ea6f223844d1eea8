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
#ifdef NEARMATCH_HAVE_KSW2
#include <ksw2.h>
#endif

#include <cstdlib>
#include <memory>

namespace grid {
namespace {

using nearmatch::mode;

struct alignment_task {
    const std::vector<string_pair>* pairs;
    scoring prices;
    mode kind;
    bool aligns;
};

[[maybe_unused]] int length_of(const std::string& text) {
    return static_cast<int>(text.size());
}

#ifdef NEARMATCH_HAVE_EDLIB
side edlib(const std::vector<string_pair>& pairs, EdlibAlignConfig config) {
    return each_pair("edlib", pairs, [config](const std::string& a, const std::string& b) {
        const EdlibAlignResult result =
            edlibAlign(a.data(), length_of(a), b.data(), length_of(b), config);
        const int cost = result.editDistance < 0 ? config.k + 1 : result.editDistance;
        edlibFreeAlignResult(result);
        return cost;
    });
}
#endif

#ifdef NEARMATCH_HAVE_WFA2
side wfa2(const alignment_task& task) {
    const scoring p = task.prices;
    const auto scope = task.aligns ? wfa::WFAligner::Alignment : wfa::WFAligner::Score;
    std::shared_ptr<wfa::WFAligner> aligner;
    if (p.open == 0) {
        aligner = std::make_shared<wfa::WFAlignerEdit>(scope);
    } else if (p.long_open == 0) {
        aligner = std::make_shared<wfa::WFAlignerGapAffine>(-p.reward, p.mismatch, p.open, p.extend,
                                                            scope);
    } else {
        aligner = std::make_shared<wfa::WFAlignerGapAffine2Pieces>(
            -p.reward, p.mismatch, p.open, p.extend, p.long_open, p.long_extend, scope);
    }
    aligner->setHeuristicNone();
    return each_pair("WFA2", *task.pairs,
                     [aligner, p, global = task.kind == mode::global](const std::string& a,
                                                                      const std::string& b) {
                         global
                             ? aligner->alignEnd2End(a.data(), length_of(a), b.data(), length_of(b))
                             : aligner->alignEndsFree(a.data(), length_of(a), 0, 0, b.data(),
                                                      length_of(b), length_of(b), length_of(b));
                         return p.open == 0 ? aligner->getAlignmentScore()
                                            : -aligner->getAlignmentScore();
                     });
}
#endif

#ifdef NEARMATCH_HAVE_PARASAIL
/// Its own BLOSUM62 differs from NCBI's only in B, Z and X, which the grid's proteins lack.
void add_parasail(contest& to, const alignment_task& task) {
    const scoring p = task.prices;
    const std::shared_ptr<parasail_matrix_t> dna(
        parasail_matrix_create("ACGT", p.reward, -p.mismatch), parasail_matrix_free);
    const std::string stem = std::string(task.kind == mode::global  ? "nw"
                                         : task.kind == mode::infix ? "sg_dx"
                                                                    : "sw") +
                             (task.aligns ? "_trace_" : "_");
    // 16 bits would overflow in the gaps along the edges of a long global table.
    const bool wide = task.kind != mode::local && (*task.pairs)[0].first.size() > 5000;
    for (const char* variant : wide ? std::vector{"striped_32", "scan_32"}
                               : task.kind == mode::local
                                   ? std::vector{"striped_sat", "striped_16", "scan_16"}
                                   : std::vector{"striped_16", "scan_16"}) {
        parasail_function_t* const function = parasail_lookup_function((stem + variant).c_str());
        to.peers.push_back(
            each_pair("parasail " + std::string(variant), *task.pairs,
                      [=, aligns = task.aligns](const std::string& a, const std::string& b) {
                          const parasail_matrix_t* const matrix =
                              p.mismatch == 0 ? parasail_matrix_lookup("blosum62") : dna.get();
                          parasail_result_t* const result =
                              function(a.data(), length_of(a), b.data(), length_of(b),
                                       p.open + p.extend, p.extend, matrix);
                          if (aligns) {
                              parasail_cigar_free(parasail_result_get_cigar(
                                  result, a.data(), length_of(a), b.data(), length_of(b), matrix));
                          }
                          const int score = parasail_result_get_score(result);
                          parasail_result_free(result);
                          return -score;
                      }));
    }
}
#endif

#ifdef NEARMATCH_HAVE_KSW2
side ksw2(const alignment_task& task) {
    std::vector<string_pair> coded = *task.pairs;
    for (auto& [a, b] : coded) {
        for (std::string* each : {&a, &b}) {
            for (char& base : *each) {
                base = static_cast<char>(std::string_view("ACGT").find(base));
            }
        }
    }
    const auto narrow = [](int value) { return static_cast<std::int8_t>(value); };
    const scoring p = task.prices;
    std::array<std::int8_t, 25> scores{};
    for (std::size_t k = 0; k < scores.size(); ++k) {
        scores[k] = narrow(k % 6 == 0 ? p.reward : -p.mismatch);
    }
    const int flags = KSW_EZ_APPROX_MAX | (task.aligns ? 0 : KSW_EZ_SCORE_ONLY);
    return each_pair("ksw2", coded, [=](const std::string& a, const std::string& b) {
        const auto bases = [](const std::string& text) {
            return static_cast<const std::uint8_t*>(static_cast<const void*>(text.data()));
        };
        ksw_extz_t result{};
        p.long_open == 0
            ? ksw_extz2_sse(nullptr, length_of(a), bases(a), length_of(b), bases(b), 5,
                            scores.data(), narrow(p.open), narrow(p.extend), -1, -1, 0, flags,
                            &result)
            : ksw_extd2_sse(nullptr, length_of(a), bases(a), length_of(b), bases(b), 5,
                            scores.data(), narrow(p.open), narrow(p.extend), narrow(p.long_open),
                            narrow(p.long_extend), -1, -1, 0, flags, &result);
        std::free(result.cigar); // NOLINT(*-no-malloc, *-owning-memory): ksw2's contract
        return -result.score;
    });
}
#endif

} // namespace

void add_aligners([[maybe_unused]] contest& to, const std::vector<string_pair>& pairs,
                  scoring prices, mode kind, bool aligns) {
    [[maybe_unused]] const alignment_task task{&pairs, prices, kind, aligns};
    [[maybe_unused]] const bool dna = prices.mismatch > 0;
#ifdef NEARMATCH_HAVE_EDLIB
    if (prices.open == 0) {
        to.peers.push_back(
            edlib(pairs,
                  edlibNewAlignConfig(-1, kind == mode::global ? EDLIB_MODE_NW : EDLIB_MODE_HW,
                                      aligns ? EDLIB_TASK_PATH : EDLIB_TASK_DISTANCE, nullptr, 0)));
    }
#endif
#ifdef NEARMATCH_HAVE_WFA2
    // Its free ends are left to the models without a reward, where they need no shift of the
    // prices.
    if (dna && (kind == mode::global || prices.reward == 0)) {
        to.peers.push_back(wfa2(task));
    }
#endif
#ifdef NEARMATCH_HAVE_PARASAIL
    if (prices.open > 0 && prices.long_open == 0) {
        add_parasail(to, task);
    }
#endif
#ifdef NEARMATCH_HAVE_KSW2
    if (dna && prices.open > 0 && kind == mode::global) {
        to.peers.push_back(ksw2(task));
    }
#endif
}

void add_edlib_search([[maybe_unused]] contest& to,
                      [[maybe_unused]] const std::vector<string_pair>& pairs,
                      [[maybe_unused]] int bound) {
#ifdef NEARMATCH_HAVE_EDLIB
    to.peers.push_back(
        edlib(pairs, edlibNewAlignConfig(bound, EDLIB_MODE_HW, EDLIB_TASK_LOC, nullptr, 0)));
#endif
}

} // namespace grid
