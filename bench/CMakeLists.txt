set(BENCHMARK_ENABLE_TESTING OFF CACHE BOOL "")
set(BENCHMARK_ENABLE_INSTALL OFF CACHE BOOL "")
nearmatch_require(benchmark google/benchmark v1.8.3)
nearmatch_require(nlohmann_json nlohmann/json v3.11.3)
nearmatch_require_compression()

set(NEARMATCH_BENCH_DATA /usr/share CACHE PATH "Where Debian's data packages put their folders")

find_program(TRE_AGREP tre-agrep)
find_program(GCC_COMMAND g++)
find_program(CLANG_COMMAND clang++)

add_library(bench_data STATIC data.cpp)
target_link_libraries(bench_data PUBLIC nearmatch_program PRIVATE ZLIB::ZLIB)
target_compile_definitions(bench_data PUBLIC NEARMATCH_BENCH_DATA="${NEARMATCH_BENCH_DATA}")

add_executable(nearmatch_grid grid/main.cpp grid/text.cpp grid/sequences.cpp grid/searches.cpp
  grid/rapidfuzz.cpp grid/aligners.cpp grid/tre.cpp)
target_link_libraries(nearmatch_grid PRIVATE bench_data nearmatch::compiled benchmark::benchmark)
target_compile_definitions(nearmatch_grid PRIVATE
  NEARMATCH_RAPIDFUZZ_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/grid/rapidfuzz_times.py")

add_executable(nearmatch_repairs repair/main.cpp repair/cliffs.cpp repair/damage.cpp
  repair/faults.cpp repair/mistakes.cpp repair/repairers.cpp repair/speed.cpp repair/tokens.cpp)
target_link_libraries(nearmatch_repairs PRIVATE bench_data nearmatch::compiled
  nlohmann_json::nlohmann_json)
target_compile_definitions(nearmatch_repairs PRIVATE NEARMATCH_BENCH_DIR="${CMAKE_CURRENT_BINARY_DIR}")

set(ours grammar.cpp languages.cpp regex.cpp scaling.cpp searcher.cpp structure.cpp unit_cost.cpp weighted.cpp)
set(rest main.cpp cliffs.cpp commands.cpp peers.cpp regex_peers.cpp)
add_executable(nearmatch_bench ${ours} ${rest})
set_source_files_properties(${ours} PROPERTIES UNITY_GROUP ours)
set_source_files_properties(${rest} PROPERTIES UNITY_GROUP rest)
set_target_properties(nearmatch_bench PROPERTIES UNITY_BUILD_MODE GROUP)
target_link_libraries(nearmatch_bench PRIVATE bench_data nearmatch::compiled benchmark::benchmark)
target_compile_definitions(nearmatch_bench PRIVATE
  NEARMATCH_CMAKE_ROOT="${CMAKE_ROOT}" NEARMATCH_LARK_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/lark_json.py"
  NEARMATCH_BENCH_DIR="${CMAKE_CURRENT_BINARY_DIR}" NEARMATCH_TRE_AGREP="${TRE_AGREP}"
  NEARMATCH_TOOL="${PROJECT_SOURCE_DIR}/build/bin/nearmatch"
  NEARMATCH_GCC="${GCC_COMMAND}" NEARMATCH_CLANG="${CLANG_COMMAND}"
  NEARMATCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_library(bench_openfst OBJECT language_peers.cpp)
set_target_properties(bench_openfst PROPERTIES CXX_STANDARD 17)
target_compile_options(bench_openfst PRIVATE
  $<TARGET_PROPERTY:nearmatch_program,INTERFACE_COMPILE_OPTIONS>)
target_link_libraries(nearmatch_bench PRIVATE bench_openfst)

# A peer that is not installed is left out of the table.
function(nearmatch_add_peer program name header library)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES wfa2lib)
  find_library(${name}_LIBRARY ${library})
  if(${name}_INCLUDE_DIR AND ${name}_LIBRARY)
    target_include_directories(${program} SYSTEM PRIVATE ${${name}_INCLUDE_DIR})
    target_link_libraries(${program} PRIVATE ${${name}_LIBRARY})
    target_compile_definitions(${program} PRIVATE NEARMATCH_HAVE_${name})
  else()
    message(STATUS "Benchmarks: ${library} is not installed")
  endif()
endfunction()

foreach(program nearmatch_bench nearmatch_grid)
  nearmatch_add_peer(${program} EDLIB edlib.h edlib)
  nearmatch_add_peer(${program} PARASAIL parasail.h parasail)
  nearmatch_add_peer(${program} WFA2 bindings/cpp/WFAligner.hpp wfa2cpp)
  nearmatch_add_peer(${program} TRE tre/tre.h tre)
endforeach()
nearmatch_add_peer(nearmatch_bench HYPERSCAN hs/hs.h hs)
nearmatch_add_peer(bench_openfst OPENFST fst/compose.h fst)
nearmatch_add_peer(nearmatch_grid KSW2 ksw2.h minimap2)
