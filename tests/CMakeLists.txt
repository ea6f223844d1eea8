nearmatch_require(Catch2 catchorg/Catch2 v3.5.4)
set(unoptimised $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)

add_library(test_base STATIC support/main.cpp reference/strings.cpp)
target_include_directories(test_base PUBLIC .)
target_link_libraries(test_base PUBLIC nearmatch_program)
# Version 2 is headers alone, and version 3 a library.
get_target_property(catch_type Catch2::Catch2 TYPE)
if(NOT catch_type STREQUAL INTERFACE_LIBRARY)
  target_link_libraries(test_base PUBLIC Catch2::Catch2WithMain)
  target_compile_definitions(test_base PUBLIC NEARMATCH_CATCH_V3)
else()
  target_link_libraries(test_base PUBLIC Catch2::Catch2)
endif()

function(nearmatch_add_test name)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE test_base)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

set(line_checks support/line_subjects.cpp support/checks.cpp)
add_library(test_subjects STATIC ${line_checks} support/function_subjects.cpp)
target_link_libraries(test_subjects PUBLIC test_base)

foreach(file strings/pair strings/search strings/batch strings/scale strings/typing strings/verbs
    core/symbols core/limits)
  string(REPLACE / _ name ${file})
  nearmatch_add_test(${name} ${file}_test.cpp)
  target_link_libraries(test_${name} PRIVATE test_subjects)
endforeach()

nearmatch_add_test(cost cost/policies_test.cpp cost/bad_costs_test.cpp cost/matrix_test.cpp)
find_path(BOOST_MULTIPRECISION_DIR boost/multiprecision/cpp_int.hpp)
if(BOOST_MULTIPRECISION_DIR)
  target_include_directories(test_cost SYSTEM PRIVATE ${BOOST_MULTIPRECISION_DIR})
  target_compile_definitions(test_cost PRIVATE NEARMATCH_HAVE_BOOST)
endif()

nearmatch_add_test(render render/layout_test.cpp)

foreach(name simd_unoptimised simd_plain)
  add_library(${name}_checks OBJECT ${line_checks})
  target_link_libraries(${name}_checks PUBLIC test_base)
  target_compile_options(${name}_checks PRIVATE ${unoptimised})
  nearmatch_add_test(${name} simd/kernels_test.cpp)
  target_link_libraries(test_${name} PRIVATE ${name}_checks)
  # One compile command for each file, so that clang-tidy reads it once.
  set_target_properties(${name}_checks PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endforeach()
target_compile_definitions(simd_plain_checks PUBLIC NEARMATCH_PLAIN_LANES)

if(NEARMATCH_BUILD_EXAMPLES)
  nearmatch_add_test(cli cli/tool_test.cpp)
  target_link_libraries(test_cli PRIVATE nlohmann_json::nlohmann_json)
  target_compile_definitions(test_cli PRIVATE
    NEARMATCH_TOOL_DIR="$<TARGET_FILE_DIR:nearmatch_cli>"
    NEARMATCH_DATA_DIR="${PROJECT_SOURCE_DIR}/examples/data")
  add_dependencies(test_cli nearmatch_cli)

  function(nearmatch_check_example name page)
    add_test(NAME example_${name} COMMAND ${CMAKE_COMMAND}
      -DPROGRAM=$<TARGET_FILE:example_${name}> -DSOURCE=${PROJECT_SOURCE_DIR}/examples/${name}.cpp
      -DPAGE=${PROJECT_SOURCE_DIR}/${page} -P ${CMAKE_CURRENT_SOURCE_DIR}/support/check_example.cmake)
  endfunction()
  nearmatch_check_example(strings README.md)
  nearmatch_check_example(own_costs docs/costs.md)
endif()

# Optimising the tests with small inputs would take far longer than running them.
foreach(name strings_verbs core_symbols core_limits cost render cli)
  if(TARGET test_${name})
    target_compile_options(test_${name} PRIVATE ${unoptimised})
  endif()
endforeach()
set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS "${unoptimised}")
