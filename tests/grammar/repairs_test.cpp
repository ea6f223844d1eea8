#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#include <cstdint>
#include <limits>
#include <list>
#include <string>
#include <vector>

namespace nm = nearmatch;
using support::check_throws;

TEST_CASE("a repair keeps the user's text and invents no value") {
    const nm::grammar json = nm::grammar::json();
    for (const nm::engine engine : {nm::engine::sweep, nm::engine::lanes}) {
        const auto fixed = [&](std::string_view text) {
            return nm::align(json, text, {.engine = engine}).pattern_string;
        };
        CHECK(fixed(R"({"f":"(a: A, b: B) => void;"})") == R"({"f":"(a: A, b: B) => void;"})");
        CHECK(fixed(R"({"a": [1, 2})") == R"({"a": [1, 2]})");
        CHECK(fixed("[1,2,]") == "[1,2]");
        CHECK(fixed(R"(["tv 40" wide"])") == R"(["tv 40\" wide"])");
        CHECK(fixed(R"({"m": "so, what)") == R"({"m": "so, what"})");
        CHECK(fixed(R"([{"p":"x, y,"n":1}])") == R"([{"p":"x, y","n":1}])");
    }
}

TEST_CASE("the nodes of a tree have their places in the member and in the text") {
    using nm::phrase;
    const nm::grammar pairs(
        {{"pair", phrase::literal("<") + phrase::rule("word") + phrase::rule("space") +
                      phrase::literal("→") + phrase::rule("word")},
         {"word", phrase::one_of(nm::symbol_set::of("aé")).plus()},
         {"space", phrase::literal(" ").star()}});
    const auto found = nm::align(pairs, "?é →#aa");
    CHECK(found.pattern_string == "<é →aa");
    CHECK(found.tree.children(0) == std::vector<std::size_t>{1, 2, 3});
    CHECK(found.tree.nodes[1] == nm::derivation_node{1, 1, 2, 1, 3, 1, 3});
    CHECK(found.tree.nodes[3] == nm::derivation_node{1, 1, 4, 7, 9, 8, 10});
    CHECK(nm::outline(nm::align(pairs, "<a→a")) ==
          "pair\n  \"<\"\n  word \"a\"\n  \"→\"\n  word \"a\"\n");
}

TEST_CASE("a tree and a report show the user's text as text") {
    const nm::grammar any({{"a\"\x1B", nm::phrase::one_of(nm::symbol_set::all()).star()}});
    const auto found = nm::align(any, "\"\\N&lt;\n");
    CHECK(nm::outline(found) == "a\"\\x1B \"\\\"\\\\N&lt;\\x0A\"\n");
    CHECK(nm::to_dot(found).find(R"([label="\"\\\"\\\\N&amp;lt;\\x0A\"", shape=box])") !=
          std::string::npos);

    const std::string text = "[\r\n\"é\"\x1B,\r1 2]";
    CHECK(nm::edit_report(nm::align(nm::grammar::json(), text), text, "f") ==
          "f:2:4: remove '\\x1B'\n  \"é\"\\x1B,\n     ^\nf:3:2: insert ','\n  1 2]\n   ^\n");
    check_throws<nm::argument_error>(
        "not one with", [&] { return nm::edit_report(nm::align("a", "abc"), "", "f"); });
}

TEST_CASE("a grammar serves every verb and every kind of text") {
    const auto nest = nm::grammar::from_gbnf(R"gbnf(root ::= "(" root ")" | "😀" | "x")gbnf");
    CHECK(nm::align(nest, u"((😀)").pattern_string == u"((😀))");
    CHECK(nm::distance(nest, std::list<int>{'(', 'x'}) == 1);
    CHECK(nm::distance(nest, "((x", 1) == std::nullopt);
    CHECK(nm::distances(nest, std::vector<std::string>{"x", "(x", ""}) ==
          std::vector<std::int64_t>{0, 1, 1});
    const auto found = nm::search(nest, "é (😀)", 0);
    REQUIRE(found == std::vector<nm::match<std::int64_t>>{{3, 9, 0}});
    CHECK(nm::align_match(nest, "é (😀)", found[0]).tree.nodes[1].text_begin == 4);
    check_throws<nm::argument_error>(
        "overlap and local", [&] { return nm::distance(nest, "x", {.mode = nm::mode::local}); });
    check_throws<nm::argument_error>(
        "forced engine", [&] { return nm::distance(nest, "x", {.engine = nm::engine::band}); });
}

TEST_CASE("tokens are priced by the caller's policies, and match literals in their case") {
    const auto call = nm::grammar::from_abnf(R"(call = "print" %s"Now" DIGIT ["please"])");
    using words = std::vector<std::string>;
    CHECK(nm::distance(call, words{"PRINT", "Now", "7"}) == 0);
    CHECK(nm::distance(call, words{"print", "now", "77"}) == 2);
    const auto by_letters = [](const std::string& a, const std::string& b) {
        return nm::distance(a, b);
    };
    const nm::gap_line by_size{0, [](const std::string& word) { return word.size(); }};
    const auto digitless = nm::grammar::from_nltk("S -> 'print' 'now' | 'print' 'now' 'please'");
    const auto found = nm::align(digitless, words{"prnt", "xx", "now", "pleas"},
                                 nm::edit_cost{by_letters, by_size, by_size});
    CHECK(found.cost == 4);
    CHECK(found.cigar() == "1X1D1=1X");
}

TEST_CASE("an empty language has no answer, and falling gaps may have no least cost") {
    const auto none = nm::grammar::from_gbnf(R"(root ::= "a" root)");
    check_throws<nm::no_answer_error>("no answer", [&] { return nm::align(none, "aaa"); });
    CHECK(nm::repairs(none, "aaa", 3).empty());

    const auto falling = [](std::size_t h) { return 10 - 3 * static_cast<std::int64_t>(h); };
    const nm::concave_cost costs{nm::substitution{1}, falling};
    const auto endless = nm::grammar::from_gbnf(R"(root ::= "a" root "b" |)");
    check_throws<nm::unbounded_error>("unbounded",
                                      [&] { return nm::distance(endless, "", costs); });
    CHECK(nm::distance(nm::grammar::from_gbnf(R"(root ::= "a"{1,9})"), "a", costs) == -14);
    check_throws<nm::cost_error>("lines or concave", [&] {
        return nm::distance(endless, "a", nm::general_cost{nm::substitution{1}, nm::power_gap{}});
    });
}

TEST_CASE("a member of 2^k symbols has an exact cost or a clear error") {
    const auto doubled = [](int times) {
        std::string source = "root ::= r" + std::to_string(times) + "\nr0 ::= \"a\"\n";
        for (int k = 1; k <= times; ++k) {
            const std::string half = " r" + std::to_string(k - 1);
            source.append("r" + std::to_string(k) + " ::=").append(half).append(half) += '\n';
        }
        return nm::grammar::from_gbnf(source);
    };
    const nm::options cubic{.engine = nm::engine::lanes};
    CHECK(nm::distance(doubled(60), "aba") == (std::int64_t{1} << 60U) - 2);
    CHECK(nm::align(doubled(15), "aba", cubic).pattern_string.size() == 32768);
    check_throws<nm::limit_error>("missing in a row", [&] { return nm::align(doubled(60), "a"); });
    check_throws<nm::overflow_error>("overflows", [&] { return nm::distance(doubled(200), "a"); });
}

TEST_CASE("a text that is cut off is completed where that is as cheap") {
    for (const auto& [text, rest] :
         {std::pair<std::string, std::string>{R"({"a":[1,{})", "]}"},
          {R"({"user":{"name":"Ann","address":{"city":"Oslo")", "}}}"}}) {
        CHECK(nm::align(nm::grammar::json(), text, {.engine = nm::engine::sweep}).pattern_string ==
              text + rest);
    }
}
