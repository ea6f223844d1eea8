# Each program is compiled as one unit. Parsing the headers and instantiating the engines once per
# file would take several times as long as all the rest.
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

nearmatch_require(Catch2 catchorg/Catch2 v3.5.4)

add_library(test_main STATIC support/main.cpp)
target_include_directories(test_main PUBLIC .)
target_link_libraries(test_main PUBLIC nearmatch_program)
target_compile_options(test_main PRIVATE ${unoptimised})
# Version 2 is headers alone, and version 3 a library.
get_target_property(catch_type Catch2::Catch2 TYPE)
if(NOT catch_type STREQUAL INTERFACE_LIBRARY)
  target_link_libraries(test_main PUBLIC Catch2::Catch2WithMain)
  target_compile_definitions(test_main PUBLIC NEARMATCH_CATCH_V3)
elseif(TARGET Catch2::Catch2WithMain AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang"
    AND NOT CMAKE_CROSSCOMPILING AND NOT CMAKE_CXX_FLAGS MATCHES -stdlib=)
  # The system has built the runner of version 2. A header that is read before main.cpp asks for a
  # runner does not define one.
  target_link_libraries(test_main PUBLIC Catch2::Catch2WithMain)
  target_compile_options(test_main PRIVATE -include catch2/catch.hpp)
else()
  target_link_libraries(test_main PUBLIC Catch2::Catch2)
endif()

add_library(test_reference STATIC reference/strings.cpp reference/ties.cpp reference/regular.cpp
  reference/grammars.cpp reference/blocks.cpp reference/repeats.cpp support/expressions.cpp)
target_link_libraries(test_reference PUBLIC test_main)

# These build the kernels with flags of their own.
set(header_only_units vector plain emulated)

# nearmatch_add_tests(PROGRAM UNIT FILE...): adds the files to that unit of the program, and a
# test for each name that ends in _test.cpp.
function(nearmatch_add_tests program unit)
  if(NOT TARGET test_${program})
    add_executable(test_${program})
  endif()
  if(NOT TARGET test_${unit}_unit)
    add_library(test_${unit}_unit OBJECT)
  endif()
  target_sources(test_${unit}_unit PRIVATE ${ARGN})
  target_link_libraries(test_${unit}_unit PUBLIC test_reference)
  if(NOT unit IN_LIST header_only_units)
    target_link_libraries(test_${unit}_unit PUBLIC nearmatch::compiled)
  endif()
  target_link_libraries(test_${program} PRIVATE test_${unit}_unit)
  foreach(file ${ARGN})
    if(file MATCHES "([a-z_]+)_test.cpp$")
      set(topic ${CMAKE_MATCH_1})
      if(NOT TEST ${program}_${topic})
        add_test(NAME ${program}_${topic}
          COMMAND test_${program} --filenames-as-tags "[#${topic}_test]")
        set_tests_properties(${program}_${topic} PROPERTIES FAIL_REGULAR_EXPRESSION "No tests ran")
      endif()
    endif()
  endforeach()
endfunction()

set(support ${CMAKE_CURRENT_SOURCE_DIR}/support)
set(line_checks ${support}/line_subjects.cpp ${support}/checks.cpp ${support}/faults.cpp)
set(regular_checks ${support}/regular_subject.cpp ${support}/regular_checks.cpp)

nearmatch_add_tests(engines strings ${line_checks} support/function_subjects.cpp
  strings/search_test.cpp strings/pair_test.cpp strings/batch_test.cpp strings/scale_test.cpp
  strings/typing_test.cpp strings/swaps_test.cpp
 strings/short_test.cpp strings/diagonals_test.cpp strings/ends_test.cpp sets/string_sets_test.cpp
  core/limits_test.cpp core/batch_limits_test.cpp blocks/matchings_test.cpp
  repeats/tandem_test.cpp repeats/loci_test.cpp)
nearmatch_add_tests(engines automata ${regular_checks}
  automata/search_test.cpp automata/pair_test.cpp automata/scale_test.cpp sets/regular_sets_test.cpp
  automata/regular_swaps_test.cpp)
include(grammar/tests.cmake)
include(lexer/tests.cmake)

# Optimising the tests with small inputs would take far longer than running them.
nearmatch_add_tests(api api strings/verbs_test.cpp core/prepare_test.cpp
  strings/similarity_test.cpp core/symbols_test.cpp cost/policies_test.cpp
  cost/bad_costs_test.cpp cost/matrix_test.cpp cost/cheapest_pair_test.cpp render/layout_test.cpp
  regex/syntax_test.cpp automata/operations_test.cpp automata/calls_test.cpp
  grammar/notations_test.cpp grammar/repairs_test.cpp language/pushdown_test.cpp
  language/languages_test.cpp blocks/pictures_test.cpp core/threads_test.cpp
  core/refusals_test.cpp core/ownership_test.cpp grammar/pasted_test.cpp
  cost/price_list_test.cpp cost/decimals_test.cpp cost/accents_test.cpp sets/set_calls_test.cpp
  core/bounded_test.cpp core/slips_test.cpp search/stages_test.cpp search/prepared_test.cpp
  search/driver_test.cpp strings/strands_and_best_test.cpp)
target_compile_options(test_api_unit PRIVATE ${unoptimised})
find_path(BOOST_MULTIPRECISION_DIR boost/multiprecision/cpp_int.hpp)
if(BOOST_MULTIPRECISION_DIR)
  target_include_directories(test_api_unit SYSTEM PRIVATE ${BOOST_MULTIPRECISION_DIR})
  # Boost 1.74 would use std::unary_function, which libc++ has dropped.
  target_compile_definitions(test_api_unit PRIVATE NEARMATCH_HAVE_BOOST BOOST_NO_CXX98_FUNCTION_BASE)
endif()

nearmatch_add_tests(heap heap search/allocations_test.cpp)
target_compile_options(test_heap_unit PRIVATE ${unoptimised})

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_test(NAME undecidable COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only
    -I${PROJECT_SOURCE_DIR}/include -x c++ ${CMAKE_CURRENT_SOURCE_DIR}/language/undecidable.in)
  set_tests_properties(undecidable PROPERTIES PASS_REGULAR_EXPRESSION "languages is undecidable")
  add_test(NAME missing_header COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only
    -I${PROJECT_SOURCE_DIR}/include -x c++ ${CMAKE_CURRENT_SOURCE_DIR}/language/missing_header.in)
  set_tests_properties(missing_header PROPERTIES
    PASS_REGULAR_EXPRESSION "include <nearmatch/languages.hpp>")
  add_test(NAME slip_messages COMMAND ${CMAKE_COMMAND} -DCOMPILER=${CMAKE_CXX_COMPILER}
    -DINCLUDE=${PROJECT_SOURCE_DIR}/include -P ${CMAKE_CURRENT_SOURCE_DIR}/core/slip_messages.cmake)
endif()

# Without optimisation, a vector that crosses a real call shows.
set(NEARMATCH_KERNEL_TEST_FLAGS ${unoptimised} CACHE STRING "How the kernel tests are optimised")
foreach(lanes vector plain)
  nearmatch_add_tests(${lanes} ${lanes} ${line_checks} ${regular_checks} simd/kernels_test.cpp)
  target_compile_options(test_${lanes}_unit PRIVATE ${NEARMATCH_KERNEL_TEST_FLAGS})
endforeach()
target_compile_definitions(test_plain_unit PRIVATE NEARMATCH_PLAIN_LANES)
# clang-tidy reads these files in the other build.
set_target_properties(test_vector_unit PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

option(NEARMATCH_EMULATE_AVX512 "Also run the kernel tests over SIMDe" OFF)
if(NEARMATCH_EMULATE_AVX512)
  nearmatch_add_tests(emulated emulated ${line_checks} ${regular_checks} simd/kernels_test.cpp)
  target_compile_options(test_emulated_unit PRIVATE ${unoptimised} -Wno-psabi
    -include ${CMAKE_CURRENT_SOURCE_DIR}/simd/emulated_x86.hpp)
endif()

# A program that uses each public name of version 0.1.0, in both forms of the library.
foreach(form nearmatch compiled)
  add_executable(test_released_${form} EXCLUDE_FROM_ALL released/strings.cpp released/regular.cpp
    released/grammars.cpp released/blocks.cpp released/main.cpp)
  target_link_libraries(test_released_${form} PRIVATE nearmatch_program nearmatch::${form})
  target_compile_options(test_released_${form} PRIVATE ${unoptimised})
endforeach()
set_target_properties(test_released_nearmatch PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# All that ThreadSanitizer needs to see.
add_executable(test_threads EXCLUDE_FROM_ALL core/threads_test.cpp)
target_link_libraries(test_threads PRIVATE test_main)
set_target_properties(test_threads PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

if(NEARMATCH_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()

if(TARGET nearmatch_cli)
  include(cli/tests.cmake)
endif()
