manamill_tests(jobs manamill_jobs)
add_dependencies(jobs_tests manamill)
target_compile_definitions(jobs_tests PRIVATE MANAMILL_PROGRAM="$<TARGET_FILE:manamill>")
