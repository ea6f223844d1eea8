// Context-free grammars as patterns, with every verb on them.
#pragma once

#include <nearmatch/core/hide_macros.inc>

// A compiler lists the includes that lead to a message, so this one comes first.
#include <nearmatch/core/slip.hpp>

#include <nearmatch/grammar/context_free_grammar.hpp>
#include <nearmatch/grammar/derivation.hpp>
#include <nearmatch/grammar/draw_tree.hpp>
#include <nearmatch/grammar/phrase.hpp>
#include <nearmatch/grammar/run/prepared_grammar.hpp>
#include <nearmatch/render/edit_report.hpp>
#include <nearmatch/strings.hpp>
#include <nearmatch/verbs/repairs.hpp>

#ifdef NEARMATCH_COMPILED
#define NEARMATCH_INSTANCE extern template
#include <nearmatch/compiled/grammar.inc>
#endif

#include <nearmatch/core/show_macros.inc>
