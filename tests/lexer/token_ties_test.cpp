// Which of the cheapest repairs of source code is taken: lost quotes, and separators.
#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#include <string>
#include <utility>
#include <vector>

namespace nm = nearmatch;

namespace {

constexpr std::string_view query_rules = R"g4(grammar Queries;
    file : (query ';')* EOF ;
    query : 'SELECT' column (',' column)* 'FROM' NAME ('WHERE' e)? | 'SET' NAME '=' e (',' NAME '=' e)* ;
    column : '*' | e ;
    e : e ('||' | '=' | '<' | 'AND') e | '(' e ')' | NAME ('.' NAME)? | NUMBER | STRING | BLOB | 'DEFAULT' ;
    BLOB : 'X' STRING ;
    NAME : [A-Za-z]+ | '[' ~']'* ']' ;
    NUMBER : [0-9]+ ;
    STRING : '\'' (~'\'' | '\'\'')* '\'' ;
    SKIPPED : ([ \r\n] | '--' ~'\n'*) -> skip ;
    UNEXPECTED : . ; )g4";

constexpr std::string_view statement_rules = R"g4(grammar Statements;
    file : ((type NAME '=' e (',' NAME '=' e)* | e) end)* EOF ;
    end : ';' ;
    type : NAME ('<' type (',' type)* '>')? ;
    e : e '.' NAME | e '(' (e (',' e)*)? ')' | e ('+' | '-' | '=') e | NAME | NUMBER | STRING ;
    NAME : [A-Za-z]+ ;
    NUMBER : [0-9]+ ;
    STRING : '"' ('\\' . | ~["\\\n])* '"' ;
    SPACE : [ \n] -> skip ; )g4";

using text_pairs = std::vector<std::pair<std::string, std::string>>;

void check_one_edit(std::string_view source, const text_pairs& cases,
                    const nm::options& settings = {}) {
    const auto rules = nm::grammar::from_antlr(source);
    for (const auto& [text, wanted] : cases) {
        CAPTURE(text);
        const auto found = nm::align(rules, text, settings);
        CHECK(found.pattern_string == wanted);
        CHECK(found.cost == 1);
        CHECK(nm::distance(rules, text, settings) == 1);
    }
}

} // namespace

TEST_CASE("a string gets the quote that it lacks") {
    check_one_edit(
        query_rules,
        {{"SELECT a FROM t WHERE n = 'Ann Lee AND x = 1;",
          "SELECT a FROM t WHERE n = 'Ann Lee' AND x = 1;"},
         {"SET n = 'it''s é;\r\n", "SET n = 'it''s é';\r\n"},
         {"SET n = 'Ann, m = 'Bob';\nSET o = 'Cy';", "SET n = 'Ann', m = 'Bob';\nSET o = 'Cy';"},
         {"SET n = 'Ann; -- it's her\n", "SET n = 'Ann'; -- it's her\n"},
         {"SET n = 'one\ntwo three;\nSET m = 1;", "SET n = 'one\ntwo three';\nSET m = 1;"},
         {"SET n = X'00 11;", "SET n = X'00 11';"},
         {"SELECT [first name FROM t;", "SELECT [first name] FROM t;"},
         {"SET n = Ann Lee', m = 'Bob';", "SET n = 'Ann Lee', m = 'Bob';"},
         {"SET n = ';", "SET n = '';"},
         {"SET n = (1)';", "SET n = (1);"},
         {"SET n = 'a'';", "SET n = 'a';"}});
    const text_pairs in_statements{{"f(\"a\\\" b);\ng(\"c\");", "f(\"a\\\" b\");\ng(\"c\");"},
                                   {R"(f("a, "b");)", R"(f("a", "b");)"},
                                   {R"(f("1996-02-29);)", R"(f("1996-02-29");)"},
                                   {R"(f("Hi there! + name);)", R"(f("Hi there!" + name);)"}};
    check_one_edit(statement_rules, in_statements);
    check_one_edit(statement_rules, in_statements, {.engine = nm::engine::cubic});

    const auto queries = nm::grammar::from_antlr(query_rules, {.start = "query"});
    CHECK(nm::search(queries, "it's SET a = 1", 0).size() == 1);
    CHECK(nm::search(queries, "SET a = ' SET b = 1", 0, {.by_line = true}).size() == 1);

    const auto rules = nm::grammar::from_antlr(statement_rules);
    const std::string text = "a = 1\nf(\"b c);\ng(\"d e)\nh();";
    const auto found = nm::align(rules, text);
    CHECK(found.cost == 4);
    CHECK(found.pattern_string == "a = 1;\nf(\"b c\");\ng(\"d e\");\nh();");
    CHECK(nm::edit_report(nm::align(rules, "f(\"b);"), "f(\"b);", "f")
              .starts_with("f:1:5: insert '\"'"));
}

TEST_CASE("a separator is added or removed before an operator or an operand is invented") {
    const text_pairs in_queries{{"SET a = 1 b = 2;", "SET a = 1, b = 2;"},
                                {"SELECT a, FROM t;", "SELECT a FROM t;"},
                                {"SELECT , a FROM t;", "SELECT  a FROM t;"},
                                {"SELECT 1 2 FROM t;", "SELECT 1, 2 FROM t;"},
                                {"SET a = 1 ||;", "SET a = 1 ;"}};
    check_one_edit(query_rules, in_queries);
    check_one_edit(query_rules, in_queries, {.engine = nm::engine::cubic});
    check_one_edit(query_rules, {{"SET a = x b = 2;", "SET a = x, b = 2;"}});
    check_one_edit(statement_rules, {{"f(a b);", "f(a, b);"},
                                     {"f(a, );", "f(a );"},
                                     {"a.b; f(a b);", "a.b; f(a. b);"},
                                     {"a = 1 b = 2;", "a = 1; b = 2;"},
                                     {"int a = x b = 2;", "int a = x, b = 2;"},
                                     {"int a = x\nb = 2;", "int a = x;\nb = 2;"},
                                     {"List<E a = b;", "List<E> a = b;"}});
}
