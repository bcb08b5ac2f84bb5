find_package(benchmark REQUIRED)

add_executable(benchmarks games_benchmark.cpp)
target_link_libraries(benchmarks PRIVATE manamill_learner benchmark::benchmark_main)
if(MANAMILL_TORCH)
  target_sources(benchmarks PRIVATE network_benchmark.cpp)
  add_dependencies(benchmarks manamill_torch)
endif()
# Like the program, they find the LibTorch module beside themselves.
set_target_properties(benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# No time is judged; this only keeps the benchmarks working.
add_test(NAME Benchmarks.Run COMMAND benchmarks --benchmark_min_time=0.01)
set_tests_properties(Benchmarks.Run PROPERTIES LABELS benchmarks FAIL_REGULAR_EXPRESSION "ERROR")
