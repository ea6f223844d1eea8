// Strings as patterns: every verb on them, and the cost models. The other entry headers include
// this one.
#pragma once

#include <nearmatch/core/hide_macros.inc>

// A compiler lists the includes that lead to a message, so this one comes first.
#include <nearmatch/core/slip.hpp>

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/core/bounded.hpp>
#include <nearmatch/core/bounded_list.hpp>
#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/core/error.hpp>
#include <nearmatch/core/match.hpp>
#include <nearmatch/core/min_similarity.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/stage.hpp>
#include <nearmatch/core/symbol_set.hpp>
#include <nearmatch/core/unicode.hpp>
#include <nearmatch/core/version.hpp>
#include <nearmatch/cost/accent_blind.hpp>
#include <nearmatch/cost/blosum_builder.hpp>
#include <nearmatch/cost/case_blind.hpp>
#include <nearmatch/cost/check.hpp>
#include <nearmatch/cost/gap.hpp>
#include <nearmatch/cost/iupac.hpp>
#include <nearmatch/cost/matrices.hpp>
#include <nearmatch/cost/matrix.hpp>
#include <nearmatch/cost/matrix_reader.hpp>
#include <nearmatch/cost/models.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/cost/price_list.hpp>
#include <nearmatch/cost/substitution.hpp>
#include <nearmatch/render/layout.hpp>
#include <nearmatch/render/sam.hpp>
#include <nearmatch/sets/pattern_set.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/search/knuth_morris_pratt.hpp>
#include <nearmatch/verbs/align.hpp>
#include <nearmatch/verbs/align_match.hpp>
#include <nearmatch/verbs/contains.hpp>
#include <nearmatch/verbs/distance.hpp>
#include <nearmatch/verbs/distance_matrix.hpp>
#include <nearmatch/verbs/distances.hpp>
#include <nearmatch/verbs/prepare.hpp>
#include <nearmatch/verbs/search.hpp>
#include <nearmatch/verbs/search_best.hpp>
#include <nearmatch/verbs/search_both_strands.hpp>
#include <nearmatch/verbs/search_each.hpp>
#include <nearmatch/verbs/search_stream.hpp>
#include <nearmatch/verbs/similarity.hpp>

#ifdef NEARMATCH_COMPILED
#define NEARMATCH_INSTANCE extern template
#include <nearmatch/compiled/strings.inc>
#endif

#include <nearmatch/core/show_macros.inc>
