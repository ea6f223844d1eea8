set(CLI11_BUILD_DOCS OFF CACHE BOOL "")
nearmatch_require(CLI11 CLIUtils/CLI11 v2.4.2)
nearmatch_require(nlohmann_json nlohmann/json v3.11.3)
nearmatch_require_zlib()

# The slowest files come first, so that they start first.
add_executable(nearmatch_cli
  cli/matcher.cpp cli/arguments.cpp cli/output.cpp cli/compare.cpp cli/search.cpp cli/files.cpp
  cli/records.cpp cli/symbols.cpp cli/main.cpp)
set_target_properties(nearmatch_cli PROPERTIES OUTPUT_NAME nearmatch)
target_link_libraries(nearmatch_cli PRIVATE
  nearmatch_program CLI11::CLI11 nlohmann_json::nlohmann_json ZLIB::ZLIB)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # It runs once, and optimising it would take a quarter of the build.
  set_source_files_properties(cli/arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()

foreach(example strings own_costs)
  add_executable(example_${example} ${example}.cpp)
  target_link_libraries(example_${example} PRIVATE nearmatch_program)
endforeach()
