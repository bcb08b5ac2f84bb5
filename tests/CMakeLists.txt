find_package(GTest REQUIRED)
include(GoogleTest)

# manamill_tests(LAYER LIBRARY...) builds every .cpp file under the calling folder into the
# executable LAYER_tests, and registers each of its tests with CTest under the label LAYER.
# MANAMILL_SOURCE_DIR, a string macro, lets tests find files that are kept in the repository, and
# MANAMILL_MPIEXEC is the launcher of the MPI that is linked.
function(manamill_tests layer)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${layer}_tests ${sources})
  target_link_libraries(${layer}_tests PRIVATE
    ${ARGN} manamill_options GTest::gmock GTest::gtest_main)
  target_compile_definitions(${layer}_tests PRIVATE
    MANAMILL_SOURCE_DIR="${PROJECT_SOURCE_DIR}" MANAMILL_MPIEXEC="${MPIEXEC_EXECUTABLE}")
  # Test bodies gain nothing from the optimiser, which doubles their build time.
  target_compile_options(${layer}_tests PRIVATE -O0)
  set(filter "*")
  if(NOT MANAMILL_TORCH)
    # The tests that train.
    set(filter "-Selfplay.*:*/selfplay:*.Selfplay*:SlowFileSystem.*:Training.*:*LibTorch*:*RunsAModel*")
  endif()
  gtest_discover_tests(${layer}_tests TEST_FILTER ${filter}
    DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES LABELS ${layer} TIMEOUT 600)
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder IN LISTS folders)
  cmake_path(GET folder PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
