find_package(Eigen3 REQUIRED NO_MODULE)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER sources EXCLUDE REGEX "^cli/")
add_library(manamill_jobs STATIC ${sources})
target_link_libraries(manamill_jobs
  PUBLIC manamill_search manamill_io manamill_learner manamill_cluster
  PRIVATE Eigen3::Eigen)
# Eigen is slow to compile, so its users are a unit of their own.
set(eigen_sources drafting/selfplay/deck_regression.cpp run/ratings/bradley_terry.cpp)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP jobs)
set_source_files_properties(${eigen_sources} PROPERTIES UNITY_GROUP eigen)
set_target_properties(manamill_jobs PROPERTIES UNITY_BUILD_MODE GROUP)

add_subdirectory(cli)
