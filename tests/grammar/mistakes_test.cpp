// Known mistakes: their notation, and their costs against every derivation of small grammars.
#include "reference/grammars.hpp"
#include "reference/strings.hpp"
#include "support/catch.hpp"
#include "support/grammar_checks.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace nm = nearmatch;
using namespace support;

namespace {

/// In the reference grammar a mistake is what it reads, as A or B, and then its cost as a digit.
struct mistaken_grammar {
    explicit mistaken_grammar(generator& random) {
        const reference::grammar strict = random_grammar(random);
        reference::grammar all{strict.nonterminals};
        std::vector<nm::production> rules;
        for (std::size_t k = 0; k < strict.nonterminals; ++k) {
            rules.push_back({std::to_string(k), nm::phrase::one_of({})});
        }
        for (reference::grammar::rule rule : strict.rules) {
            nm::phrase body;
            for (reference::grammar::symbol& each : rule.body) {
                nm::phrase part = each.members.empty()
                                      ? nm::phrase::rule(std::to_string(each.nonterminal))
                                      : nm::phrase::one_of(nm::symbol_set::of(each.members));
                if (!each.members.empty() && random.one_in(2)) {
                    const std::string reads = random.text(random.below(3), "ab");
                    const std::size_t cost = random.below(4);
                    part = part | nm::phrase::mistake(nm::phrase::literal(reads),
                                                      {each.members.substr(0, 1),
                                                       static_cast<double>(cost), "",
                                                       random.pick({0U, 0U, 2U})});
                    all.rules.push_back({all.nonterminals, {each}});
                    all.rules.push_back({all.nonterminals, {}});
                    for (const char symbol : reads) {
                        all.rules.back().body.push_back({symbol == 'a' ? "A" : "B"});
                    }
                    all.rules.back().body.push_back({std::to_string(cost)});
                    each = {"", all.nonterminals++};
                }
                body = body + part;
            }
            all.rules.push_back(rule);
            rules.push_back({std::to_string(rule.head), body});
        }
        pattern.emplace(rules);
        derived = reference::members(all, 6)[0];
        members = reference::members(strict, 6)[0];
    }

    /// A mismatch and a gap symbol cost 2.
    [[nodiscard]] double least_cost(const std::string& text, double open,
                                    reference::mode kind) const {
        const auto misread = [](char a) { return a == 'A' || a == 'B'; };
        const reference::costs model{
            [=](char a, char b) {
                return misread(a) ? (a - 'A' == b - 'a' ? 0 : reference::never) : a == b ? 0 : 2;
            },
            {{{open, [](char) { return 2.0; }}}},
            {{{open, [=](char a) { return misread(a) ? reference::never : 2; }}}}};
        double least = reference::never;
        for (std::string member : derived) {
            double prices = 0;
            std::erase_if(member,
                          [&](char a) { return a >= '0' && a <= '9' && (prices += a - '0') >= 0; });
            least = prices < least
                        ? std::min(least, prices + reference::distance(member, text, model, kind))
                        : least;
        }
        return least;
    }

    std::optional<nm::grammar> pattern;
    std::set<std::string> derived;
    std::set<std::string> members;
};

/// The cost of a repair under linear gaps, from its runs and its mistakes.
double replayed(const nm::grammar_alignment<double>& found) {
    auto sum = 2 * static_cast<double>(found.length() - found.count(nm::operation::equal));
    for (const nm::found_mistake& each : found.mistakes) {
        sum += each.cost - 2 * static_cast<double>(each.pattern_end - each.pattern_begin +
                                                   each.text_end - each.text_begin);
    }
    return sum;
}

constexpr std::string_view switches = R"gbnf(
    root  ::= state ("," state)* ("," => "" cost=0 name="trailing comma")?
    state ::= "on" | "off" | ("yes" | "1" => "on" cost = 1) | (word => "off" name="no" cost=2)
    word  ::= "n" "o"+ )gbnf";

} // namespace

TEST_CASE("a repair costs the least that its mistakes and edits can") {
    generator random(92);
    int equal = 0;
    int with_mistakes = 0;
    constexpr int rounds = 400;
    for (int round = 0; round < rounds; ++round) {
        const mistaken_grammar made(random);
        // A long text gets the table that looks ahead.
        const std::string text =
            round % 8 == 0 ? std::string(9, 'a') : random.text(random.below(4), "ab ");
        const double open = random.pick({0, 0, 1});
        const bool infix = random.one_in(4);
        const nm::affine_cost costs{nm::substitution{2.0}, nm::gap_open{open}, nm::gap_extend{2.0}};
        const double listed =
            made.least_cost(text, open, infix ? reference::mode::infix : reference::mode::global);
        std::set<double> answers;
        for (const nm::engine engine :
             {nm::engine::automatic, nm::engine::lanes, nm::engine::cubic}) {
            CAPTURE(round, text, open, infix, engine);
            const nm::options how{.mode = infix ? nm::mode::infix : nm::mode::global,
                                  .engine = engine};
            const auto found = nm::align(*made.pattern, text, 99, costs, how);
            answers.insert(
                {found ? found->cost : reference::never,
                 nm::distance(*made.pattern, text, 99, costs, how).value_or(reference::never)});
            REQUIRE(answers.size() == 1);
            REQUIRE(*answers.begin() <= listed);
            if (!found) {
                continue;
            }
            REQUIRE(
                (found->pattern_string.size() > 6 || made.members.contains(found->pattern_string)));
            REQUIRE((!made.members.contains(found->text_string) ||
                     found->pattern_string == found->text_string));
            // A stray symbol within a mistake is an edit that its span hides.
            REQUIRE((open > 0 || replayed(*found) == found->cost ||
                     std::ranges::any_of(found->mistakes, [](const auto& each) {
                         return each.text_end > each.text_begin + 2;
                     })));
            with_mistakes += found->mistakes.empty() ? 0 : 1;
        }
        equal += *answers.begin() == listed || text.size() > 3 ? 1 : 0;
    }
    // The others need a longer derivation than the reference lists.
    CHECK(equal > rounds * 95 / 100);
    CHECK(with_mistakes > rounds / 4);
}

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
             {R"(root ::= "a" | ("b" => "a" doubt=1001))", "from 0 to 1000"},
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

TEST_CASE("doubt decides among equally cheap repairs, and never against a cheaper one") {
    const auto rules = nm::grammar::from_gbnf(R"(
        root ::= "a" | "bb" | "cc" | ("x" => "a" doubt=1) | ("x" => "bb") |
                 ("y" => "cc" cost=0 doubt=9) | ("y" => "a") | ("b" => "a" doubt=3))");
    for (const nm::engine engine : {nm::engine::table, nm::engine::sweep, nm::engine::lanes}) {
        CAPTURE(engine);
        CHECK(nm::align(rules, "x", {.engine = engine}).pattern_string == "bb");
        CHECK(nm::align(rules, "y", {.engine = engine}).pattern_string == "cc");
        CHECK(nm::align(rules, "b", {.engine = engine}).mistakes.empty());
    }
    check_throws<nm::argument_error>("doubt",
                                     [] { return nm::phrase::mistake({}, {.doubt = 1001}); });
}
