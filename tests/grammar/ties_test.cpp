// The rule for ties that keeps faults out of strings and comments.
#include "reference/grammars.hpp"
#include "reference/strings.hpp"
#include "support/catch.hpp"
#include "support/grammar_checks.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

namespace nm = nearmatch;
using namespace support;

namespace {

/// Cost, letters, caught symbols, lost symbols, and length. The reference grammar writes what its
/// catch-all class reads as A, B and _.
using rank = std::array<long, 5>;

char unmarked(char symbol) {
    return symbol == 'A' ? 'a' : symbol == 'B' ? 'b' : symbol == '_' ? ' ' : symbol;
}

rank rank_of(const std::string& member, const std::string& text) {
    const auto plus = [](rank sum, const rank& more) {
        std::ranges::transform(sum, more, sum.begin(), std::plus());
        return sum;
    };
    const auto removed = [&](std::size_t j) {
        return j > 0 && text.substr(j - 1, 2) == "  " ? rank{1, 0, 0, 0, 1}
                                                      : rank{1, text[j] != ' ' ? 1 : 0, 0, 1, -2};
    };
    std::vector<rank> row(text.size() + 1);
    for (std::size_t j = 0; j < text.size(); ++j) {
        row[j + 1] = plus(row[j], removed(j));
    }
    for (const char marked : member) {
        const char symbol = unmarked(marked);
        const long caught = symbol != marked ? 1 : 0;
        const rank supplied{1, symbol != ' ' ? 1 : 0, caught, 0, 2};
        const std::vector<rank> above = row;
        row[0] = plus(above[0], supplied);
        for (std::size_t j = 0; j < text.size(); ++j) {
            row[j + 1] = std::min(
                {plus(above[j], symbol == text[j] ? rank{0, 0, caught} : rank{1, 1, caught, 2}),
                 plus(above[j + 1], supplied), plus(row[j], removed(j))});
        }
    }
    return row.back();
}

/// The class "ab" stands for the catch-all one, and has a rule of its own.
nm::grammar with_catch_all(reference::grammar& rules) {
    std::vector<nm::production> made;
    for (std::size_t k = 0; k < rules.nonterminals; ++k) {
        made.push_back({std::to_string(k), nm::phrase::one_of({})});
    }
    made.push_back({"any", nm::phrase::one_of(nm::symbol_set::range(' ', '~'))});
    for (reference::grammar::rule& rule : rules.rules) {
        nm::phrase body;
        for (auto& [members, nonterminal] : rule.body) {
            body = body + (members.empty()   ? nm::phrase::rule(std::to_string(nonterminal))
                           : members == "ab" ? nm::phrase::rule("any")
                                             : nm::phrase::one_of(nm::symbol_set::of(members)));
            members = members == "ab" ? "AB_" : members;
        }
        made.push_back({std::to_string(rule.head), body});
    }
    return nm::grammar(made);
}

} // namespace

TEST_CASE("among equal repairs, a catch-all class reads as little as it can") {
    generator random(91);
    int decided = 0;
    for (int round = 0; round < 1500; ++round) {
        reference::grammar rules = random_grammar(random);
        const nm::grammar pattern = with_catch_all(rules);
        const std::string text = random.text(random.below(4), "ab ");
        const auto members = reference::members(rules, 6)[0];
        if (std::ranges::count(pattern.rule_names(), "any") == 0) {
            continue;
        }
        rank best{3};
        for (const std::string& member : members) {
            best = std::min(best, rank_of(member, text));
        }
        for (const nm::engine engine :
             {nm::engine::automatic, nm::engine::lanes, nm::engine::cubic}) {
            const auto found = nm::align(pattern, text, 2, {.engine = engine});
            rank own{3};
            for (const std::string& member : members) {
                if (found && std::ranges::equal(member, found->pattern_string, {}, unmarked)) {
                    own = std::min(own, rank_of(member, text));
                    decided += own[2] > 0 ? 1 : 0;
                }
            }
            CAPTURE(round, text);
            REQUIRE(own == best);
        }
    }
    CHECK(decided > 100);
}

TEST_CASE("most single slips in JSON are undone") {
    const nm::grammar json = nm::grammar::json();
    const std::string whole =
        R"({"name":"lamp","on":true,"size":[12,30],"in":{"floor":2,"id":"a7"},"was":["old"]})";
    int tried = 0;
    int undone = 0;
    for (std::size_t at = 0; (at = whole.find_first_of("{}[]\",:", at)) != std::string::npos;
         ++at) {
        for (const std::size_t copies : {0U, 2U}) {
            ++tried;
            undone += nm::align(json, std::string(whole).replace(at, 1, copies, whole[at]))
                                  .pattern_string == whole
                          ? 1
                          : 0;
        }
    }
    CHECK(100 * undone >= 85 * tried);
}

TEST_CASE("a tie hides no fault in a string or a comment") {
    const auto settings =
        nm::grammar::from_gbnf(R"(root ::= ([a-z] " "* "=" " "* [0-9] "\n" | "#" [^\n]* "\n")*)");
    for (const nm::engine engine : {nm::engine::sweep, nm::engine::lanes}) {
        CHECK(nm::align(nm::grammar::json(), R"({"a":[1,],})", {.engine = engine}).pattern_string ==
              R"({"a":[1]})");
        CHECK(nm::align(settings, "a=1\nb2\n", {.engine = engine}).pattern_string == "a=1\nb=2\n");
    }
}
