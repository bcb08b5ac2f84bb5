manamill_tests(formats manamill_learner)
add_dependencies(formats_tests manamill)
target_compile_definitions(formats_tests PRIVATE MANAMILL_PROGRAM="$<TARGET_FILE:manamill>")

# The releases' example programs are not tests. tests/install builds them against the package.
file(GLOB examples */custom-bot/*.cpp)
set_source_files_properties(${examples} PROPERTIES HEADER_FILE_ONLY ON)
