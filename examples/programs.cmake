# What the tool, the examples, the tests and the benchmarks share: flags, and finding dependencies.

include(FetchContent)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
# Users build with -O2, so that is what is tested and measured.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

set(unoptimised $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)

add_library(nearmatch_program INTERFACE)
target_link_libraries(nearmatch_program INTERFACE nearmatch::nearmatch)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  set(warnings -Wall -Wextra -Wpedantic -Wconversion -Wshadow $<$<BOOL:${NEARMATCH_WERROR}>:-Werror>)
  target_compile_options(nearmatch_program INTERFACE ${warnings})
  target_compile_options(nearmatch_compiled PRIVATE ${warnings})
endif()
set_target_properties(nearmatch_compiled PROPERTIES CXX_STANDARD 20 CXX_EXTENSIONS OFF)

# Finds an installed package, or else under NEARMATCH_FETCH a tag of its GitHub repository, whose
# headers then count as system headers. Without either, the calling directory is left out.
macro(nearmatch_require package repository tag)
  find_package(${package} QUIET GLOBAL)
  if(NOT ${package}_FOUND)
    if(NOT NEARMATCH_FETCH)
      message(NOTICE "nearmatch: ${CMAKE_CURRENT_SOURCE_DIR} is left out, since ${package} is "
        "missing. Install it, or configure with -DNEARMATCH_FETCH=ON.")
      return()
    endif()
    FetchContent_Declare(${package} SYSTEM GIT_SHALLOW TRUE
      GIT_REPOSITORY https://github.com/${repository}.git GIT_TAG ${tag})
    FetchContent_MakeAvailable(${package})
    string(TOLOWER ${package} name)
    set_property(DIRECTORY ${${name}_SOURCE_DIR} PROPERTY EXCLUDE_FROM_ALL TRUE)
  endif()
endmacro()

# The target nearmatch_compression has zlib, and libarchive if that is installed.
macro(nearmatch_require_compression)
  if(NOT TARGET ZLIB::ZLIB)
    set(ZLIB_BUILD_EXAMPLES OFF CACHE BOOL "")
    nearmatch_require(ZLIB madler/zlib v1.3.1)
  endif()
  if(NOT TARGET ZLIB::ZLIB)
    add_library(ZLIB::ZLIB ALIAS zlibstatic)
  endif()
  if(NOT TARGET nearmatch_compression)
    add_library(nearmatch_compression INTERFACE)
    target_link_libraries(nearmatch_compression INTERFACE ZLIB::ZLIB)
    target_compile_definitions(nearmatch_compression INTERFACE ZLIB_CONST)
    find_package(LibArchive QUIET GLOBAL)
    if(LibArchive_FOUND)
      target_link_libraries(nearmatch_compression INTERFACE LibArchive::LibArchive)
      target_compile_definitions(nearmatch_compression INTERFACE NEARMATCH_HAVE_LIBARCHIVE)
    endif()
  endif()
endmacro()

# The target nearmatch_utf8proc. Debian's utf8proc has no package for CMake.
macro(nearmatch_require_utf8proc)
  if(NOT TARGET nearmatch_utf8proc)
    find_path(UTF8PROC_INCLUDE_DIR utf8proc.h)
    find_library(UTF8PROC_LIBRARY utf8proc)
    if(UTF8PROC_INCLUDE_DIR AND UTF8PROC_LIBRARY)
      add_library(nearmatch_utf8proc INTERFACE)
      target_include_directories(nearmatch_utf8proc SYSTEM INTERFACE ${UTF8PROC_INCLUDE_DIR})
      target_link_libraries(nearmatch_utf8proc INTERFACE ${UTF8PROC_LIBRARY})
    else()
      set(UTF8PROC_INSTALL OFF CACHE BOOL "")
      nearmatch_require(utf8proc JuliaStrings/utf8proc v2.9.0)
      add_library(nearmatch_utf8proc INTERFACE)
      target_link_libraries(nearmatch_utf8proc INTERFACE
        $<IF:$<TARGET_EXISTS:utf8proc>,utf8proc,utf8proc::utf8proc>)
    endif()
  endif()
endmacro()
