# Adds the target nearmatch::compiled, for the project itself and for an installed package.
#
# The engines are built from source in the user's own build, so they get the user's compiler and
# flags, and only if something links them.
function(nearmatch_add_compiled include_dir)
  if(TARGET nearmatch::compiled OR NOT CMAKE_CXX_COMPILER_LOADED)
    return()
  endif()
  set(sources grammar strings regex languages blocks repeats)
  list(TRANSFORM sources REPLACE .+ "${include_dir}/nearmatch/compiled/\\0.cpp")
  add_library(nearmatch_compiled STATIC EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(nearmatch_compiled PUBLIC nearmatch::nearmatch)
  target_compile_definitions(nearmatch_compiled PUBLIC NEARMATCH_COMPILED)
  set_target_properties(nearmatch_compiled PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # Unlike an alias, an imported target may be a dependency of a library that the user exports.
  add_library(nearmatch::compiled INTERFACE IMPORTED GLOBAL)
  target_link_libraries(nearmatch::compiled INTERFACE nearmatch_compiled)
endfunction()
