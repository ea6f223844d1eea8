set(tool ${PROJECT_SOURCE_DIR}/examples/cli)
add_library(fuzz_parsers STATIC patterns.cpp files.cpp ${tool}/input/compression.cpp
  ${tool}/input/encodings.cpp ${tool}/input/files.cpp ${tool}/input/flat_files.cpp
  ${tool}/input/format_guess.cpp ${tool}/input/records.cpp ${tool}/output/messages.cpp
  ${tool}/patterns/pattern_file.cpp ${tool}/text/normal_expression.cpp ${tool}/text/normaliser.cpp)
target_include_directories(fuzz_parsers PUBLIC ${PROJECT_SOURCE_DIR}/examples)
nearmatch_require_compression()
nearmatch_require_utf8proc()
target_link_libraries(fuzz_parsers PUBLIC test_reference nearmatch::compiled nearmatch_compression
  nearmatch_utf8proc)

add_library(fuzz_checks STATIC ${line_checks} ${regular_checks} ../support/function_subjects.cpp
  ../support/grammar_subject.cpp ../support/grammar_checks.cpp)
target_link_libraries(fuzz_checks PUBLIC test_reference nearmatch::compiled)
# clang-tidy reads these files with the tests.
set_target_properties(fuzz_checks PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
add_library(fuzz_comparison STATIC engines.cpp)
target_link_libraries(fuzz_comparison PUBLIC fuzz_checks)

add_custom_target(fuzzers)
foreach(target regex prosite abnf gbnf ebnf nltk antlr prices att matrix fasta fastq
    flat_file pattern_list unicode engines)
  add_executable(fuzz_${target} entry.cpp)
  target_compile_definitions(fuzz_${target} PRIVATE NEARMATCH_FUZZ_TARGET=${target})
  target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz_${target} PRIVATE
    $<IF:$<STREQUAL:${target},engines>,fuzz_comparison,fuzz_parsers>)
  if(NOT target STREQUAL regex)
    set_target_properties(fuzz_${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endif()
  add_dependencies(fuzzers fuzz_${target})
endforeach()
