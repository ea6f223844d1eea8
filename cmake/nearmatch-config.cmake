# What find_package(nearmatch) reads.
include("${CMAKE_CURRENT_LIST_DIR}/nearmatch-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/nearmatch-compiled.cmake")
get_target_property(nearmatch_include_dir nearmatch::nearmatch INTERFACE_INCLUDE_DIRECTORIES)
nearmatch_add_compiled("${nearmatch_include_dir}")
unset(nearmatch_include_dir)
