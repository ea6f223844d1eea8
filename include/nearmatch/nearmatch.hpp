// nearmatch: approximate matching. This header brings in the whole library.
#pragma once

#include <nearmatch/blocks.hpp>
#include <nearmatch/grammar.hpp>
#include <nearmatch/languages.hpp>
#include <nearmatch/regex.hpp>
#include <nearmatch/repeats.hpp>
#include <nearmatch/strings.hpp>
