manamill_tests(jobs manamill_cli)
add_dependencies(jobs_tests manamill)
target_compile_definitions(jobs_tests PRIVATE MANAMILL_PROGRAM="$<TARGET_FILE:manamill>")
