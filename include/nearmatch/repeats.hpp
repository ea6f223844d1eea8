// Approximate tandem repeats.
#pragma once

#include <nearmatch/core/config.hpp>

#include <nearmatch/repeats/tandem_repeat.hpp>
#include <nearmatch/strings.hpp>
#include <nearmatch/verbs/tandem_repeats.hpp>
