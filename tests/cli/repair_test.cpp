#include "cli/folder.hpp"

using support::folder;

TEST_CASE("repair prints the member, lists its changes and leaves the file alone") {
    const folder here;
    const std::string broken = "{\r\n  \"a\": [1, 2,\r\n  \"b\": \"é\",\r\n}";
    here.write("broken.json", broken);
    const support::outcome result = here.run("nearmatch repair -g json broken.json");
    CHECK(result.status == 0);
    CHECK(result.out == "{\r\n  \"a\": [1, 2],\r\n  \"b\": \"é\"\r\n}");
    CHECK(result.errors == "broken.json:2:13: insert ']'\n    \"a\": [1, 2,\n              ^\n"
                           "broken.json:3:11: remove ','\n    \"b\": \"é\",\n            ^\n");
    CHECK(here.out("cat broken.json") == broken);
    CHECK(here.run("nearmatch repair -g json broken.json -k 1").status == 1);
    here.check_json(
        "nearmatch repair -g json -s '[1,2,]'",
        R"([{"cost": 1, "cigar": "4=1D1=", "pattern_string": "[1,2]", "text_end": 6}])");
    CHECK(here.out("nearmatch repair -e 'ab+c' -s abbd") == "abbc");
    CHECK(here.out("nearmatch repair -s kitten -s sitting") == "kitten");
}

TEST_CASE("repair draws trees and lists alternatives") {
    const folder here;
    here.write("sum.gbnf", R"gbnf(root ::= "(" root ")" | name
                                  name ::= "x")gbnf");
    CHECK(here.out("nearmatch repair -g sum.gbnf -s '(x' --tree") ==
          "root\n  \"(\"\n  root\n    name \"x\"\n  \")\"\n");
    CHECK(here.out("nearmatch repair -g sum.gbnf -s x --tree=dot").starts_with("digraph"));
    CHECK(here.out("nearmatch repair -g sum.gbnf -s '(x' --alternatives 3") == "(x)\nx\n((x))\n");
    CHECK(here.out("nearmatch repair -g sum.gbnf --start name -s '(x'") == "x");
}

TEST_CASE("the notation of a grammar is guessed") {
    const folder here;
    for (const char* source :
         {"; a -> b\na = \"x\" \"y\"", "# a = b\nb ::= \"y\"\nroot ::= \"x\" b",
          "[1] a ::= 'x' #x79", "S -> 'x' '=' | 'x' 'y'"}) {
        here.write("rules", source);
        CHECK(here.out("nearmatch distance -g rules -s xy") == "0\n");
        CHECK(here.out("iconv -t UTF-16 rules | nearmatch distance -g - -i -s XYZ") == "1\n");
    }
    here.check_error("nearmatch distance -g rules --notation abnf -s x", "rules, line 1, column 3");
}

TEST_CASE("a grammar reads words, bytes and the lines of a search") {
    const folder here;
    here.write("toy.cfg", "S -> 'the' N 'runs'\nN -> 'dog'");
    const support::outcome result =
        here.run("nearmatch repair -g toy.cfg --tokens -s 'the  big cat runs'");
    CHECK(result.out == "the dog runs\n");
    CHECK(result.errors.starts_with("(string):1:6: replace 'big cat' with 'dog'\n"));
    here.write("text", "no\nsee  the dog run\nthe dog runs {\"a\": [1}\n");
    here.check_json("nearmatch search -g toy.cfg --tokens text",
                    R"([{"line": 2, "begin": 1, "end": 4, "cost": 1, "text": "the dog run"},
                        {"line": 3, "begin": 0, "end": 3, "cost": 0}])");
    CHECK(here.out("nearmatch search -g json --start object -on text") == "3:{\"a\": [1}\n");
    CHECK(here.out("nearmatch search -g json --start object -c text") == "1\n");
    here.write("latin", "\"\xE9\"");
    CHECK(here.out("nearmatch distance -g json latin") == "1\n");
    CHECK(here.out("nearmatch repair -g json --bytes latin") == "\"\xE9\"");
}

TEST_CASE("repair names what it cannot do") {
    const folder here;
    here.write("bad.abnf", "a = b\n");
    here.check_error("nearmatch repair -g bad.abnf -s x",
                     "bad.abnf, line 1, column 5: in rule 'a'");
    here.check_error("nearmatch repair -g missing.abnf -s x", "missing.abnf");
    here.check_error("nearmatch repair -e x -s x --tree", "need a grammar");
    here.check_error("echo 1 | iconv -t UTF-32 | nearmatch repair -g json -", "UTF-32");
    here.write("none.abnf", "a = a\n");
    const support::outcome result = here.run("nearmatch repair -g none.abnf -s x");
    CHECK(result.status == 1);
    CHECK(result.errors.find("no answer") != std::string::npos);
}

TEST_CASE("repair names the known mistakes, at prices in the units of the flags") {
    const folder here;
    const support::outcome result = here.run("nearmatch repair -g lenient-json -s '[True,]'");
    CHECK(result.out == "[true]");
    CHECK(result.errors.find(":1:2: replace 'True' with 'true' (other-boolean)") !=
          std::string::npos);
    here.write("yes.gbnf", R"(root ::= "on" | ("yes" => "on" cost=0.3 name="a word"))");
    here.check_json(
        "nearmatch repair -g yes.gbnf -s 'yes!' --insertion 0.25 -k 0.55",
        R"([{"cost": 0.55, "mistakes": [{"name": "a word", "cost": 0.3, "pattern_begin": 0, "pattern_end": 2, "text_begin": 0, "text_end": 3}]}])");
    CHECK(here.run("nearmatch repair -g yes.gbnf --tokens -s ' yes'")
              .errors.find(":1:2: replace 'yes' with 'on' (a word)") != std::string::npos);
}

TEST_CASE("a text that is beyond repair gets its place, and no output") {
    const folder here;
    here.write("log", "Warning 12: disk is full\n");
    here.write("empty", "");
    for (const std::string name : {"log", "empty"}) {
        const support::outcome result = here.run("nearmatch repair -g lenient-json " + name);
        CHECK(result.status == 1);
        CHECK(result.out.empty());
        CHECK(result.errors.find(name +
                                 ": there is no answer: the text breaks at line 1, column 1") !=
              std::string::npos);
    }
}

TEST_CASE("decimal prices keep their bound in every command") {
    const folder here;
    CHECK(here.out("nearmatch distance -s a -s b --mismatch 0.1 -k 0.1") == "0.1\n");
    CHECK(here.out("nearmatch distance -s abc -s Xyz -i --mismatch 0.1 -k 0.3") == "0.3\n");
    CHECK(here.out("nearmatch search -c 'a[b]cd' -s xyzd --mismatch 0.1 -k 0.3 --best") == "1\n");
    CHECK(here.run("nearmatch blocks -s ab -s ab --block-cost 0.1 -k 0.1").status == 0);
    CHECK(here.run("nearmatch blocks -s ab -s ab --block-cost 0.1 -k 0.099999").status == 1);
}

TEST_CASE("a parser grammar finds its lexer beside it") {
    const folder here;
    here.write("P.g4",
               "parser grammar P; options { tokenVocab = L; } s : {ok()}? (W ';')* {ok()}? ;");
    CHECK(here.run("nearmatch repair -g P.g4 -s a").errors.find("must lie beside it, as L.g4") !=
          std::string::npos);
    here.write("L.g4", "lexer grammar L; W : [a-z ;");
    CHECK(here.run("nearmatch repair -g P.g4 -s a").errors.starts_with("nearmatch: L.g4"));
    here.write("L.g4", "lexer grammar L; W : [a-z]+ ; E : ';' ; S : [ \\n] -> skip ;");
    const support::outcome result = here.run("nearmatch repair -g P.g4 -s 'one two;'");
    CHECK(result.out == "one; two;");
    CHECK(result.errors.find("predicates count as true") == result.errors.rfind("predicates"));
    CHECK(result.errors.starts_with("nearmatch: note: "));

    here.write("q.ebnf", "q ::= 'ASK' N\n@terminals\nN ::= [0-9]+");
    CHECK(here.out("nearmatch distance -g q.ebnf --lexer -s 'ASK 12'") == "0\n");
    CHECK(here.run("nearmatch distance -g q.ebnf -s 'ASK 12'").errors.find("give --lexer") !=
          std::string::npos);
    for (const auto& [source, name] : {std::pair{"%token A\n%%\ns : A ;", "Yacc"},
                                       {"start: \"a\" -> b", "Lark"},
                                       {"module.exports = grammar({})", "tree-sitter"}}) {
        here.write("other", source);
        CHECK(here.run("nearmatch repair -g other -s a").errors.find(name) != std::string::npos);
    }
}

TEST_CASE("a file of prices serves every command that takes costs") {
    const folder here;
    here.write("p", "c k 0.1\nnothing - 0.2\na g 7\n");
    CHECK(here.out("nearmatch distance --prices p -s ccc -s kkk -k 0.3") == "0.3\n");
    CHECK(here.out("nearmatch distance --prices p -s cat -s k-ot --mismatch 2 --gap-open 1") ==
          "3.3\n");
    CHECK(here.out("nearmatch distance --prices p -s C -s K") == "1\n");
    CHECK(here.out("nearmatch distance --prices p -s C -s K -i") == "0.1\n");
    CHECK(here.out("nearmatch distance --prices p -s c -s k --bytes") == "0.1\n");
    CHECK(here.out("nearmatch distance --prices p -e c+ -s k --bytes") == "0.1\n");
    CHECK(here.out("nearmatch distance --prices p -e c+ -e k") == "0.1\n");
    CHECK(here.out("printf 'kat\\nbat\\n' | nearmatch search --prices p -k 0.5 cat") == "kat\n");
    here.write("s.fa", ">s\nG\n");
    CHECK(here.out("nearmatch distance --prices p -e a s.fa") == "2\n");
    here.check_json("nearmatch blocks --prices p -s cc -s kk", R"([{"cost": 1.2}])");
    here.write("commas", ", nothing 0.25\n");
    CHECK(here.out("nearmatch repair --prices commas -g json -s '[1 2 3 4]'") == "[1, 2, 3, 4]");
    here.write("pairs", "c k 0.5\n");
    CHECK(here.out("nearmatch distance --prices pairs -s c -s k --gap-log 1,1") == "0.5\n");
    CHECK(here.run("nearmatch distance --prices p -s c -s k --gap-log 1,1")
              .errors.find("no price for each symbol") != std::string::npos);
    here.write("bad", "c k\n");
    CHECK(here.run("nearmatch distance --prices bad -s c -s k")
              .errors.find("bad, line 1, column 1") != std::string::npos);
}
