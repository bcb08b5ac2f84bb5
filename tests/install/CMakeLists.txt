add_test(NAME Install.ThePackageWorksByItself
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/use-package ${PROJECT_BINARY_DIR} ${MANAMILL_TORCH})
set_tests_properties(Install.ThePackageWorksByItself PROPERTIES LABELS install SKIP_RETURN_CODE 77)

# The example is built here too, so that it is checked like all other code.
add_executable(custom_bot ${PROJECT_SOURCE_DIR}/docs/custom-bot/custom_bot.cpp)
target_link_libraries(custom_bot PRIVATE manamill_search)
target_compile_options(custom_bot PRIVATE -O0)
