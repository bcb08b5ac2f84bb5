# What "cmake --install" and "cpack" deliver: the program, the manual, and two libraries with one
# header each.
include(CMakePackageConfigHelpers)

install(TARGETS manamill)
if(MANAMILL_TORCH)
  install(TARGETS manamill_torch LIBRARY DESTINATION ${MANAMILL_MODULE_DIR})
endif()
install(FILES README.md CONTRIBUTING.md DESTINATION share/doc/manamill)
install(DIRECTORY docs DESTINATION share/doc/manamill)
install(DIRECTORY jobs/examples DESTINATION share/doc/manamill/jobs)

install(TARGETS manamill_engine manamill_search EXPORT libraries)
install(DIRECTORY engine/api/manamill search/api/manamill TYPE INCLUDE)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Manamill)
install(EXPORT libraries NAMESPACE Manamill:: FILE ManamillTargets.cmake DESTINATION ${package_dir})
file(CONFIGURE OUTPUT ManamillConfig.cmake @ONLY CONTENT [[
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(TBB)
include(${CMAKE_CURRENT_LIST_DIR}/ManamillTargets.cmake)
]])
write_basic_package_version_file(ManamillConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/ManamillConfig.cmake
  ${PROJECT_BINARY_DIR}/ManamillConfigVersion.cmake DESTINATION ${package_dir})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME manamill)
set(CPACK_PACKAGE_CONTACT "The Manamill project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Simulates and learns Magic: The Gathering")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Self-play, tournaments, deck evolution, drafts and card statistics, on one\nmachine or a Slurm cluster. Unofficial; not endorsed by Wizards of the Coast.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What no symbol shows: the launcher, and a BLAS that is fast enough to train with.
if(MANAMILL_MPI)
  list(APPEND unseen_depends openmpi-bin)
endif()
if(MANAMILL_TORCH)
  list(APPEND unseen_depends libopenblas0)
endif()
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS ${unseen_depends})
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libfmt-dev, libtbb-dev")
include(CPack)
