find_package(TBB REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(manamill_search STATIC ${sources})
target_link_libraries(manamill_search PUBLIC manamill_engine PRIVATE TBB::tbb)
target_include_directories(manamill_search PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api>)
set_target_properties(manamill_search PROPERTIES EXPORT_NAME search)
