find_package(CLI11 REQUIRED)

# An object library, because nothing refers to a command's file: it registers itself.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(manamill_cli OBJECT ${sources})
target_link_libraries(manamill_cli PUBLIC manamill_jobs PRIVATE CLI11::CLI11)

add_executable(manamill main.cpp)
target_link_libraries(manamill PRIVATE manamill_cli)
add_dependencies(manamill manamill_torch)
set_target_properties(manamill PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
