// Block edit distance, and its pictures.
#pragma once

#include <nearmatch/core/hide_macros.inc>

// A compiler lists the includes that lead to a message, so this one comes first.
#include <nearmatch/core/slip.hpp>

#include <nearmatch/blocks/block_matching.hpp>
#include <nearmatch/blocks/dot_picture.hpp>
#include <nearmatch/blocks/dot_plot.hpp>
#include <nearmatch/blocks/ribbons.hpp>
#include <nearmatch/strings.hpp>
#include <nearmatch/verbs/block_edit.hpp>

#ifdef NEARMATCH_COMPILED
#define NEARMATCH_INSTANCE extern template
#include <nearmatch/compiled/blocks.inc>
#endif

#include <nearmatch/core/show_macros.inc>
