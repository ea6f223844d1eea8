# Runs the portfile without vcpkg. These stand-ins take the steps that its helpers document.
cmake_minimum_required(VERSION 3.25)
set(share ${CURRENT_PACKAGES_DIR}/share/nearmatch)

function(vcpkg_cmake_configure)
  cmake_parse_arguments(arg "" SOURCE_PATH OPTIONS ${ARGN})
  execute_process(COMMAND ${CMAKE_COMMAND} -S ${arg_SOURCE_PATH} -B ${CURRENT_BUILDTREES_DIR}
    -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX=${CURRENT_PACKAGES_DIR}
    -DFETCHCONTENT_FULLY_DISCONNECTED=ON ${arg_OPTIONS} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

function(vcpkg_cmake_install)
  execute_process(COMMAND ${CMAKE_COMMAND} --build ${CURRENT_BUILDTREES_DIR} --target install
    COMMAND_ERROR_IS_FATAL ANY)
endfunction()

function(vcpkg_cmake_config_fixup)
  if(NOT EXISTS ${share}/nearmatch-config.cmake)
    message(FATAL_ERROR "the CMake package is not where vcpkg looks for it")
  endif()
endfunction()

function(vcpkg_install_copyright)
  cmake_parse_arguments(arg "" FILE_LIST "" ${ARGN})
  file(COPY_FILE ${arg_FILE_LIST} ${share}/copyright)
endfunction()

include(${CURRENT_PORT_DIR}/portfile.cmake)

file(GLOB folders RELATIVE ${CURRENT_PACKAGES_DIR} ${CURRENT_PACKAGES_DIR}/*)
if(NOT folders STREQUAL "include;share" OR NOT EXISTS ${share}/copyright)
  message(FATAL_ERROR "the package must hold include, share and a copyright; it has ${folders}")
endif()
if(NOT EXISTS ${share}/usage)
  message(FATAL_ERROR "the package has no usage file")
endif()
# vcpkg's cache notices a change only in the port's own folder, and follows no link within it.
file(GLOB_RECURSE hashed RELATIVE ${CURRENT_PORT_DIR} ${CURRENT_PORT_DIR}/*)
set(installed ${CURRENT_PACKAGES_DIR}/include/nearmatch)
file(GLOB_RECURSE headers RELATIVE ${installed} ${installed}/*)
list(REMOVE_ITEM hashed portfile.cmake usage vcpkg.json)
if(NOT headers STREQUAL hashed)
  message(FATAL_ERROR "the package must hold just the headers in the port's folder")
endif()
file(READ ${CURRENT_PORT_DIR}/vcpkg.json manifest)
string(JSON version GET "${manifest}" version)
include(${share}/nearmatch-config-version.cmake)
if(NOT version STREQUAL PACKAGE_VERSION)
  message(FATAL_ERROR "vcpkg.json has the version ${version}, and the library ${PACKAGE_VERSION}")
endif()
