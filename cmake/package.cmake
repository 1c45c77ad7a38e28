# Installation, find_package(wright), and the .deb and tarball.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS wright_program COMPONENT wright)
install(TARGETS wright_library EXPORT wright COMPONENT wright)
install(DIRECTORY host/include/ TYPE INCLUDE COMPONENT wright)
install(DIRECTORY data DESTINATION ${CMAKE_INSTALL_DATADIR}/wright COMPONENT wright)
install(DIRECTORY docs TYPE DOC COMPONENT wright)
install(FILES README.md LICENSE TYPE DOC COMPONENT wright)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/wright)
install(EXPORT wright NAMESPACE wright:: FILE wright-config.cmake DESTINATION ${config_folder}
        COMPONENT wright)
write_basic_package_version_file(wright-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/wright-config-version.cmake DESTINATION ${config_folder}
        COMPONENT wright)
# A package of its own, so that wright needs no MPI.
if(TARGET wright-mpi)
  install(TARGETS wright-mpi COMPONENT mpi)
endif()

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The Wright authors")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_WRIGHT_PACKAGE_NAME wright)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS openmpi-bin)
include(CPack)
