// Regular expressions, automata and motif chains as patterns, with every verb on them.
#pragma once

#include <nearmatch/core/hide_macros.inc>

// A compiler lists the includes that lead to a message, so this one comes first.
#include <nearmatch/core/slip.hpp>

#include <nearmatch/automata/automaton.hpp>
#include <nearmatch/automata/operations.hpp>
#include <nearmatch/automata/regular_alignment.hpp>
#include <nearmatch/automata/run/prepared_regular.hpp>
#include <nearmatch/automata/to_dot.hpp>
#include <nearmatch/regex/motif_chain.hpp>
#include <nearmatch/regex/regex_options.hpp>
#include <nearmatch/regex/regular_expression.hpp>
#include <nearmatch/render/edit_report.hpp>
#include <nearmatch/sets/compile/regular_letters.hpp>
#include <nearmatch/strings.hpp>

#ifdef NEARMATCH_COMPILED
#define NEARMATCH_INSTANCE extern template
#include <nearmatch/compiled/regex.inc>
#endif

#include <nearmatch/core/show_macros.inc>
