set(BENCHMARK_ENABLE_TESTING OFF CACHE BOOL "")
set(BENCHMARK_ENABLE_INSTALL OFF CACHE BOOL "")
nearmatch_require(benchmark google/benchmark v1.8.3)
nearmatch_require_zlib()

set(NEARMATCH_BENCH_DATA /usr/share CACHE PATH "Where Debian's data packages put doc/ and dict/")

add_executable(nearmatch_bench main.cpp data.cpp peers.cpp unit_cost.cpp weighted.cpp)
target_link_libraries(nearmatch_bench PRIVATE nearmatch_program benchmark::benchmark ZLIB::ZLIB)
target_compile_definitions(nearmatch_bench PRIVATE NEARMATCH_BENCH_DATA="${NEARMATCH_BENCH_DATA}")

# A peer that is not installed is left out of the table.
function(nearmatch_add_peer name header library)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES wfa2lib)
  find_library(${name}_LIBRARY ${library})
  if(${name}_INCLUDE_DIR AND ${name}_LIBRARY)
    target_include_directories(nearmatch_bench SYSTEM PRIVATE ${${name}_INCLUDE_DIR})
    target_link_libraries(nearmatch_bench PRIVATE ${${name}_LIBRARY})
    target_compile_definitions(nearmatch_bench PRIVATE NEARMATCH_HAVE_${name})
  else()
    message(STATUS "Benchmarks: ${library} is not installed")
  endif()
endfunction()

nearmatch_add_peer(EDLIB edlib.h edlib)
nearmatch_add_peer(PARASAIL parasail.h parasail)
nearmatch_add_peer(WFA2 bindings/cpp/WFAligner.hpp wfa2cpp)
