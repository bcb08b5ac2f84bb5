add_test(NAME Includes.ThatAreForbiddenFailTheCheck
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/break-each-rule ${PROJECT_SOURCE_DIR})
set_tests_properties(Includes.ThatAreForbiddenFailTheCheck PROPERTIES LABELS includes)
