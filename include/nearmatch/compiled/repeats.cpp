#include <nearmatch/repeats.hpp>
#define NEARMATCH_INSTANCE template
#include <nearmatch/compiled/repeats.inc>
