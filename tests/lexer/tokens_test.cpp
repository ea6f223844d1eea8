// Earley's algorithm, against the reference and the other engines.
#include "reference/grammars.hpp"
#include "reference/strings.hpp"
#include "support/catch.hpp"
#include "support/grammar_checks.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <string>

namespace nm = nearmatch;
using namespace support;

namespace {

/// Each letter is a token. A space is one too, and an underscore is skipped.
std::string as_antlr(const reference::grammar& given) {
    std::string source = "grammar G;\n";
    for (std::size_t head = 0; head < given.nonterminals; ++head) {
        std::string choices;
        for (const reference::grammar::rule& rule : given.rules) {
            std::string body;
            for (const auto& [members, nonterminal] : rule.body) {
                body += members.empty() ? " n" + std::to_string(nonterminal)
                                        : std::string(" ('") + members.front() + "' | '" +
                                              members.back() + "')";
            }
            choices += rule.head != head ? "" : (choices.empty() ? ":" : "|") + body;
        }
        source += 'n' + std::to_string(head) + choices + ";\n";
    }
    return source + "A: 'a'; B: 'b'; C: ' '; SKIPPED: '_' -> skip;";
}

/// Whether `read` and then the rest is a member, if any "b" may be an "a", and any "ab" a space.
bool has_reading(const nm::grammar& pattern, const std::string& read, std::string_view rest) {
    return rest.empty()
               ? nm::distance(pattern, read, 0).has_value()
               : has_reading(pattern, read + rest[0], rest.substr(1)) ||
                     (rest[0] == 'b' && has_reading(pattern, read + 'a', rest.substr(1))) ||
                     (rest.starts_with("ab") && has_reading(pattern, read + ' ', rest.substr(2)));
}

} // namespace

TEST_CASE("a repair of tokens costs what that of as many characters does") {
    generator random(93);
    int edited = 0;
    for (int round = 0; round < 300; ++round) {
        const grammar_case plain(random_grammar(random), 5);
        const nm::grammar rules = nm::grammar::from_antlr(as_antlr(plain.rules));
        const std::string text = round % 2 == 0 ? random.text(random.below(4), "ab ")
                                                : near_member(plain.rules, 30, 7, random);
        const auto price = [&] { return random.pick({1.0, 1.0, 2.0, 3.0, 0.5, 0.0}); };
        const double mismatch = price();
        const double inserted = price();
        const double deleted = price();
        const nm::weighted_cost costs{nm::substitution{mismatch}, nm::insertion{inserted},
                                      nm::deletion{deleted}};
        const reference::costs model{[=](char a, char b) { return a == b ? 0 : mismatch; },
                                     {{{0, [=](char) { return inserted; }}}},
                                     {{{0, [=](char) { return deleted; }}}}};
        CAPTURE(round, plain.name, text, mismatch, inserted, deleted);

        const auto wanted =
            nm::distance(plain.pattern, text, 999, costs, {.engine = nm::engine::cubic});
        const auto found = nm::align(rules, "_" + text + "__", 999, costs);
        REQUIRE((found ? std::optional(found->cost) : std::nullopt) == wanted);
        if (!found) {
            continue;
        }
        for (const std::string& member : plain.members) {
            REQUIRE(found->cost <=
                    reference::distance(member, text, model, reference::mode::global));
        }
        std::string member = found->pattern_string;
        REQUIRE(std::erase(member, '_') == 3);
        REQUIRE(nm::distance(plain.pattern, member) == 0);
        REQUIRE(reference::distance(member, text, model, reference::mode::global) == found->cost);
        REQUIRE(nm::distance(rules, text, found->cost, costs) == wanted);
        REQUIRE(nm::distance(rules, text, found->cost - 0.25, costs) == std::nullopt);
        // The rules for ties fix the length of the member.
        REQUIRE(
            nm::align(rules, text, costs, {.engine = nm::engine::lanes}).pattern_string.size() ==
            member.size());
        edited += member != text ? 1 : 0;
    }
    CHECK(edited > 100);
}

TEST_CASE("a text is a member if some outcome of the lexer's predicates makes it one") {
    generator random(95);
    int guessed = 0;
    int refused = 0;
    for (int round = 0; round < 300; ++round) {
        const grammar_case plain(random_grammar(random), 5);
        std::string source = as_antlr(plain.rules);
        source.insert(source.find("A: 'a'"), "G: {p}? 'b' -> type(A); H: 'ab' {q}? -> type(C);");
        const nm::grammar rules = nm::grammar::from_antlr(source);
        std::string text = near_member(plain.rules, 8, 1, random).substr(0, 10);
        std::replace(text.begin(), text.end(), 'a', random.pick({'a', 'b'}));
        text += text.empty() ? "ab" : "";
        CAPTURE(round, source, text);
        if (has_reading(plain.pattern, "", text)) {
            REQUIRE(nm::align(rules, text).pattern_string == text);
            guessed += nm::distance(plain.pattern, text, 0) ? 0 : 1;
        } else {
            REQUIRE_THROWS_AS(nm::distance(rules, text), nm::argument_error);
            ++refused;
        }
    }
    CHECK(guessed > 20);
    CHECK(refused > 20);
}

TEST_CASE("the work of a lexer follows the length of the text") {
    const auto rules = nm::grammar::from_antlr(
        R"(grammar G; s: t* EOF; t: '/' | '*' | 'x' | '(' t* ')'; C: '/*' .*? '*/' -> skip; W: ' ' -> skip;)");
    const auto work_of = [&](const std::string& part, std::size_t count) {
        std::string text;
        for (std::size_t k = 0; k < count; ++k) {
            text += part;
        }
        std::size_t calls = 0;
        CHECK(nm::distance(rules, text, {.progress = [&](double) { return ++calls > 0; }}) == 0);
        return calls;
    };
    // No comment is ever closed, so each look for its end would read all the rest.
    CHECK(work_of("(/* x)", 40000) <= 5 * work_of("(/* x)", 10000) + 5);
}

TEST_CASE("a bracket that could open anywhere in a long list is repaired") {
    const auto rules = nm::grammar::from_antlr("grammar G; s: t*; t: 'x' | '(' t* ')';");
    CHECK(nm::distance(rules, std::string(5000, 'x') + ')', {.memory_limit = 32U << 20U}) == 1);
}

TEST_CASE("a search for tokens that gives up says where the text breaks") {
    const auto rules = nm::grammar::from_antlr(
        R"(grammar G; s: ('(' s ')' | '[' s ']' | '{' s '}')*; W: '\n' -> skip;)");
    check_throws<nm::limit_error>("first breaks at line 2, column 2", [&] {
        return nm::distance(rules, "()\n(]" + generator(94).text(600, "()[]{}"),
                            {.memory_limit = 16U << 20U});
    });
}
