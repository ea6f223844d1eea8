#include <nearmatch/strings.hpp>
#define NEARMATCH_INSTANCE template
#include <nearmatch/compiled/strings.inc>
