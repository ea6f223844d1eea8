#include <nearmatch/grammar.hpp>
#define NEARMATCH_INSTANCE template
#include <nearmatch/compiled/grammar.inc>
