cmake_minimum_required(VERSION 3.25)
project(nearmatch VERSION 0.2.0 LANGUAGES CXX
  DESCRIPTION "Approximate matching: distances, alignments and search")

add_library(nearmatch INTERFACE)
add_library(nearmatch::nearmatch ALIAS nearmatch)
target_compile_features(nearmatch INTERFACE cxx_std_20)
target_include_directories(nearmatch INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
# Before glibc 2.34, std::thread needs a library of its own.
find_package(Threads REQUIRED)
target_link_libraries(nearmatch INTERFACE Threads::Threads)
include(cmake/nearmatch-compiled.cmake)
nearmatch_add_compiled("${PROJECT_SOURCE_DIR}/include")

option(NEARMATCH_BUILD_EXAMPLES "Build the tool and the example programs" ${PROJECT_IS_TOP_LEVEL})
option(NEARMATCH_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(NEARMATCH_BUILD_BENCH "Build the benchmarks" OFF)
option(NEARMATCH_BUILD_FUZZERS "Build the libFuzzer targets, with Clang" OFF)
option(NEARMATCH_FETCH "Download the libraries that these programs need, if they are missing" OFF)
option(NEARMATCH_INSTALL "Install the headers and the CMake package" ${PROJECT_IS_TOP_LEVEL})
option(NEARMATCH_WERROR "Treat warnings in the project's own programs as errors" OFF)

if(NEARMATCH_INSTALL)
  include(CMakePackageConfigHelpers)
  include(GNUInstallDirs)
  set(package_dir ${CMAKE_INSTALL_DATADIR}/nearmatch)
  write_basic_package_version_file(nearmatch-config-version.cmake
    COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
  install(DIRECTORY include/ TYPE INCLUDE
    FILES_MATCHING PATTERN *.hpp PATTERN *.inc PATTERN *.cpp)
  install(TARGETS nearmatch EXPORT nearmatch INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT nearmatch NAMESPACE nearmatch:: FILE nearmatch-targets.cmake
    DESTINATION ${package_dir})
  install(FILES cmake/nearmatch-config.cmake cmake/nearmatch-compiled.cmake
    ${PROJECT_BINARY_DIR}/nearmatch-config-version.cmake DESTINATION ${package_dir})
endif()

if(NEARMATCH_INSTALL AND PROJECT_IS_TOP_LEVEL)
  install(FILES LICENSE DESTINATION ${package_dir})
  # The archive holds only sources, so it needs no build and serves every system.
  set(CMAKE_SKIP_INSTALL_ALL_DEPENDENCY ON)
  set(CMAKE_SKIP_PACKAGE_ALL_DEPENDENCY ON)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_FILE_NAME nearmatch-${PROJECT_VERSION})
  set(CPACK_SOURCE_IGNORE_FILES "/\\.git" "^${PROJECT_SOURCE_DIR}/build")
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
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
