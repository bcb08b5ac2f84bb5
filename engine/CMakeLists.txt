find_package(fmt REQUIRED)

# Adds to `sources` a generated file that holds the data files under `folder`.
function(manamill_embed folder function)
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS ${folder}/*)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cc)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embed.cmake)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/${folder} -DFUNCTION=${function}
      -DOUTPUT=${output} -P ${script}
    DEPENDS ${inputs} ${script}
    VERBATIM)
  set(sources ${sources} ${output} PARENT_SCOPE)
endfunction()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
manamill_embed(sets embedded_set_files)

add_library(manamill_engine STATIC ${sources})
target_link_libraries(manamill_engine PUBLIC $<BUILD_INTERFACE:manamill_options> fmt::fmt)
target_include_directories(manamill_engine PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(manamill_engine PUBLIC cxx_std_20)
set_target_properties(manamill_engine PROPERTIES EXPORT_NAME engine)

# The rules are one translation unit, so that they inline into each other. The rest isn't hot.
file(GLOB hot state/*.cpp rules/*.cpp effects/*.cpp flow/*.cpp game/*.cpp)
set(cold ${sources})
list(REMOVE_ITEM cold ${hot})
set_source_files_properties(${hot} PROPERTIES UNITY_GROUP rules)
set_source_files_properties(${cold} PROPERTIES UNITY_GROUP cards)
set_target_properties(manamill_engine PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
