nearmatch_add_tests(engines grammar support/grammar_subject.cpp support/grammar_checks.cpp
  grammar/members_test.cpp grammar/files_test.cpp grammar/ties_test.cpp
  grammar/mistakes_test.cpp grammar/readings_test.cpp grammar/tables_test.cpp
  grammar/lenient_test.cpp grammar/lenient_law_test.cpp language/pairs_test.cpp)
