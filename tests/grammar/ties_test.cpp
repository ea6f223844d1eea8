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
    std::vector<rank> row(text.size() + 1);
    const auto edited = [](rank before, bool letter, long lost) {
        return rank{before[0] + 1, before[1] + (letter ? 1 : 0), 0, before[3] + lost, 0};
    };
    for (std::size_t j = 0; j < text.size(); ++j) {
        row[j + 1] = edited(row[j], text[j] != ' ', 1);
    }
    for (const char marked : member) {
        const char symbol = unmarked(marked);
        const std::vector<rank> above = row;
        row[0] = edited(above[0], symbol != ' ', 0);
        for (std::size_t j = 0; j < text.size(); ++j) {
            row[j + 1] = std::min({symbol == text[j] ? above[j] : edited(above[j], true, 2),
                                   edited(above[j + 1], symbol != ' ', 0),
                                   edited(row[j], text[j] != ' ', 1)});
        }
    }
    row.back()[2] =
        std::count_if(member.begin(), member.end(), [](char c) { return unmarked(c) != c; });
    row.back()[4] = static_cast<long>(member.size());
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

TEST_CASE("a tie hides no fault in a string or a comment") {
    const auto settings =
        nm::grammar::from_gbnf(R"(root ::= ([a-z] " "* "=" " "* [0-9] "\n" | "#" [^\n]* "\n")*)");
    for (const nm::engine engine : {nm::engine::sweep, nm::engine::lanes}) {
        CHECK(nm::align(nm::grammar::json(), R"({"a":[1,],})", {.engine = engine}).pattern_string ==
              R"({"a":[1]})");
        CHECK(nm::align(settings, "a=1\nb2\n", {.engine = engine}).pattern_string == "a=1\nb=2\n");
    }
}
