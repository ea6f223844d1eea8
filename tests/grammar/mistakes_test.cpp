// Known mistakes, against every derivation of small grammars.
#include "reference/grammars.hpp"
#include "reference/strings.hpp"
#include "support/catch.hpp"
#include "support/grammar_checks.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <set>
#include <string>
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
                    part = part | nm::phrase::mistake(
                                      nm::phrase::literal(reads),
                                      {each.members.substr(0, 1), static_cast<double>(cost)});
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
