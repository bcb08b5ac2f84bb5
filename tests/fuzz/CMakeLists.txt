if(NOT MANAMILL_FUZZ)
  manamill_tests(fuzz manamill_io manamill_search)
  return()
endif()

add_executable(fuzz entry.cpp targets.cpp)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
target_link_libraries(fuzz PRIVATE manamill_io manamill_search)
