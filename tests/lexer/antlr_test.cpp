// Grammars with a lexer: their notations, and how a repair is written back.
#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#include <string>
#include <utility>
#include <vector>

namespace nm = nearmatch;
using support::check_throws;

namespace {

constexpr std::string_view small_language = R"g4(
    /** A language of statements. */
    grammar Small;
    options { superClass = a.b.Base; }
    tokens { UNUSED, }
    @parser::members { int f() { return '}' + "{"; } /* } */ }
    file returns [int n] locals [int[] m] @init { n = 0; } : statement* EOF ;
    statement
        : 'return' value=sum? ';'                  # Return
        | {allowed()}? names+=NAME '=' sum ';'     # Assign
        | NAME NAME ';'                            # Declare
        | '{' statement*? '}'                      # Block
        ;
        catch [Exception e] { }
    sum : <assoc=right> sum op=('+' | '/') sum | '(' sum[1] ')' | NAME | NUMBER | STRING ;
    NAME : LETTER (LETTER | DIGIT)* ;
    NUMBER : DIGIT+ ;
    STRING : '"' ('\\' . | ~["\\\n])* '"' ;
    COMMENT : '/*' (COMMENT | .)*? '*/' -> channel(HIDDEN) ;
    LINE : '//' ~[\r\n]* ('\r'? '\n' | EOF) -> skip ;
    SPACE : [ \t\r\n]+ -> skip ;
    fragment LETTER : 'a'..'z' | [A-Z_\u00E0-\u{FF}] ;
    fragment DIGIT : [0-9] ;)g4";

constexpr std::string_view tags_lexer = R"g4(lexer grammar Tags;
    options { caseInsensitive = true; }
    OPEN : '<' -> pushMode(TAG) ;
    RAW : '[' -> more, mode(BRACKET) ;
    TEXT : ~[<[]+ ;
    mode TAG; CLOSE : '>' -> popMode ; BOLD : 'bold' ; EXACT options { caseInsensitive = false; } : 'X' ; BLANK : ' ' -> skip ;
    mode BRACKET; END : ']' -> type(TEXT), mode(DEFAULT_MODE) ; ANY : . -> more ;)g4";

constexpr std::string_view tags_parser = "parser grammar P; options { tokenVocab = Tags; } page : "
                                         "(TEXT | '<' ~(CLOSE | TEXT | OPEN | END)+ '>')* ;";

} // namespace

TEST_CASE("a repair of tokens keeps the layout and the comments") {
    const auto rules = nm::grammar::from_antlr(small_language);
    CHECK(rules.ignored_predicates() == 1);
    for (const auto& [text, wanted] : std::vector<std::pair<std::string, std::string>>{
             {"\xEF\xBB\xBFé = 1; /* a /* b */ \xFF */ returned x; // end", ""},
             {"{\r\n  return 1 // one\r\n}", "{\r\n  return 1; // one\r\n}"},
             {"retrun 1;", "return 1;"},
             {"Return (x);", "return (x);"},
             {"x = = \"a;\";", "x =  \"a;\";"},
             {"a#b;", "a b;"},
             {"x = (1 + /* c */ 2;", "x = (1 + /* c */ 2);"},
             {" /* c */ = 1;", " /* c */ a= 1;"}}) {
        CAPTURE(text);
        const auto found = nm::align(rules, text);
        CHECK(found.cost == (wanted.empty() ? 0 : 1));
        CHECK(found.pattern_string == (wanted.empty() ? text : wanted));
        CHECK(found.text_string == text);
    }
    const std::string text = "é = 1;\n  return x";
    const auto found = nm::align(rules, text);
    CHECK(nm::edit_report(found, text, "f") == "f:2:11: insert ';'\n    return x\n            ^\n");
    CHECK(found.tree.name(0) == "file");
    CHECK(found.tree.nodes.at(found.tree.children(0).at(1)) ==
          nm::derivation_node{1, 1, 5, 10, 19, 10, 18});
}

TEST_CASE("a grammar with a lexer serves every verb on a text") {
    const auto rules = nm::grammar::from_antlr(small_language, {.start = "statement"});
    const std::string text = "1 é = 2 /* c */ ; 3\n+ return;";
    using matches = std::vector<nm::match<std::int64_t>>;
    CHECK(nm::search(rules, text, 0) == matches{{2, 18, 0}, {23, 30, 0}});
    CHECK(nm::search(rules, "a\nb; c d; // e f;", 0, {.by_line = true}) == matches{{5, 9, 0}});
    CHECK(nm::align(rules, text, {.mode = nm::mode::infix}).pattern_string == "é = 2 /* c */ ;");
    CHECK(nm::align(rules, " x = 1 ) )", {.mode = nm::mode::prefix}).pattern_string == " x = 1 ;");
    CHECK(nm::align(rules, u"é = 1").pattern_string == u"é = 1;");
    CHECK(nm::repairs(rules, "x = 1", 2).at(1).cost == 2);
    CHECK(nm::distance(rules, "x = ((1",
                       nm::affine_cost{nm::substitution{9}, nm::gap_open{5}, nm::gap_extend{1}}) ==
          8);
    CHECK(nm::align(rules, "x = (1;", nm::listed_cost({{U')', std::nullopt, 5}})).pattern_string ==
          "x = 1;");
    check_throws<nm::argument_error>(
        "no list of words", [&] { return nm::distance(rules, std::vector<std::string>{"x"}); });
    check_throws<nm::argument_error>("a lexer serves texts only",
                                     [&] { return nm::distance(rules, nm::regex("x")); });
}

TEST_CASE("a split grammar has modes, commands and a rule for case") {
    CHECK(nm::grammar::antlr_lexer_name(tags_parser) == "Tags");
    const auto rules = nm::grammar::from_antlr(tags_parser, tags_lexer);
    CHECK(nm::distance(rules, "a > b <BOLD X> [<]") == 0);
    CHECK(nm::align(rules, "a <bold x>").pattern_string == "a <bold >");
    CHECK(nm::align(rules, "a <bold").pattern_string == "a <bold>");
}

TEST_CASE("EOF matches only at the end, wherever it stands in a rule") {
    const auto lines =
        nm::grammar::from_antlr("grammar L; all : line* ; line : 'x' end end? ; end : ';' | EOF ;");
    CHECK(nm::distance(lines, "x;x") == 0);
    CHECK(nm::distance(lines, "x;;x;") == 0);
    CHECK(nm::distance(lines, "xx;") == 1);
    CHECK(nm::outline(nm::align(lines, "x;x")) ==
          "all\n  line\n    \"x\"\n    end \";\"\n  line \"x\"\n");
}

TEST_CASE("a fault in a grammar for ANTLR names its cause") {
    for (const auto& [source, words] : std::vector<std::pair<std::string, std::string>>{
             {"s : 'a' ;", "expected 'grammar'"},
             {"grammar G;\ns : 'a'\nt : 'b' ;", "line 3, column 3: in rule 's': a ';' is missing"},
             {"grammar G; s : a EOF ;", "in rule 's': the rule 'a' is not defined"},
             {"grammar G; s : A ; A : 'a' -> type(B) ;", "the token 'B' is not defined"},
             {"grammar G; s : A ; A : 'a' -> mode(1) ;", "the mode '1' is not defined"},
             {R"(grammar G; s : A ; A : [\p{Elvish}] ;)", "the property 'Elvish' is unknown"},
             {R"(grammar G; s : A ; A : [\p{}] ;)", "the property '' is unknown"},
             {R"(grammar G; s : A ; A : [\pL] ;)", "must follow in braces"},
             {R"(grammar G; s : A ; A : [a-\p{L}] ;)", "not in a range"},
             {"grammar G;", "has no rules"},
             {"grammar G; s : A ; A : b ;", "'b' is no rule of the lexer"},
             {"grammar G; s : A ; A : 'a' -> pushMode(M) ;", "the mode 'M' is not defined"},
             {"grammar G; s : A ; A : 'a' -> drop ;", "'drop' is unknown"},
             {"grammar G; s : 'a ;", "quote is not closed"},
             {"grammar G; import H;",
              "column 19: the grammar 'H' is not found; supply it by the option find_grammar"},
             {std::string(tags_parser), "needs its lexer grammar 'Tags'"},
             {std::string(tags_lexer), "is a lexer grammar"},
             {"%token A\n%%\ns : A ;", "Yacc"},
             {"start: WORD+\n%import common.WORD", "Lark"},
             {"module.exports = grammar({ name: 'x' })", "tree-sitter"}}) {
        check_throws<nm::grammar_error>(
            words, [written = source] { return nm::grammar::from_antlr(written); });
    }
    check_throws<nm::grammar_error>("in the lexer grammar, in rule 'A'", [] {
        return nm::grammar::from_antlr(tags_parser, "lexer grammar T; A : [a ;");
    });
    check_throws<nm::grammar_error>("no token for the literal 'b'", [] {
        return nm::grammar::from_antlr("parser grammar P; s : 'b' ;", "lexer grammar T; A : 'a' ;");
    });
    check_throws<nm::limit_error>("deeper than the limit", [] {
        return nm::grammar::from_antlr("grammar G; s : A ; A : A 'a' ;");
    });
}

TEST_CASE("W3C EBNF has a lexer on request") {
    const std::string source = "query ::= 'SELECT' Var+ '{' Var? '}'\n@terminals\nVar ::= '?' "
                               "Name\nName ::= ([a-z] - 'q')+\n";
    const auto rules = nm::grammar::from_ebnf_with_lexer(source, {.ignore_case = true});
    CHECK(nm::distance(rules, "select ?a ?b { } # all") == 0);
    CHECK(nm::align(rules, "SELECT ?a\n{ ?b ").pattern_string == "SELECT ?a\n{ ?b} ");
    const auto dashes = nm::grammar::from_ebnf_with_lexer(source + "@pass '-'+");
    CHECK(nm::distance(dashes, "SELECT--?a{}") == 0);
    CHECK(nm::distance(dashes, "SELECT ?a{}") == 1);
    CHECK(nm::distance(nm::grammar::from_ebnf_with_lexer("list ::= COLOUR+\nCOLOUR ::= '#' [0-9]+"),
                       "#1 #23 x") == 1);
}
