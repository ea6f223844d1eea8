#include <nearmatch/regex.hpp>
#define NEARMATCH_INSTANCE template
#include <nearmatch/compiled/regex.inc>
