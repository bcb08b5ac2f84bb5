find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(benchmarks ${sources})
target_link_libraries(benchmarks PRIVATE manamill_search manamill_io benchmark::benchmark_main)

# No time is judged; this only keeps the benchmarks working.
add_test(NAME Benchmarks.Run COMMAND benchmarks --benchmark_min_time=0.01)
set_tests_properties(Benchmarks.Run PROPERTIES LABELS benchmarks FAIL_REGULAR_EXPRESSION "ERROR")
