cmake_minimum_required(VERSION 3.25)
project(nearmatch VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Approximate matching: distances, alignments and search")

include(GNUInstallDirs)

add_library(nearmatch INTERFACE)
add_library(nearmatch::nearmatch ALIAS nearmatch)
target_compile_features(nearmatch INTERFACE cxx_std_20)
target_include_directories(nearmatch INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

option(NEARMATCH_BUILD_EXAMPLES "Build the tool and the example programs" ${PROJECT_IS_TOP_LEVEL})
option(NEARMATCH_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(NEARMATCH_BUILD_BENCH "Build the benchmarks" OFF)
option(NEARMATCH_INSTALL "Install the headers and the CMake package" ${PROJECT_IS_TOP_LEVEL})
option(NEARMATCH_WERROR "Treat warnings in the project's own programs as errors" OFF)

if(NEARMATCH_INSTALL)
  include(CMakePackageConfigHelpers)
  set(package_dir ${CMAKE_INSTALL_DATADIR}/nearmatch)
  write_basic_package_version_file(nearmatch-config-version.cmake
    COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
  install(DIRECTORY include/ TYPE INCLUDE)
  install(TARGETS nearmatch EXPORT nearmatch)
  install(EXPORT nearmatch NAMESPACE nearmatch:: FILE nearmatch-config.cmake
    DESTINATION ${package_dir})
  install(FILES ${PROJECT_BINARY_DIR}/nearmatch-config-version.cmake DESTINATION ${package_dir})
endif()

if(NEARMATCH_BUILD_EXAMPLES OR NEARMATCH_BUILD_TESTS OR NEARMATCH_BUILD_BENCH)
  include(examples/programs.cmake)
endif()
if(NEARMATCH_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(NEARMATCH_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(NEARMATCH_BUILD_BENCH)
  add_subdirectory(bench)
endif()
