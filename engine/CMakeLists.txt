find_package(fmt REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(manamill_engine STATIC ${sources})
target_link_libraries(manamill_engine PUBLIC manamill_options fmt::fmt)
