find_package(TBB REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(manamill_search STATIC ${sources})
target_link_libraries(manamill_search PUBLIC manamill_engine PRIVATE TBB::tbb)
