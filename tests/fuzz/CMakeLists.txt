if(NOT MANAMILL_FUZZ)
  manamill_tests(fuzz manamill_io manamill_search)
  return()
endif()

find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_library(ISAL_LIBRARY isal REQUIRED)

# Only the parsers are compiled, as one unit. The linker drops what they don't reach.
set(patterns
  io/csv/csv_r* io/decks/* io/files/folder* io/files/text_file* io/json/* io/lists/* io/scenarios/*
  io/scryfall/object_stream* io/scryfall/verify* io/sets/* io/seventeenlands/*_file*
  io/seventeenlands/*_columns* io/picks/pick_table* io/picks/draft_order* io/streams/*_source* search/bots/bot_spec*)
list(TRANSFORM patterns PREPEND ${PROJECT_SOURCE_DIR}/)
list(TRANSFORM patterns APPEND .cpp)
file(GLOB sources CONFIGURE_DEPENDS ${patterns})

add_executable(fuzz entry.cpp targets.cpp ${sources})
set_target_properties(fuzz PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(fuzz PRIVATE -ffunction-sections)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer -Wl,--gc-sections)
target_link_libraries(fuzz PRIVATE
  manamill_engine nlohmann_json::nlohmann_json pugixml::pugixml ${ISAL_LIBRARY})
