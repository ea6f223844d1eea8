#include "cli/folder.hpp"

TEST_CASE("a grammar for ANTLR finds its lexer and its imports beside it") {
    const support::folder here;
    CHECK(here.out("mkdir g").empty());
    here.write("g/P.g4", "parser grammar P; options { tokenVocab = L; } import Q; s : pair EOF ;");
    here.check_error("nearmatch repair -g g/P.g4 -s a", "imports must lie beside it, as g/Q.g4");
    here.write("g/Q.g4", "parser grammar Q; pair : ID '=' ID ;");
    here.check_error("nearmatch repair -g g/P.g4 -s a", "its lexer grammar must lie beside it");
    here.write("g/L.g4", "lexer grammar L; import Words; IS : '=' ; SPACE : ' ' -> skip ;");
    here.write("g/Words.g4", "lexer grammar Words;\nID : LETTER+ ;");
    here.check_error("nearmatch repair -g g/P.g4 -s a", "g/Words.g4, line 2, column 6");
    here.write("g/Words.g4", "\xEF\xBB\xBFlexer grammar Words;\r\nID : [\\p{L}]+ ;");
    CHECK(here.out("nearmatch repair -g g/P.g4 -s 'größe b'") == "größe= b");
}

TEST_CASE("a lexer with actions repairs only under --ignore-actions") {
    const support::folder here;
    here.write("G.g4", "grammar G; s : ID '=' ID ; ID : [a-z]+ ; NOTE : '--' {rest();} -> skip ; "
                       "SPACE : ' ' -> skip ;");
    CHECK(here.out("nearmatch repair -g G.g4 -s 'a = b'") == "a = b");
    const support::outcome refused = here.run("nearmatch repair -g G.g4 -s 'a = b -- c'");
    CHECK(refused.status == 2);
    CHECK(refused.out.empty());
    CHECK(refused.errors.find("an action in the rule 'NOTE'") != std::string::npos);
    CHECK(refused.errors.find("--ignore-actions") != std::string::npos);
    CHECK(here.out("nearmatch repair -g G.g4 --ignore-actions -s 'a b'") == "a= b");
    here.write("text", "a b\nc = d\n");
    CHECK(here.out("nearmatch search -k 0 -g G.g4 text") == "c = d\n");
}
