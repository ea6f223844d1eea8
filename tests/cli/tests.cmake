# The tests of the tool and the examples.
nearmatch_add_tests(cli cli cli/tool_test.cpp cli/grep_test.cpp cli/repair_test.cpp
  cli/operands_test.cpp cli/structure_test.cpp cli/saved_test.cpp cli/manual_test.cpp
  cli/reading_test.cpp cli/mistakes_test.cpp cli/sequences_test.cpp cli/typed_text_test.cpp
  cli/text_files_test.cpp cli/records_test.cpp cli/flags_test.cpp)
target_link_libraries(test_cli_unit PRIVATE nlohmann_json::nlohmann_json nearmatch_compression)
target_compile_options(test_cli_unit PRIVATE ${unoptimised})
target_compile_definitions(test_cli_unit PRIVATE
  NEARMATCH_TOOL_DIR="$<TARGET_FILE_DIR:nearmatch_cli>"
  NEARMATCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(test_cli nearmatch_cli)

set(tool ${PROJECT_SOURCE_DIR}/examples/cli)
nearmatch_add_tests(tool tool cli/normaliser_test.cpp ${tool}/text/normaliser.cpp)
target_include_directories(test_tool_unit PRIVATE ${PROJECT_SOURCE_DIR}/examples)
target_link_libraries(test_tool_unit PUBLIC nearmatch_utf8proc)

# These compare the tool with other programs, if those and their data are installed.
find_program(TRE_AGREP tre-agrep)
find_program(FUZZPRO fuzzpro)
find_program(FSTCOMPILE fstcompile)
find_program(MPIRUN mpirun)
find_file(WORDS american-english PATHS /usr/share/dict)
find_file(GCIDE gcide.dict.dz PATHS /usr/share/dictd)
find_path(EMBOSS_TEST data/prosite.dat PATHS /usr/share/EMBOSS/test)
target_sources(test_cli_unit PRIVATE cli/peers_test.cpp cli/processes_test.cpp
  cli/samtools_test.cpp cli/gnu_grep_test.cpp)
target_compile_definitions(test_cli_unit PRIVATE
  NEARMATCH_WORDS="${WORDS}" NEARMATCH_GCIDE="${GCIDE}" NEARMATCH_EMBOSS_TEST="${EMBOSS_TEST}")
if(TRE_AGREP AND FUZZPRO AND FSTCOMPILE AND WORDS AND GCIDE AND EMBOSS_TEST)
  add_test(NAME cli_peers COMMAND test_cli [peers])
endif()

execute_process(COMMAND grep --version OUTPUT_VARIABLE grep_version ERROR_QUIET)
if(grep_version MATCHES "^grep .GNU grep. ([0-9.]+)" AND CMAKE_MATCH_1 VERSION_GREATER_EQUAL 3.5)
  add_test(NAME cli_gnu_grep COMMAND test_cli [grep])
endif()

find_program(SAMTOOLS samtools)
if(SAMTOOLS)
  add_test(NAME cli_samtools COMMAND test_cli [samtools])
endif()

if(TARGET example_all_pairs AND MPIRUN)
  add_test(NAME cli_mpi COMMAND test_cli [mpi])
endif()

add_test(NAME example_phase_transition COMMAND example_phase_transition growth.svg)
set_tests_properties(example_phase_transition PROPERTIES
  PASS_REGULAR_EXPRESSION "linear.*linear.*logarithmic.*logarithmic")
add_test(NAME example_nearest_word
  COMMAND example_nearest_word ${PROJECT_SOURCE_DIR}/LICENSE sofware)
set_tests_properties(example_nearest_word PROPERTIES PASS_REGULAR_EXPRESSION "^sofware -> software 1\n$")
