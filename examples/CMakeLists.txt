set(CLI11_BUILD_DOCS OFF CACHE BOOL "")
nearmatch_require(CLI11 CLIUtils/CLI11 v2.4.2)
nearmatch_require(nlohmann_json nlohmann/json v3.11.3)
nearmatch_require(pugixml zeux/pugixml v1.14)
nearmatch_require_compression()
nearmatch_require_utf8proc()

# Two units and one more file, so that the headers are read just three times.
add_library(cli_matchers OBJECT cli/bridge/grammar_matcher.cpp cli/bridge/regular_matcher.cpp
  cli/bridge/block_matcher.cpp cli/bridge/language_comparer.cpp)
add_executable(nearmatch_cli cli/arguments/arguments.cpp cli/input/bare_sequence.cpp cli/commands/block_search.cpp
  cli/commands/blocks.cpp cli/commands/compare.cpp cli/input/compression.cpp cli/commands/convert.cpp cli/bridge/cost_models.cpp
  cli/input/directory_walk.cpp cli/input/encodings.cpp cli/input/files.cpp cli/input/flat_files.cpp cli/input/format_guess.cpp
  cli/patterns/grammar_file.cpp cli/patterns/grammar_hints.cpp cli/arguments/hints.cpp cli/patterns/jflap.cpp cli/patterns/kept_symbols.cpp
  cli/patterns/languages.cpp cli/input/line_blocks.cpp cli/main.cpp cli/output/mapping_writer.cpp cli/output/messages.cpp
  cli/patterns/normal_expression.cpp cli/text/normaliser.cpp cli/arguments/numbers.cpp cli/commands/operand_pair.cpp cli/arguments/operands.cpp
  cli/commands/optional_line_end.cpp cli/output/output.cpp cli/commands/pair_printer.cpp cli/patterns/pattern_file.cpp
  cli/text/plain_text.cpp cli/patterns/price_file.cpp cli/input/records.cpp cli/arguments/refusals.cpp cli/output/repair_output.cpp
  cli/output/repaired_file.cpp cli/commands/repeats.cpp cli/output/report.cpp cli/commands/search.cpp cli/bridge/searchers.cpp
  cli/commands/sequence_checks.cpp cli/input/source_reader.cpp cli/bridge/string_matcher.cpp cli/text/symbols.cpp
  cli/patterns/word_list.cpp)
set_target_properties(cli_matchers nearmatch_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(cli_matchers PUBLIC .)
set_target_properties(nearmatch_cli PROPERTIES OUTPUT_NAME nearmatch)
target_link_libraries(cli_matchers PRIVATE nearmatch_program nearmatch::compiled)
target_link_libraries(nearmatch_cli PRIVATE cli_matchers nearmatch_program nearmatch::compiled
  CLI11::CLI11 nlohmann_json::nlohmann_json pugixml::pugixml nearmatch_compression
  nearmatch_utf8proc)
# These only hand their work to the compiled engines.
target_compile_options(cli_matchers PRIVATE
  $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O1>)
# It runs once, and optimising it would take a quarter of the build.
set_source_files_properties(cli/arguments/arguments.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS "${unoptimised}")

set(examples overview strings typos reads own_costs regex grammar mistakes lexer languages blocks
  phase_transition nearest_word)
foreach(example ${examples})
  add_executable(example_${example} ${example}.cpp)
  target_link_libraries(example_${example} PRIVATE nearmatch_program nearmatch::compiled)
  target_compile_options(example_${example} PRIVATE ${unoptimised})
  set_target_properties(example_${example} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  # The first reads the headers for all.
  if(example STREQUAL overview)
    target_precompile_headers(example_overview PRIVATE <nearmatch/nearmatch.hpp>)
  else()
    target_precompile_headers(example_${example} REUSE_FROM example_overview)
  endif()
endforeach()

# clang-tidy reads the small programs as one unit, in which each `main` has a name of its own.
if(CMAKE_EXPORT_COMPILE_COMMANDS AND CMAKE_UNITY_BUILD)
  list(TRANSFORM examples APPEND .cpp)
  set(consumer ${PROJECT_SOURCE_DIR}/tests/consumer)
  add_library(small_programs OBJECT EXCLUDE_FROM_ALL ${examples} ${consumer}/answers.cpp
    ${consumer}/main.cpp ${consumer}/one_call.cpp)
  set_target_properties(small_programs PROPERTIES UNITY_BUILD_UNIQUE_ID main UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(small_programs PRIVATE nearmatch::compiled)
  target_compile_options(small_programs PRIVATE ${warnings} -Wno-return-type)
endif()

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX GLOBAL)
if(MPI_CXX_FOUND)
  add_executable(example_all_pairs all_pairs.cpp)
  target_link_libraries(example_all_pairs PRIVATE nearmatch_program nearmatch::compiled MPI::MPI_CXX)
endif()
