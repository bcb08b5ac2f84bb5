manamill_tests(library manamill_jobs)
add_dependencies(library_tests manamill_torch)
if(NOT MANAMILL_MPI)
  target_compile_definitions(library_tests PRIVATE MANAMILL_WITHOUT_MPI)
endif()
# Training looks for the LibTorch module beside the running program.
set_target_properties(library_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
