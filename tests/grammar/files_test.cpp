// Texts that are too long for the cubic engine, or that fill its vectors and blocks.
#include "support/catch.hpp"
#include "support/checks.hpp"
#include "support/json_texts.hpp"

#include <nearmatch/nearmatch.hpp>

#include <cstdint>
#include <string>

namespace nm = nearmatch;
using namespace support;

TEST_CASE("the engines repair damaged JSON at the same cost") {
    generator random(66);
    const nm::grammar json = nm::grammar::json();
    for (int round = 0; round < 30; ++round) {
        const std::string text =
            random.mutate(random_json(random, 40 + random.below(80)), 30, "[]{}\",:x");
        CAPTURE(round, text);
        const auto found = nm::align(json, text, {.engine = nm::engine::sweep});
        CHECK(nm::distance(json, found.pattern_string) == 0);
        CHECK(nm::distance(found.pattern_string, text) == found.cost);
        for (const nm::instruction_set each : instruction_sets()) {
            CHECK(nm::distance(json, text, {.engine = nm::engine::lanes, .instructions = each}) ==
                  found.cost);
        }
    }
}

TEST_CASE("a long file is repaired within a small memory limit") {
    generator random(67);
    const nm::grammar json = nm::grammar::json();
    const std::string valid = random_json(random, 20000);
    CHECK(nm::align(json, valid).pattern_string == valid);

    // No member holds a control character, so each of these needs an edit of its own.
    std::string text = valid;
    for (int k = 0; k < 7; ++k) {
        text.insert(random.below(text.size()), "\x01");
    }
    // The bound then has to work its columns out again, stretch by stretch.
    const auto found = nm::align(json, text, {.memory_limit = 6U << 20U});
    CHECK(found.cost == 7);
    CHECK(nm::distance(found.pattern_string, text) == 7);
    CHECK(nm::distance(json, found.pattern_string) == 0);
    CHECK(nm::distance(json, text, 6) == std::nullopt);
}

TEST_CASE("errors that another context would excuse do not mislead the search") {
    std::string text = "[0";
    for (int k = 0; k < 200; ++k) {
        text += k % 2 == 0 ? R"(,{"a":1,"b":2)" : R"(,{"a":1,"b":2})";
    }
    const auto found = nm::align(nm::grammar::json(), text + ']',
                                 {.memory_limit = 8U << 20U, .engine = nm::engine::sweep});
    CHECK(found.cost == 100);
    CHECK(found.cigar().find_first_of("XD") == std::string::npos);
}

TEST_CASE("a beam finds the least cost among countless stacks that are as cheap") {
    // Each x can open either kind of bracket, and each y close it; or both can go.
    const auto nests =
        nm::grammar::from_gbnf(R"gbnf(root ::= ("(" root ")" | "[" root "]" | "a")*)gbnf");
    std::string text;
    for (const char* part : {"xa", "ya"}) {
        for (int k = 0; k < 300; ++k) {
            text += part;
        }
    }
    CHECK(nm::align(nests, text, {.engine = nm::engine::sweep}).cost == 600);
}

TEST_CASE("a long chain of rules compiles, and compiling can be cancelled") {
    std::string source = "root ::= r0\nr3000 ::= \"a\"\n";
    for (int k = 0; k < 3000; ++k) {
        source += 'r' + std::to_string(k) + " ::= \"a\" r" + std::to_string(k + 1) + '\n';
    }
    const auto stop = [](double) { return false; };
    check_throws<nm::cancelled_error>(
        "cancelled", [&] { return nm::grammar::from_gbnf(source, {.progress = stop}); });
    const auto chain = nm::grammar::from_gbnf(source);
    const std::string member(3001, 'a');
    check_throws<nm::cancelled_error>(
        "cancelled", [&] { return nm::distance(chain, member, {.progress = stop}); });
    CHECK(nm::distance(chain, member, {.engine = nm::engine::sweep}) == 0);
    CHECK(nm::distance(chain, "ab") == 3000);
}

TEST_CASE("a search finds a nearly valid object in prose") {
    generator random(68);
    const std::string before = random.text(5000, "some words, and 12 [more]. ");
    const std::string object = R"({"name": "x", "sizes": [1, 2, 3, "last": null})";
    const auto found =
        nm::search(nm::grammar::json({.start = "object"}), before + object + before, 1);
    CHECK(found == std::vector<nm::match<std::int64_t>>{{5000, 5000 + object.size(), 1}});
}

TEST_CASE("no depth of valid nesting overflows the stack") {
    constexpr std::size_t depth = 100000;
    const auto found =
        nm::align(nm::grammar::json(), std::string(depth, '[') + std::string(depth, ']'));
    CHECK(found.cost == 0);
    CHECK(found.tree.nodes.back().depth == 2 * depth);
    CHECK(nm::outline(found).find("[200000] array \"[]\"\n") != std::string::npos);
    CHECK(nm::to_dot(found).find("n199999 -> n200000;") != std::string::npos);

    for (const char* source : {R"(root ::= "a" root | "a")", R"(root ::= root "a" | "a")"}) {
        const auto list = nm::align(nm::grammar::from_gbnf(source), std::string(depth, 'a') + 'b');
        CHECK(list.cost == 1);
        CHECK(list.tree.nodes.size() == list.pattern_string.size());
    }
}

TEST_CASE("a repair stops at the memory limit, or when it is cancelled") {
    const nm::grammar json = nm::grammar::json();
    const std::string text = std::string(3000, '[') + std::string(2000, ']');
    check_throws<nm::limit_error>(
        "steps, and the slower method that is left fails too: the work would need more than the "
        "memory limit of 8000000 bytes",
        [&] { return nm::distance(json, text, {.memory_limit = 8000000}); });
    check_throws<nm::limit_error>("first breaks at line 2, column 3", [&] {
        return nm::distance(json, "[\n1 :" + generator(69).text(3000, "[]{}\",:\n"),
                            {.memory_limit = 8000000});
    });
    for (const nm::engine engine : {nm::engine::sweep, nm::engine::lanes}) {
        check_throws<nm::cancelled_error>("cancelled", [&] {
            return nm::distance(json, text.substr(2500, 800),
                                {.progress = [](double) { return false; }, .engine = engine});
        });
    }
}
