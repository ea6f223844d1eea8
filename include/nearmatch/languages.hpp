// Distances between two languages and within one, pushdown automata, and the AT&T text format.
#pragma once

#include <nearmatch/core/hide_macros.inc>

// A compiler lists the includes that lead to a message, so this one comes first.
#include <nearmatch/core/slip.hpp>

#include <nearmatch/grammar.hpp>
#include <nearmatch/language/alignment_pda.hpp>
#include <nearmatch/language/att.hpp>
#include <nearmatch/language/language_alignment.hpp>
#include <nearmatch/language/pushdown_automaton.hpp>
#include <nearmatch/language/run/language_pair.hpp>
#include <nearmatch/language/to_dot.hpp>
#include <nearmatch/regex.hpp>
#include <nearmatch/verbs/inner_distance.hpp>

#ifdef NEARMATCH_COMPILED
#define NEARMATCH_INSTANCE extern template
#include <nearmatch/compiled/languages.inc>
#endif

#include <nearmatch/core/show_macros.inc>
