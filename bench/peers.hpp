// The other libraries, each with its best exact settings. One that is not installed adds no peer.
#pragma once

#include "comparison.hpp"
#include "data.hpp"

#include <string>
#include <vector>

namespace bench {

void add_edlib_distances(comparison& row, const std::vector<string_pair>& pairs);
void add_edlib_distances(comparison& row, const std::string& pattern,
                         const std::vector<std::string>& texts);
void add_edlib_alignment(comparison& row, const string_pair& pair);
/// edlib reports only the ends of least cost, so the answer is those and that cost.
void add_edlib_search(comparison& row, const std::string& pattern, const std::string& text,
                      int bound);

enum class wfa_model { edit, affine };
enum class wfa_memory { high, ultralow };
/// Affine is mismatch 4, open 6, extend 2.
void add_wfa_alignments(comparison& row, const std::vector<string_pair>& pairs, wfa_model model,
                        wfa_memory memory);

/// Local BLOSUM62 scores; a gap of h costs 11 + h.
void add_parasail_scores(comparison& row, const std::vector<std::string>& queries,
                         const std::vector<std::string>& targets);

} // namespace bench
