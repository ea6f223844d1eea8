nearmatch_add_tests(engines grammar lexer/tokens_test.cpp lexer/antlr_test.cpp)
nearmatch_add_tests(api api lexer/antlr_files_test.cpp lexer/lexer_code_test.cpp
  lexer/token_ties_test.cpp)
if(TARGET nearmatch_cli)
  nearmatch_add_tests(cli cli cli/antlr_tool_test.cpp)
endif()
