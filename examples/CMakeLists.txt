nearmatch_require(nlohmann_json nlohmann/json v3.11.3)
nearmatch_require(pugixml zeux/pugixml v1.14)
nearmatch_require_compression()
nearmatch_require_utf8proc()

# The tool is two units of about one size, so that the headers are read just twice and two cores end
# together. The first runs once, or hands its work to the compiled engines, so it is optimised less.
add_executable(nearmatch_cli cli/arguments/arguments.cpp cli/arguments/command_flags.cpp
  cli/arguments/flag_table.cpp cli/arguments/hints.cpp cli/arguments/operands.cpp
  cli/arguments/refusals.cpp cli/bridge/cost_models.cpp cli/bridge/language_comparer.cpp
  cli/bridge/language_matcher.cpp cli/bridge/optional_line_end.cpp cli/commands/blocks.cpp
  cli/commands/convert.cpp cli/commands/sequence_checks.cpp cli/main.cpp
  cli/output/repair_output.cpp cli/output/repaired_file.cpp cli/patterns/grammar_file.cpp
  cli/patterns/grammar_hints.cpp cli/patterns/jflap.cpp cli/patterns/languages.cpp
  cli/patterns/pattern_file.cpp cli/patterns/spellings.cpp cli/patterns/word_list.cpp
  cli/text/normal_expression.cpp)
target_compile_options(nearmatch_cli PRIVATE
  $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O1>)
# The second runs for each line, record or match, and holds the engines' templates for strings. CMake
# links it first, so a template that both units hold comes from this one.
add_library(cli_loops OBJECT cli/bridge/block_matcher.cpp cli/bridge/searchers.cpp
  cli/bridge/string_matcher.cpp cli/commands/block_search.cpp cli/commands/compare.cpp
  cli/commands/operand_pair.cpp cli/commands/pair_printer.cpp cli/commands/repeats.cpp
  cli/commands/search.cpp cli/input/compression.cpp cli/input/directory_walk.cpp
  cli/input/encodings.cpp cli/input/files.cpp cli/input/flat_files.cpp cli/input/format_guess.cpp
  cli/input/line_blocks.cpp cli/input/records.cpp cli/input/source_reader.cpp
  cli/output/mapping_writer.cpp cli/output/messages.cpp cli/output/output.cpp cli/output/report.cpp
  cli/text/normaliser.cpp cli/text/symbols.cpp)
target_include_directories(cli_loops PUBLIC .)
target_link_libraries(cli_loops PUBLIC nearmatch_program nearmatch::compiled
  PRIVATE nlohmann_json::nlohmann_json nearmatch_compression nearmatch_utf8proc)
target_link_libraries(nearmatch_cli PRIVATE cli_loops pugixml::pugixml)
set_target_properties(nearmatch_cli cli_loops PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_target_properties(nearmatch_cli PROPERTIES OUTPUT_NAME nearmatch)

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
