find_package(CURL REQUIRED)
find_package(Iconv REQUIRED)
find_package(pugixml REQUIRED)
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(ZLIB REQUIRED)
find_package(nlohmann_json REQUIRED)
find_library(ISAL_LIBRARY isal REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
manamill_embed(pages/assets embedded_page_assets)
add_library(manamill_io STATIC ${sources})
target_link_libraries(manamill_io
  PUBLIC manamill_engine nlohmann_json::nlohmann_json
  PRIVATE CURL::libcurl Iconv::Iconv pugixml::pugixml hdf5::hdf5 ZLIB::ZLIB ${ISAL_LIBRARY})

# Runs record the commit that built them. Git's log of HEAD grows whenever that changes.
execute_process(COMMAND git rev-parse --git-path logs/HEAD --short HEAD
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} RESULT_VARIABLE failed OUTPUT_VARIABLE lines ERROR_QUIET)
set(revision "unknown")
if(NOT failed AND EXISTS ${PROJECT_SOURCE_DIR}/.git AND lines MATCHES "^([^\n]+)\n([^\n]+)")
  set(revision ${CMAKE_MATCH_2})
  cmake_path(ABSOLUTE_PATH CMAKE_MATCH_1 BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE log)
  if(EXISTS ${log})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${log})
  endif()
endif()
set_source_files_properties(runs/build_info.cpp PROPERTIES COMPILE_DEFINITIONS
  "MANAMILL_VERSION=\"${PROJECT_VERSION}\";MANAMILL_REVISION=\"${revision}\"")
