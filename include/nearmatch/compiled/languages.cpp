#include <nearmatch/languages.hpp>
#define NEARMATCH_INSTANCE template
#include <nearmatch/compiled/languages.inc>
