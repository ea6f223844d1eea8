#include <nearmatch/blocks.hpp>
#define NEARMATCH_INSTANCE template
#include <nearmatch/compiled/blocks.inc>
