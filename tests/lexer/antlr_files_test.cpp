// What published grammars for ANTLR hold: properties, imports, odd tokens, and a start anywhere.
#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace nm = nearmatch;

namespace {

nm::grammar with_imports(std::string_view source, const std::map<std::string, std::string>& files) {
    return nm::grammar::from_antlr(source, {.find_grammar = [&](const std::string& name) {
                                       return files.contains(name) ? std::optional(files.at(name))
                                                                   : std::nullopt;
                                   }});
}

std::int64_t cost_under(const std::string& rules, std::string_view text) {
    return nm::distance(nm::grammar::from_antlr("grammar G; " + rules), text);
}

} // namespace

TEST_CASE("a class of ANTLR takes the properties of Unicode") {
    for (const auto& [members, inside, outside] :
         std::vector<std::tuple<std::string, std::string, std::string>>{
             {R"([\p{L}_])", "größe_中", "2"},
             {R"([\P{Letter}])", "2 €", "é"},
             {R"(~[\p{Nd}a])", "b²", "٣"},
             {R"([\p{General_Category=Currency_Symbol}-])", "$-€", "+"},
             {R"([\p{ID_Start}])", "aⅠ℘", "_"},
             {R"([\p{XIDC}])", "a_1·", "-"},
             {R"([\p{Other_ID_Start}\p{White_Space}])", "℮ \t", "a"},
             {R"([\p{Greek}\p{Script=Han}\p{sc=Cyrl}])", "α中𠀀я", "a"},
             {R"([\p{InBasic_Latin}\p{Block=Arrows}])", "a→", "é"},
             {R"([\p{Emoji}])", "😀©", "a"},
             {R"([\p{EmojiPresentation=EmojiDefault}])", "😀", "©"},
             {R"([\p{Grapheme_Cluster_Break=LV}])", "가", "각"},
             {R"('\uD835\uDD38')", "𝔸", "A"}}) {
        CAPTURE(members);
        CHECK(cost_under("s : C+ EOF ; C : " + members + ';', inside) == 0);
        CHECK(cost_under("s : C+ EOF ; C : " + members + ';', inside + outside) == 1);
    }
}

TEST_CASE("imported rules come after the grammar's own, and the first of a name wins") {
    const std::map<std::string, std::string> files{
        {"Lists", "parser grammar Lists; import Items; list : item (',' item)* ; item : NAME ;"},
        {"Items", "parser grammar Items; import Lists; item : NUMBER ; other : item EOF ;"},
        {"Words",
         "lexer grammar Words; NAME : [a-z]+ ; NUMBER : 'never' ; OPEN : '<' -> skip, "
         "pushMode(NOTE) ; mode NOTE; TEXT : ~'>' -> skip ; CLOSE : '>' -> skip, popMode ;"},
        {"Lexer",
         "lexer grammar Lexer; options { caseInsensitive = true; } import Words; C : ',' ;"},
        {"Faulty", "lexer grammar Faulty;\n\nA : B ;"}};
    const auto combined = with_imports("grammar G; import Lists, W = Words; all : KEY NUMBER list "
                                       "EOF ; KEY : 'key' ; NUMBER : [0-9]+ ;",
                                       files);
    CHECK(nm::distance(combined, "key12a,<1>b") == 0);
    CHECK(nm::distance(combined, "key12a,3") == 1);
    const auto split = with_imports(
        "parser grammar P; options { tokenVocab = Lexer; } import Lists; s : list EOF ;", files);
    CHECK(nm::distance(split, "Ab,c") == 0);
    CHECK(nm::distance(with_imports("grammar G; import Items, Words;", files), "never") == 1);

    support::check_throws<nm::grammar_error>(
        "line 3, column 5: in the imported grammar 'Faulty', in rule 'A'",
        [&] { return with_imports("grammar G; import Words, Faulty; s : A ;", files); });
    support::check_throws<nm::grammar_error>("imports only lexer grammars", [&] {
        return with_imports("parser grammar P; import Words; s : NAME ;", files);
    });
    support::check_throws<nm::grammar_error>("'Lost' is not found", [&] {
        return with_imports("grammar G; import Lost; s : 'a' ;", files);
    });
}

TEST_CASE("a literal names its token whatever follows it") {
    const auto rules = nm::grammar::from_antlr(
        "parser grammar P; s : '(' ID ':' '!' ')' EOF ;",
        "lexer grammar L; IF : ')' {a}? ; OPEN : '(' {b} ; CLOSE : ')' {c} {d} ; ID : [a-z]+ ; "
        "COLON : ':' {e} -> mode(DEFAULT_MODE) ; NOT : '!' {f}? ;");
    CHECK(nm::align(rules, "(a:!)").pattern_string == "(a:!)");
}

TEST_CASE("a token may be undefined, have a number for its type, or end the text") {
    CHECK(cost_under("s : (ID | OTHER) ~NONE? EOF ; ID : [a-z]+ ;", "a") == 0);
    CHECK(nm::align(nm::grammar::from_antlr("grammar G; s : OTHER | ID ID ; ID : [a-z] ;"), "")
              .pattern_string == "aa");
    CHECK(cost_under("s : '!' B ; A : 'a' -> type(1) ; C : 'c' -> type(2) ; B : 'b' ;", "ac") == 0);
    CHECK(cost_under("s : B ; A : 'a' -> type(99) ; B : 'b' ; C : ' ' -> Skip ;", "a ") == 1);
    const auto split =
        nm::grammar::from_antlr("parser grammar P; tokens { Z } s : X A EOF ;",
                                "lexer grammar L; tokens { X } A : 'a' ; B : 'b' -> type(1), "
                                "pushMode(1) ; mode M; C : 'c' -> type(2) ;");
    CHECK(nm::distance(split, "bc") == 0);
    const auto ended =
        nm::grammar::from_antlr("grammar G; s : 'a' ';' EOF ; END : '__END__' -> type(EOF) ;");
    CHECK(nm::align(ended, "a__END__ data").pattern_string == "a;__END__ data");
}

TEST_CASE("the start of a grammar for ANTLR is the one rule that ends in EOF") {
    std::string chain = "tiny : 'x' ; all : r0 ; r12 : tiny ;";
    for (int k = 0; k < 12; ++k) {
        chain += 'r' + std::to_string(k) + " : r" + std::to_string(k + 1) + " ';' ;";
    }
    for (const auto& [rules, start] : std::vector<std::pair<std::string, std::string>>{
             {"item : 'x' ; file : item* EOF {done();} # All ;", "file"},
             {"item : 'x' end ; end : ';' | EOF ; file : item* EOF ;", "file"},
             {"item : 'x' ; file : item EOF | item file ;", "file"},
             {"item : 'x' ; file : item EOF ; twice : file ;", "file"},
             {"file : 'x'* last ; last : '.' EOF ;", "file"},
             {"item : 'x' ; one : item EOF ; many : item+ EOF ;", "item"},
             {"item : 'x' ; many : item+ ;", "item"},
             {chain, "all"}}) {
        CAPTURE(rules);
        CHECK(nm::grammar::from_antlr("grammar G; " + rules).rule_names().at(0) == start);
    }
    CHECK(
        nm::grammar::from_antlr("grammar G; a : 'x' ; b : a EOF ;", {.start = "a"}).rule_names() ==
        std::vector<std::string>{"a"});
}

TEST_CASE("long lists of letters and nested comments take little work to load") {
    std::string source = "grammar G; s : (NAME | 'while' | 'class')* ; NAME : LETTER+ ; NOTE : "
                         "'/*' (NOTE | .)*? '*/' -> skip ; fragment LETTER : [a-z]";
    for (int k = 0; k < 600; ++k) {
        source += " | '\\u4" + std::to_string(100 + k) + "'";
    }
    int reports = 0;
    const auto rules =
        nm::grammar::from_antlr(source + ';', {.progress = [&](double) { return ++reports > 0; }});
    CHECK(reports <= 1);
    CHECK(nm::distance(rules, "a\u4100/*/**/*/while") == 0);
}
