# The libraries, the header, a CMake package and a pkg-config file. The installed tree can be moved.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/gamewarden)

install(TARGETS gamewarden gamewarden_static EXPORT gamewarden)
install(FILES include/gamewarden.h TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)

install(EXPORT gamewarden NAMESPACE gamewarden:: FILE gamewarden-targets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(gamewarden-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/gamewarden-config.cmake ${PROJECT_BINARY_DIR}/gamewarden-config-version.cmake
        DESTINATION ${package_dir})

file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN cxx_runtime " -l" cxx_runtime_flags)
configure_file(cmake/gamewarden.pc.in gamewarden.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/gamewarden.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
