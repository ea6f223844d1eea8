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
    here.check_error("echo 1 | iconv -t UTF-16 | nearmatch repair -g json -", "UTF-16");
    here.write("none.abnf", "a = a\n");
    const support::outcome result = here.run("nearmatch repair -g none.abnf -s x");
    CHECK(result.status == 1);
    CHECK(result.errors.find("no answer") != std::string::npos);
}
