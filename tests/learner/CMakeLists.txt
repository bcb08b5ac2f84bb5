find_package(hwy REQUIRED)

manamill_tests(learner manamill_learner hwy::hwy)
target_sources(learner_tests PRIVATE ../search/scene.cpp)
target_compile_definitions(learner_tests PRIVATE MANAMILL_COMPILER="${CMAKE_CXX_COMPILER}")
add_dependencies(learner_tests manamill_torch)
# Like the program, the tests find the LibTorch module beside themselves.
set_target_properties(learner_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
