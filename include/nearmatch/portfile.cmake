# An overlay port: it builds the checkout that it sits in.
#
# vcpkg keys its binary cache on the files in a port's folder, and on no others. So the port lies
# beside the headers, and ports/nearmatch is a link to here.
get_filename_component(SOURCE_PATH "${CURRENT_PORT_DIR}/../.." ABSOLUTE)
set(VCPKG_BUILD_TYPE release)

vcpkg_cmake_configure(SOURCE_PATH "${SOURCE_PATH}"
  OPTIONS -DNEARMATCH_BUILD_EXAMPLES=OFF -DNEARMATCH_BUILD_TESTS=OFF)
vcpkg_cmake_install()
vcpkg_cmake_config_fixup()
file(INSTALL "${CURRENT_PORT_DIR}/usage" DESTINATION "${CURRENT_PACKAGES_DIR}/share/nearmatch")
vcpkg_install_copyright(FILE_LIST "${SOURCE_PATH}/LICENSE")
