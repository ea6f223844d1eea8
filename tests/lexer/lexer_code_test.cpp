// Lexers whose actions, predicates or superclass cannot be run.
#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#include <string>
#include <utility>
#include <vector>

namespace nm = nearmatch;

namespace {

void check_unchanged(const nm::grammar& rules, const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
        CAPTURE(text);
        const auto found = nm::align(rules, text);
        CHECK(found.cost == 0);
        CHECK(found.pattern_string == text);
    }
}

void check_refused(const nm::grammar& rules, const std::string& text, const std::string& words) {
    CAPTURE(text);
    support::check_throws<nm::argument_error>(words, [&] { return nm::align(rules, text); });
}

constexpr std::string_view script_rules = R"g4(grammar Script;
    file : (('let' NAME '=')? sum ';')* EOF ;
    sum : sum '/' sum | '(' sum ')' | NAME | REGEX ;
    LET : 'let' {strict()}? ;
    REGEX : '/' ~[/\n]+ {regexPossible()}? '/' ;
    NAME : [a-z]+ ;
    SPACE : [ \n] -> skip ; )g4";

constexpr std::string_view block_rules = R"g4(grammar Blocks;
    tokens { INDENT, DEDENT }
    file : line* EOF ;
    line : NAME ('(' NAME* ')')? NEWLINE | 'if' NAME ':' NEWLINE INDENT line+ DEDENT ;
    NAME : [a-z]+ ;
    NEWLINE : '\r'? '\n' ;
    SKIPPED : ([ \t] | '#' ~[\r\n]*) -> skip ; )g4";

} // namespace

TEST_CASE("a lexer that depends on code repairs nothing unasked") {
    const std::string parser = "parser grammar P; s : (NAME '=' NAME)* EOF ;";
    const std::string tokens = " NAME : [a-z]+ ; IS : '=' ; SPACE : [ \\n] -> skip ; NOTE : '--' ";
    const std::string text = "-- add two numbers\nx = y";
    for (const auto& [lexer, cause] : std::vector<std::pair<std::string, std::string>>{
             {tokens + "{readNote();} -> skip ;", "an action in the rule 'NOTE'"},
             {tokens + "{isNote()}? -> skip ;", "a predicate in the rule 'NOTE'"},
             {"options { superClass = Base; }" + tokens + "-> skip ;", "the superclass 'Base'"},
             {"@members { Token nextToken() { } }" + tokens + "-> skip ;", "its @members"}}) {
        const auto rules = nm::grammar::from_antlr(parser, "lexer grammar L;" + lexer);
        check_unchanged(rules, {"x = y --", ""});
        check_refused(rules, text, cause);
        check_refused(rules, "x = y\nz", "line 2, column 2");
        CHECK_THROWS_AS(nm::distance(rules, text, 0), nm::argument_error);
        CHECK_THROWS_AS(nm::distance(rules, text, {.engine = nm::engine::sweep}),
                        nm::argument_error);
        CHECK_THROWS_AS(nm::align(rules, text, {.engine = nm::engine::cubic}), nm::argument_error);
        CHECK(nm::search(rules, text, 0).size() == 1);
        const auto asked =
            nm::grammar::from_antlr(parser, "lexer grammar L;" + lexer, {.ignore_actions = true});
        CHECK(nm::align(asked, text).pattern_string == "-- add = numbers\nx = y");
    }
    // None of this code can change a token.
    const auto rules = nm::grammar::from_antlr("grammar G; options { superClass = Base; } @header "
                                               "{ import emit; } @parser::members { emit(); } "
                                               "s : {ready()}? 'a' {count();} B ; B : 'b' { } ;");
    CHECK(nm::align(rules, "a").pattern_string == "ab");
}

TEST_CASE("a token behind a predicate neither hides the plain one nor is hidden by it") {
    check_unchanged(nm::grammar::from_antlr("grammar G; s : OPEN CLOSE END? EOF ; OPEN : '{' ; END "
                                            ": {inside()}? '}' ; CLOSE : '}' ;"),
                    {"{}", "{}}"});
    check_unchanged(nm::grammar::from_antlr(script_rules),
                    {"a / b / c;", "/a)/ / (b / c) / /;/;", "let a = let;", "let / a;"});
    const auto asked = nm::grammar::from_antlr(script_rules, {.ignore_actions = true});
    CHECK(nm::align(asked, "a / b / c\nlet d = e / f / /g(/;").pattern_string ==
          "a / b / c;\nlet d = e / f / /g(/;");
    CHECK(nm::align(asked, "a / b / c; let#d = e;").pattern_string == "a / b / c; let d = e;");
}

TEST_CASE("guesses that lie apart do not multiply") {
    const auto rules =
        nm::grammar::from_antlr("grammar G; s : (A ';' | B ';')* EOF ; A : 'a' {p}? ; B : 'a' ;");
    std::string text;
    for (int k = 0; k < 500; ++k) {
        text += "a;";
    }
    // Only the other outcome of the first predicate fits the end.
    const auto far = nm::grammar::from_antlr(
        "grammar G; s : A rest | B rest '!' ; rest : (A ';' | B ';')* ; A : 'a' {p}? ; B : 'a' ;");
    check_unchanged(far, {'a' + text + '!'});
    check_refused(rules, text + ';', "column 1001");
}

TEST_CASE("code may leave a mode at a closing bracket, and enter one that no command does") {
    const auto rules =
        nm::grammar::from_antlr("parser grammar P; s : (NAME | '{' s '}' | QUOTE (TEXT | NAME (':' "
                                "FORMAT)?)* END | '<?' (CODE ';')*)* ;",
                                R"g4(lexer grammar L;
        NAME : [a-z]+ ; OPEN : '{' ; CLOSE : '}' {leave();} ; COLON : ':' {format();} ;
        QUOTE : '"' -> pushMode(STRING) ; START : '<?' -> pushMode(SCRIPT) ;
        mode STRING; TEXT : ~[{"]+ ; HOLE : '{' -> skip, pushMode(DEFAULT_MODE) ; END : '"' -> popMode ;
        mode SPEC; FORMAT : ~'}'+ ; DONE : '}' -> skip, popMode ;
        mode SCRIPT; CODE : [0-9] ; SEMI : ';' ; STOP : '?>' ; )g4");
    check_unchanged(rules, {R"({"a {b} c {d:0.0} !"})", "a<?1;2?>b<?3;?>c"});
    check_refused(rules, R"({"a {b c"})", "an action in the rule 'CLOSE'");
}

TEST_CASE("a word may end a here-document") {
    const auto rules =
        nm::grammar::from_antlr("parser grammar P; s : (START LINE+ ';' | '(' s ')')* ;",
                                R"g4(lexer grammar L; options { superClass = Base; }
        START : '<<' [A-Z]+ '\n' -> pushMode(DOC) ; SEMI : ';' ; LEFT : '(' ; RIGHT : ')' ;
        mode DOC; LINE : ~'\n'* '\n' ; )g4");
    check_unchanged(rules, {"(<<END\nword\n) a;\nEND;\n)", "<<END\n(\nEND\n;"});
    check_refused(rules, "(<<END\ntwo words;\n)", "the superclass 'Base'");
}

TEST_CASE("no guess at a mode swallows an error") {
    const auto pages =
        nm::grammar::from_antlr("parser grammar P; s : (TEXT | RAW | '<?' | '{' CODE '}')* ;",
                                "lexer grammar L; START : '<?' -> pushMode(IN) ; TEXT : ~'<'+ ; "
                                "mode UNUSED; RAW : .+? EOF ; "
                                "mode IN; OPEN : '{' ; CLOSE : '}' {leave();} ; CODE : [0-9] ;");
    check_unchanged(pages, {"a<?{1}{2}"});
    check_refused(pages, "a<?{1}2}", "column 7");
    const auto strings = nm::grammar::from_antlr(
        "parser grammar P; s : (START (TEXT | '{' s '}')* END | '(' s ')' | NAME)* ;",
        R"g4(lexer grammar L; options { superClass = Base; } tokens { TEXT, END }
        START : 'f' ["'] ; OPEN : '{' ; CLOSE : '}' ; LEFT : '(' ; RIGHT : ')' ; NAME : [a-e] ;
        mode ONE; A : '\'' -> type(END) ; B : ~['{]+ -> type(TEXT) ; C : '{' -> type(OPEN) ;
        mode TWO; D : '"' -> type(END) ; E : ~["{]+ -> type(TEXT) ; F : '{' -> type(OPEN) ; )g4");
    check_unchanged(strings, {R"g4((f"x{a}'{f'{b}"'})")f'y')g4"});
    check_refused(strings, R"(f"x"(f"{a}")", "the superclass 'Base'");
}

TEST_CASE("INDENT and DEDENT follow the indentation") {
    const auto rules = nm::grammar::from_antlr(block_rules);
    check_unchanged(rules, {"\nif a:\n  b(c\n d)\n\n # note\n  if e:\n\tf\ng",
                            "\xEF\xBB\xBFif a:\r\n b\r\n  "});
    for (const char* text : {"if a:\nb\n", " a\n", "if a:\n  b\n c\n", "if a\n  b\n"}) {
        check_refused(rules, text, "INDENT and DEDENT");
    }
    const auto asked = nm::grammar::from_antlr(block_rules, {.ignore_actions = true});
    CHECK(nm::align(asked, "if a\n\n  b # c\nd").pattern_string == "if a:\n\n  b # c\nd");
    // Without its first token, the line would be indented.
    CHECK_THROWS_AS(nm::align(asked, ": a(b)", nm::indel), nm::no_answer_error);
}
