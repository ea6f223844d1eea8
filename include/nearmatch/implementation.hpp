// The engines, compiled once for a whole program. Define NEARMATCH_COMPILED in every file, and
// include this in just one. The CMake target nearmatch::compiled does the same.
#pragma once

#include <nearmatch/core/hide_macros.inc>

#include <nearmatch/compiled/blocks.cpp>
#include <nearmatch/compiled/grammar.cpp>
#include <nearmatch/compiled/languages.cpp>
#include <nearmatch/compiled/regex.cpp>
#include <nearmatch/compiled/repeats.cpp>
#include <nearmatch/compiled/strings.cpp>

#include <nearmatch/core/show_macros.inc>
