set(CLI11_BUILD_DOCS OFF CACHE BOOL "")
nearmatch_require(CLI11 CLIUtils/CLI11 v2.4.2)
nearmatch_require(nlohmann_json nlohmann/json v3.11.3)
nearmatch_require(pugixml zeux/pugixml v1.14)
nearmatch_require_zlib()

# The slow files come first, so that they start first. The others are compiled as one unit.
set(slow_files cli/grammar_matcher.cpp cli/regular_matcher.cpp cli/string_matcher.cpp
  cli/block_matcher.cpp cli/language_comparer.cpp cli/arguments.cpp)
add_executable(nearmatch_cli ${slow_files}
  cli/block_search.cpp cli/blocks.cpp cli/compare.cpp cli/convert.cpp cli/cost_models.cpp
  cli/files.cpp cli/jflap.cpp cli/languages.cpp cli/line_blocks.cpp cli/main.cpp cli/numbers.cpp
  cli/operand_pair.cpp cli/operands.cpp cli/output.cpp cli/records.cpp cli/repair_output.cpp
  cli/repeats.cpp cli/report.cpp cli/search.cpp cli/symbols.cpp)
set_source_files_properties(${slow_files} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(nearmatch_cli PROPERTIES OUTPUT_NAME nearmatch
  UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(nearmatch_cli PRIVATE
  nearmatch_program nearmatch::compiled
  CLI11::CLI11 nlohmann_json::nlohmann_json pugixml::pugixml ZLIB::ZLIB)
# It runs once, and optimising it would take a quarter of the build.
set_source_files_properties(cli/arguments.cpp PROPERTIES COMPILE_OPTIONS "${unoptimised}")

foreach(example overview strings own_costs regex grammar languages blocks phase_transition
    nearest_word)
  add_executable(example_${example} ${example}.cpp)
  target_link_libraries(example_${example} PRIVATE nearmatch_program nearmatch::compiled)
  target_compile_options(example_${example} PRIVATE ${unoptimised})
endforeach()

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX GLOBAL)
if(MPI_CXX_FOUND)
  add_executable(example_all_pairs all_pairs.cpp)
  target_link_libraries(example_all_pairs PRIVATE nearmatch_program nearmatch::compiled MPI::MPI_CXX)
endif()
