// Approximate tandem repeats.
#pragma once

#include <nearmatch/core/hide_macros.inc>

// A compiler lists the includes that lead to a message, so this one comes first.
#include <nearmatch/core/slip.hpp>

#include <nearmatch/repeats/repeat_locus.hpp>
#include <nearmatch/repeats/tandem_repeat.hpp>
#include <nearmatch/strings.hpp>
#include <nearmatch/verbs/repeat_loci.hpp>
#include <nearmatch/verbs/tandem_repeats.hpp>

#ifdef NEARMATCH_COMPILED
#define NEARMATCH_INSTANCE extern template
#include <nearmatch/compiled/repeats.inc>
#endif

#include <nearmatch/core/show_macros.inc>
