// The notation for known mistakes, and the grammar that is written in it.
#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#include <string>
#include <utility>
#include <vector>

namespace nm = nearmatch;
using support::check_throws;

namespace {

constexpr std::string_view switches = R"gbnf(
    root  ::= state ("," state)* ("," => "" cost=0 name="trailing comma")?
    state ::= "on" | "off" | ("yes" | "1" => "on" cost = 1) | (word => "off" name="no" cost=2)
    word  ::= "n" "o"+ )gbnf";

} // namespace

TEST_CASE("each known mistake is reported at its place, with its name") {
    const auto rules = nm::grammar::from_gbnf(switches);
    const std::string text = "of,yes,nooo,";
    const auto found = nm::align(rules, text);
    CHECK(found.cost == 4);
    CHECK(found.pattern_string == "off,on,off");
    CHECK(found.mistakes == std::vector<nm::found_mistake>{{"state", 1, 4, 6, 3, 6},
                                                           {"no", 2, 7, 10, 7, 11},
                                                           {"trailing comma", 0, 10, 10, 11, 12}});
    CHECK(found.tree.children(0).size() == 3);
    CHECK(nm::edit_report(nm::align(rules, "yes,"), "yes,", "f") ==
          "f:1:1: replace 'yes' with 'on' (state)\n  yes,\n  ^\nf:1:4: remove ',' (trailing "
          "comma)\n  yes,\n     ^\n");
    CHECK(nm::align(rules, text, {.trees = false}).tree.nodes.empty());
}

TEST_CASE("known mistakes serve every verb on a text") {
    const auto rules = nm::grammar::from_gbnf(switches);
    CHECK(nm::search(rules, "say yes,on", 1).back() == nm::match<std::int64_t>{8, 10, 0});
    CHECK(nm::search(rules, "## yes ##", 1) == std::vector<nm::match<std::int64_t>>{{3, 6, 1}});
    CHECK(nm::align(rules, std::vector<std::string>{"yes", ",", "off", ","}).pattern_string ==
          std::vector<std::string>{"on", ",", "off"});
    const auto two = nm::repairs(rules, "1", 2);
    CHECK((two.at(0).pattern_string == "on" && two.at(1).pattern_string == "off"));
    CHECK(nm::distance(nm::grammar::from_gbnf(switches, {.mistake_scale = 0.25}), "yes",
                       nm::weighted_cost{nm::substitution{1.0}, nm::insertion{1.0},
                                         nm::deletion{1.0}}) == 0.25);
    check_throws<nm::cost_error>("'state' is not whole", [] {
        return nm::distance(nm::grammar::from_gbnf(switches, {.mistake_scale = 0.25}), "yes");
    });
    check_throws<nm::argument_error>("known mistakes",
                                     [&] { return nm::distance(rules, nm::regex("a")); });
    check_throws<nm::argument_error>("known mistakes",
                                     [&] { return nm::pushdown_automaton(rules); });
}

TEST_CASE("a faulty mistake is refused at its place") {
    for (const auto& [source, words] : std::vector<std::pair<std::string, std::string>>{
             {"root ::= \"a\" |\n  (\"b\" => \"c\")",
              "line 2, column 3: the mistake 'root' can write 'c', which is no member"},
             {R"(root ::= "a" | (("b" => "a") => "a"))", "stands in what another mistake reads"},
             {R"(root ::= "a" | "b" => "a")", "stands in brackets"},
             {R"(root ::= "a" | ("b" => a))", "what the mistake writes in double quotes"},
             {R"(root ::= "a" | ("b" => "a" "a"))", "one literal"},
             {R"(root ::= "a" | ("b" => "a" price=1))", "one cost=NUMBER"},
             {R"(root ::= "a" | ("b" => "a" cost=1 cost=2))", "one cost=NUMBER"},
             {R"(root ::= "a" | ("b" => "a" cost=-1))", "a decimal number"}}) {
        check_throws<nm::grammar_error>(
            words, [written = source] { return nm::grammar::from_gbnf(written); });
    }
    check_throws<nm::argument_error>("cost of a mistake",
                                     [] { return nm::phrase::mistake({}, {.cost = -1}); });

    // Only a longer text shows this one.
    const auto rules =
        nm::grammar::from_gbnf(R"(root ::= "a" "x"? | ("b" => "a" name="late") "x"*)");
    CHECK(nm::align(rules, "bx").pattern_string == "ax");
    check_throws<nm::grammar_error>("'late' makes a repair that is no member",
                                    [&] { return nm::align(rules, "bxxxx", {.trees = false}); });
}

TEST_CASE("lenient JSON undoes everyday damage") {
    const nm::grammar lenient = nm::grammar::lenient_json();
    for (const auto& [text, wanted] : std::vector<std::pair<std::string, std::string>>{
             {R"({'a':1,'b':'it\'s "x"','c':'it's'})", R"({"a":1,"b":"it's \"x\"","c":"it's"})"},
             {"[None,True,False,undefined,-Infinity]", "[null,true,false,null,null]"},
             {"{name:1,n_2:[[1,],],}", R"({"name":1,"n_2":[[1]]})"},
             {R"({"a":"x""b":[1 2{}"c"]})", R"({"a":"x","b":[1, 2,{},"c"]})"},
             {"[1,// the \"old\" 2\n/* ] */\"http://x\"]// end", "[1,\n\"http://x\"]"},
             {"So [as asked]:\n```json\n[1]\n```\nSee [1].", "\n[1]\n"},
             {"It is {\"a\":1}, I think.", R"( {"a":1})"},
             {"\xEF\xBB\xBF[“it’s”,‘a’]", R"(["it’s","a"])"},
             {"[\"one\ntwo\",\"c:\\dos\"]", R"(["one\ntwo","c:\\dos"])"},
             {R"(["3/4" long, bent.","say "hi", then "bye""])",
              R"(["3/4\" long, bent.","say \"hi\", then \"bye\""])"},
             {R"({"a":{"on":true,"wa)", R"({"a":{"on":true,"wa": null}})"},
             {R"({"a" 1, "b": ok then, "c": [.5, 007]})",
              R"({"a": 1, "b": "ok then", "c": [0.5, "007"]})"},
             {"{'a': True 'b': 'c', first name: 1}", R"({"a": true, "b": "c", "first name": 1})"},
             {"{\"a\": \"b\" // or \"c\"\n}", "{\"a\": \"b\" \n}"},
             {"{\"a\":1}\n{\"a\":2}\n", "[{\"a\":1},\n{\"a\":2}]\n"},
             {R"(['‘’',"see "/usr" now"])", R"(["‘’","see \"/usr\" now"])"},
             {"{'a':[1,2},'b':3}", R"({"a":[1,2],"b":3})"}}) {
        CAPTURE(text);
        CHECK(nm::align(lenient, text).pattern_string == wanted);
    }
}

TEST_CASE("lenient JSON leaves valid text alone, and completes it wherever it is cut") {
    const nm::grammar lenient = nm::grammar::lenient_json();
    const nm::grammar strict = nm::grammar::json();
    const std::string whole =
        R"({"a": ["“x”, “y”", "it's\u00e9\n", -1.5e+3], "b": {"//": null, "": [true, false]}})";
    CHECK(nm::outline(nm::align(lenient, whole)) == nm::outline(nm::align(strict, whole)));
    for (std::size_t size = 1; size < whole.size(); ++size) {
        if ((whole[size] & 0xC0) != 0x80) {
            const auto found = nm::align(lenient, whole.substr(0, size));
            CAPTURE(size, found.pattern_string);
            CHECK(found.cost == 1);
            CHECK(found.pattern_string.starts_with(
                whole.substr(0, size - std::min<std::size_t>(size, 5))));
            CHECK(nm::distance(strict, found.pattern_string) == 0);
        }
    }
}
