nearmatch_add_tests(engines grammar lexer/tokens_test.cpp lexer/antlr_test.cpp)
