find_package(benchmark REQUIRED)

add_executable(benchmarks games_benchmark.cpp)
target_link_libraries(benchmarks PRIVATE manamill_learner benchmark::benchmark_main)
if(MANAMILL_TORCH)
  target_sources(benchmarks PRIVATE network_benchmark.cpp)
  add_dependencies(benchmarks manamill_torch)
endif()
# Like the program, they find the LibTorch module beside themselves.
set_target_properties(benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_package(TBB REQUIRED)
add_executable(tune_greedy tune_greedy.cpp)
target_link_libraries(tune_greedy PRIVATE manamill_search manamill_options TBB::tbb)
set_target_properties(tune_greedy PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_test(NAME TuneGreedy.ChangesOnlyTheNumbers
  COMMAND sh -c [[cp "$1" tuned.hpp && "$0" tuned.hpp 2 && [ "$(tr -d 0-9 <"$1")" = "$(tr -d 0-9 <tuned.hpp)" ] ]]
    $<TARGET_FILE:tune_greedy> ${PROJECT_SOURCE_DIR}/search/appraisal/weights.hpp)
set_tests_properties(TuneGreedy.ChangesOnlyTheNumbers PROPERTIES LABELS benchmarks)

# No time is judged; this only keeps the benchmarks working.
add_test(NAME Benchmarks.Run COMMAND benchmarks --benchmark_min_time=0.01)
set_tests_properties(Benchmarks.Run PROPERTIES LABELS benchmarks FAIL_REGULAR_EXPRESSION "ERROR")
