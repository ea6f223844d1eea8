// The readings of `grammar::lenient_json`, case by case.
#include "support/catch.hpp"
#include "support/json_texts.hpp"

#include <nearmatch/nearmatch.hpp>

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace nm = nearmatch;
using support::check_throws;
using support::lenient_json;

namespace {

/// Each pair is a text and its repair without white space.
void check_readings(std::initializer_list<std::pair<std::string_view, std::string_view>> cases) {
    for (const auto& each : cases) {
        CAPTURE(each.first);
        CHECK(support::compact_json(nm::align(lenient_json(), each.first).pattern_string) ==
              each.second);
    }
}

} // namespace

TEST_CASE("lenient JSON finds the data among prose, fences and thoughts") {
    check_readings({
        {"So [as asked]:\n```json\n[1]\n```\nSee [1].", "[1]"},
        {R"(It is {"a":1}, I think.)", R"({"a":1})"},
        {"{\"a\":1}\n{\"a\":2}\n", R"([{"a":1},{"a":2}])"},
        {R"({"a":1},{"a":2}])", R"([{"a":1},{"a":2}])"},
        {R"({"a":1},{"a":2})", R"([{"a":1},{"a":2}])"},
        {R"(cb({"a": 1});)", R"({"a":1})"},
        {"const x = {a: 1};", R"({"a":1})"},
        {"```json\n42\n```", "42"},
        {"```\n{\"a\": [1, 2\n```", R"({"a":[1,2]})"},
        {"Example:\n```json\n{\"a\": 0}\n```\nAnswer:\n{\"a\": 1}", R"([{"a":0},{"a":1}])"},
        {"<think>Try {\"a\": 0} or [1\n</think>\nHere:\n```json\n{\"a\": 1}\n```\nDone :)",
         R"({"a":1})"},
        {R"(With tags ["a", "b"] and {x}: {"a": 1}. See [2].)", R"({"a":1})"},
        {"{\"a\": 1}\nNote: the \"a\" key (see [1]) is {fine}.", R"({"a":1})"},
        {"{\n  \"a\": 1\n\nHope it helps", R"({"a":1})"},
        {"{\"a\":1\n{\"a\":2}", R"([{"a":1},{"a":2}])"},
        {"# config\n{\"a\": 1 # one\n}", R"({"a":1})"},
        {"```json\n{\"a\": 1}\n```\nor\n```json\n[2]\n```", R"([{"a":1},[2]])"},
        {"So:\n{\"a\": [\"x\", \"y", R"({"a":["x","y"]})"},
    });
}

TEST_CASE("lenient JSON reads strings as they were meant") {
    check_readings({
        {R"({'a':1,'b':'it\'s "x"','c':'it's'})", R"({"a":1,"b":"it's \"x\"","c":"it's"})"},
        {R"({"a":"x""b":[1 2{}"c"]})", R"({"a":"x","b":[1,2,{},"c"]})"},
        {"[“it’s”,‘a’]", R"(["it’s","a"])"},
        {"[\"one\ntwo\",\"c:\\dos\"]", R"(["one\ntwo","c:\\dos"])"},
        {R"(["3/4" long, bent.","say "hi", then "bye""])",
         R"(["3/4\" long, bent.","say \"hi\", then \"bye\""])"},
        {"{'a': True 'b': 'c', first name: 1}", R"({"a":true,"b":"c","first name":1})"},
        {"{\"a\": \"b\" // or \"c\"\n}", R"({"a":"b"})"},
        {R"(['‘’',"see "/usr" now"])", R"(["‘’","see \"/usr\" now"])"},
        {"{'a':[1,2},'b':3}", R"({"a":[1,2],"b":3})"},
        {R"({"p": "C:\Users\new\table.txt"})", R"({"p":"C:\\Users\\new\\table.txt"})"},
        {R"({"p": "C:\dir\", "n": 1})", R"({"p":"C:\\dir\\","n":1})"},
        {R"({"p": C:\temp\new, "q": /usr/bin/env, "r": ./a/b.txt})",
         R"({"p":"C:\\temp\\new","q":"/usr/bin/env","r":"./a/b.txt"})"},
        {R"({"r": "\d+\.\w"})", R"({"r":"\\d+\\.\\w"})"},
        {R"({"t": "a\nb \q"})", R"({"t":"a\nb \\q"})"},
        {"['a' => 1, 'b' => 2]", R"({"a":1,"b":2})"},
        {R"({""a"": ""b"", ""c"": [""d"", """", 1]})", R"({"a":"b","c":["d","",1]})"},
        {R"("{""a"": 1}")", R"({"a":1})"},
        {R"({"a": ""hi""})", R"({"a":"\"hi\""})"},
        {R"({\"a\": \"say \\\"hi\\\"\\n\", \"b\": \"\"})", R"({"a":"say \"hi\"\n","b":""})"},
        {R"({\n  \"a\": 1\n})", R"({"a":1})"},
        {R"({"body": "{"a": 1, "b": "c"}", "n": 1})",
         R"({"body":"{\"a\": 1, \"b\": \"c\"}","n":1})"},
        {R"x({"c": "print("a", "b")", "n": 1})x", R"x({"c":"print(\"a\", \"b\")","n":1})x"},
        {R"({"c": "x = "";"})", R"({"c":"x = \"\";"})"},
        {R"({"h": "<a href="x.html" class="y">z</a>"})",
         R"({"h":"<a href=\"x.html\" class=\"y\">z</a>"})"},
        {"{\"c\": \"if (a) {\n  b[\"x\"] = \"y\";\n}\", \"n\": 1}",
         R"({"c":"if (a) {\n  b[\"x\"] = \"y\";\n}","n":1})"},
        {R"({"c": "l = ["a", "b"]", "n": 1})", R"({"c":"l = [\"a\", \"b\"]","n":1})"},
        {R"({"c": "d = {"k": 1}", "n": 1})", R"({"c":"d = {\"k\": 1}","n":1})"},
        {R"({"c": "if x == "a": pass", "n": 1})", R"({"c":"if x == \"a\": pass","n":1})"},
        {"{\"c\": \"```py\nx = 1\n```\"}", R"({"c":"```py\nx = 1\n```"})"},
        {R"({"a": Ann", "b": 1})", R"({"a":"Ann","b":1})"},
        {R"({"a": ", "b": 1})", R"({"a":"","b":1})"},
        {R"({"a": "b": 1, "c": 2}, "d": 3})", R"({"a":{"b":1,"c":2},"d":3})"},
        {R"({"a": "hello " + "world"})", R"({"a":"hello world"})"},
        {R"({"a": "hello" + " world"})", R"({"a":"hello world"})"},
        {"'abc'", R"("abc")"},
        {R"({"a": "x"@, "b": ["x"@, "y"]})", R"({"a":"x","b":["x","y"]})"},
        {R"({"a": 'x", "b": "y”})", R"({"a":"x","b":"y"})"},
        {R"({"a": """x "y" z"""})", R"({"a":"x \"y\" z"})"},
        {R"({"a": `x`})", R"({"a":"x"})"},
        {R"({"a": "x\ud83d)", R"({"a":"x"})"},
        {R"({"a": 5'11", "b": $5})", R"({"a":"5'11","b":"$5"})"},
        {R"({"a": John's, "b": 2})", R"({"a":"John's","b":2})"},
        {R"({"name": "John "Johnny" Doe", "age": 3})", R"({"name":"John \"Johnny\" Doe","age":3})"},
        {R"({"q": "He said: "no"", "age": 3})", R"({"q":"He said: \"no\"","age":3})"},
        {R"({"size": "5"", "age": 3})", R"({"size":"5\"","age":3})"},
        {R"({"who": "Bea, "town": "Oslo"})", R"({"who":"Bea","town":"Oslo"})"},
        {"{\n  \"who\": \"Bea,\n  \"town\": \"Oslo\"\n}", R"({"who":"Bea","town":"Oslo"})"},
        {R"({"who": "Bea})", R"({"who":"Bea"})"},
        {R"({"ask": "Say "up", "down" or wait", "n": 2})",
         R"({"ask":"Say \"up\", \"down\" or wait","n":2})"},
        {R"({"dir": "E:\users"})", R"({"dir":"E:\\users"})"},
        {R"({"a": "x = {"b": 1}", "c": 2})", R"({"a":"x = {\"b\": 1}","c":2})"},
    });
}

TEST_CASE("lenient JSON keeps bare words whole") {
    check_readings({
        {"[None,True,False,undefined,-Infinity]", "[null,true,false,null,null]"},
        {"{name:1,n_2:[[1,],],}", R"({"name":1,"n_2":[[1]]})"},
        {"[1,// the \"old\" 2\n/* ] */\"http://x\"]// end", R"([1,"http://x"])"},
        {R"({"a" 1, "b": ok then, "c": [.5, 007]})", R"({"a":1,"b":"ok then","c":[0.5,"007"]})"},
        {"{a: [True, 2,", R"({"a":[true,2]})"},
        {R"({"t": 2020-01-01T12:30:00Z, "u": 2020-01-01 12:30})",
         R"({"t":"2020-01-01T12:30:00Z","u":"2020-01-01 12:30"})"},
        {R"({"u": https://a.b/c?d=1&e=2,3#f})", R"({"u":"https://a.b/c?d=1&e=2,3#f"})"},
        {"[https://a.b/c, 12:30, 1.2.3, a@b.c, #fff]",
         R"(["https://a.b/c","12:30","1.2.3","a@b.c","#fff"])"},
        {R"({"a": Hello, world, "b": 1,000})", R"({"a":"Hello, world","b":"1,000"})"},
        {"{a:x,b:y}", R"({"a":"x","b":"y"})"},
        {"{a: 1 b: 2}", R"({"a":1,"b":2})"},
        {"[1 2 3]", "[1,2,3]"},
        {"[10 Downing Street]", R"(["10 Downing Street"])"},
        {R"({"id": ObjectId("5f"), "n": NumberLong(2)})", R"({"id":"5f","n":2})"},
        {R"({"d": datetime(2020, 1, 1)})", R"x({"d":"datetime(2020, 1, 1)"})x"},
        {"True", "true"},
        {R"([{"a":1, {"a":2}])", R"([{"a":1},{"a":2}])"},
        {R"({"a": +5, "b": 2., "c": -.5, "d": 0x1F, "e": 12px, "f": 1e})",
         R"({"a":5,"b":2.0,"c":-0.5,"d":"0x1F","e":"12px","f":"1e"})"},
        {R"({"a": No)", R"({"a":"No"})"},
        {R"({"re": /ab+c/, "b": 2})", R"({"re":"/ab+c/","b":2})"},
        {R"({"home": https://example.org/x, "n": 7})", R"({"home":"https://example.org/x","n":7})"},
        {"{url: http://example.org/x, n: 1}", R"({"url":"http://example.org/x","n":1})"},
        {R"({"at": 08:15, "part": 2/3})", R"({"at":"08:15","part":"2/3"})"},
        {R"({"a": TRUE, "b": NULL, ...})", R"({"a":true,"b":null})"},
    });
}

TEST_CASE("lenient JSON mends brackets and separators") {
    check_readings({
        {R"({"a":{"on":true,"wa)", R"({"a":{"on":true,"wa":null}})"},
        {R"({a = 1, "b" = "x", c=[1]})", R"({"a":1,"b":"x","c":[1]})"},
        {R"({"a" => 1})", R"({"a":1})"},
        {R"({"s": {1, 2, 3}})", R"({"s":[1,2,3]})"},
        {R"({a": "x", b": 1})", R"({"a":"x","b":1})"},
        {R"({"a":})", R"({"a":null})"},
        {"{\"a\":\n\"b\": 2}", R"({"a":null,"b":2})"},
        {R"("a": 1, "b": 2})", R"({"a":1,"b":2})"},
        {R"("a": 1, "b": {"c": 2})", R"({"a":1,"b":{"c":2}})"},
        {R"({"a": 1}, "b": 2})", R"({"a":1,"b":2})"},
        {R"({"a": [1, 2]], "b": 1})", R"({"a":[1,2],"b":1})"},
        {"[1,2]]", "[1,2]"},
        {R"({"a": 1}}})", R"({"a":1})"},
        {"[1, 2, ...]", "[1,2]"},
        {"[..., 1, ..., 9]", "[1,9]"},
        {"[1,,2]", "[1,2]"},
        {"[,1]", "[1]"},
        {"[1, , 3]", "[1,null,3]"},
        {R"({"a": 1; "b": 2;})", R"({"a":1,"b":2})"},
        {"1, 2, 3", "[1,2,3]"},
        {R"("abc)", R"("abc")"},
        {"(1, 2)", "[1,2]"},
        {R"({"a": (1,), "b": (), "c": ((1, 2), ("x", None))})",
         R"({"a":[1],"b":[],"c":[[1,2],["x",null]]})"},
        {"The answer is [1, 2, 3].", "[1,2,3]"},
        {R"({"a": ["x", "y", "b": 1})", R"({"a":["x","y"],"b":1})"},
        {R"({"a": "x", "b" "y"})", R"({"a":"x","b":"y"})"},
        {R"({"a": 1 // one})", R"({"a":1})"},
        {"{\"a\": [1, 2\n", R"({"a":[1,2]})"},
        {R"({"a"})", R"({"a":null})"},
        {"{", "{}"},
        {"[[[", "[[[]]]"},
        {R"({1: "a", 2: "b"})", R"({"1":"a","2":"b"})"},
        {R"({"a": {"b": 1]})", R"({"a":{"b":1}})"},
        {R"({"a":: 1})", R"({"a":1})"},
        {R"({{"a": 1}})", R"({"a":1})"},
        {R"({"a": [1, 2,, ], ,"b": 1})", R"({"a":[1,2],"b":1})"},
        {R"([{"a": 1} {"a": 2}])", R"([{"a":1},{"a":2}])"},
        {R"({"n": 1, "width: 3, "on: false})", R"({"n":1,"width":3,"on":false})"},
        {R"x({"run": ["a(1)", "b(2)]})x", R"x({"run":["a(1)","b(2)"]})x"},
        {R"({"a": , "b": [1]}]})", R"({"a":null,"b":[1]})"},
        {"{\n  \"a\": {\n    \"b\": 1,\n  \"c\": 2\n}", R"({"a":{"b":1},"c":2})"},
        {"[345, 3}5]", R"([345,"3}5"])"},
    });
}

TEST_CASE("lenient JSON loses no data to prose, escapes or keys") {
    check_readings({
        {R"({“a”: “b"”, “c”: “d" e”})", R"({"a":"b\"","c":"d\" e"})"},
        {R"({"a": {]b": 1}})", R"({"a":{"b":1}})"},
        {"{\n  //a/b\": \"c\",\n  //\"d\": 1,\n  \"e\": 2\n}", R"({"//a/b":"c","e":2})"},
        {"{\"a\":1}\n42\n{\"a\":2}", R"([{"a":1},42,{"a":2}])"},
        {"{\"a\":1}\n\"two\"\nnull", R"([{"a":1},"two",null])"},
        {"name: \"Al\",\nmeta: {x: 1}\n}", R"({"name":"Al","meta":{"x":1}})"},
        {"Here you go:\n\"name\": \"Al\", \"meta\": {\"x\": 1}}",
         R"({"name":"Al","meta":{"x":1}})"},
        {R"({"tex": "\frac{a}{b} + \alpha"})", R"({"tex":"\\frac{a}{b} + \\alpha"})"},
        {R"({"t": "\theta \times \beta \neq \sum x"})",
         R"({"t":"\\theta \\times \\beta \\neq \\sum x"})"},
        {R"({"prices": [$1,200, $3,400]})", R"({"prices":["$1,200","$3,400"]})"},
        {R"({"tel": +4917012345})", R"({"tel":"+4917012345"})"},
        {R"(<tool_call>{"name": "f", "arguments": {"x": 1}</tool_call>)",
         R"({"name":"f","arguments":{"x":1}})"},
        {"<tool_call>\n{\"name\": \"f\", \"arguments\": {\"x\": 1}\n</tool_call>",
         R"({"name":"f","arguments":{"x":1}})"},
        {R"({"role": "user" | "admin" | "bot"})", R"({"role":"user\" | \"admin\" | \"bot"})"},
        {"{'tags': {'a', 'b'}}", R"({"tags":["a","b"]})"},
        {"{'doc': '''hello'''}", R"({"doc":"hello"})"},
        {R"({"doc": """say "b""""})", R"({"doc":"say \"b\""})"},
        {"{\"a\": \"x\"\n\nHope this helps!", R"({"a":"x"})"},
        {R"({"a": 1, <!-- note --> "b": 2})", R"({"a":1,"b":2})"},
        {R"({"a": 1, // note "b": 2, "c": 3})", R"({"a":1,"b":2,"c":3})"},
        {"[\n {\"a\": 1},\n ... (20 more items)\n]", R"([{"a":1}])"},
        {R"(["苹果"、"香蕉"])", R"(["苹果","香蕉"])"},
        {R"({"name: "Ann", age": 3})", R"({"name":"Ann","age":3})"},
        {R"({"a": "b', "c": 1})", R"({"a":"b","c":1})"},
        {R"({"code": "if (x) { return [1, 2] })", R"({"code":"if (x) { return [1, 2] }"})"},
        {R"({"user": {{name}}, "n": 1})", R"({"user":"{{name}}","n":1})"},
    });
}

TEST_CASE("a text without JSON has no lenient repair, and the error says where it breaks") {
    for (const std::string_view text : {"",
                                        "  \n",
                                        "Sorry, I cannot help.",
                                        "[INFO] started",
                                        "[INFO]\nstarted",
                                        "See [1] for details.",
                                        "Use {name} here",
                                        R"(Use d["k"] to get it)",
                                        "404 Not Found",
                                        "No",
                                        "(see above)",
                                        "// nothing",
                                        "'tis the season",
                                        R"("Hello" he said)",
                                        R"(<think>{"a": 1})",
                                        "<html><style>body { color: red; }</style></html>",
                                        "int main() { return 0; }",
                                        "a: 1",
                                        "```python\nprint(1)\n```",
                                        "[2024-01-01 12:00] ERROR x",
                                        "Error 503: Service Unavailable",
                                        "{\"a\": \"b\xFC\"}"}) {
        CAPTURE(text);
        check_throws<nm::no_answer_error>("breaks at line",
                                          [&] { return nm::align(lenient_json(), text); });
        CHECK(!nm::distance(lenient_json(), text, 3));
    }
    check_throws<nm::no_answer_error>(
        "line 2, column 7", [] { return nm::align(lenient_json(), "[1,\n \"Gr\u00FCn\xFF\"]"); });
}

TEST_CASE("lenient JSON escapes every control character in a string") {
    for (char control = 0; control < ' '; ++control) {
        const std::string found =
            nm::align(lenient_json(), std::string("[\"a") + control + "b\"]").pattern_string;
        const std::size_t named = std::string_view("\t\n\r").find(control);
        CAPTURE(found);
        CHECK((named != std::string_view::npos
                   ? found[4] == "tnr"[named]
                   : std::stoi(found.substr(5, 4), nullptr, 16) == control));
    }
}

TEST_CASE("lenient JSON keeps the layout, and its costs are those of the manual") {
    CHECK(nm::align(lenient_json(), "{a: [True, 2,\n").pattern_string == "{\"a\": [true, 2]}\n");
    CHECK(nm::align(lenient_json(), "{\n  \"a\": [1, 2\n}").pattern_string ==
          "{\n  \"a\": [1, 2]\n}");
    for (const auto& [text, cost] : std::initializer_list<std::pair<const char*, int>>{
             {"So:\n```json\n{a: 'b', c: (1 2,),}\n```\nDone.", 0},
             {"[[[1", 1},
             {"So {\"a\": 1}", 1},
             {"So {\"a\": 1} it is", 2},
             {"{}\n{}\n{}", 1},
             {"{\"a\" 1}", 1},
             {"[1]]]", 1}}) {
        CHECK(nm::distance(lenient_json(), text) == cost);
    }
}

TEST_CASE("lenient JSON serves searches, lists of repairs and any cost model") {
    const auto objects = nm::grammar::lenient_json({.start = "object"});
    const std::string text = "see {a: 'b',} and {\"c\" 1}.";
    CHECK(nm::search(objects, text, 1) ==
          std::vector<nm::match<std::int64_t>>{{4, 13, 0}, {18, 25, 1}});
    CHECK(nm::repairs(lenient_json(), "[1,]", 2).at(1).pattern_string == "[\"1\"]");
    const nm::affine_cost rewards{nm::substitution{4, nm::match_cost{-1}}, nm::gap_open{6},
                                  nm::gap_extend{2}};
    CHECK(nm::distance(lenient_json(), "[1,]", rewards) == -3);
}

TEST_CASE("lenient JSON leaves valid text alone, and completes it wherever it is cut") {
    const nm::grammar& lenient = lenient_json();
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
