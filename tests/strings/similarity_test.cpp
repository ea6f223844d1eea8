#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/strings.hpp>

namespace nm = nearmatch;

TEST_CASE("a similarity is 1 less the share of the most that the lengths can cost") {
    CHECK(nm::similarity("kitten", "sitting") == 1 - 3.0 / 7);
    CHECK(nm::similarity("kitten", "sitting", nm::indel) == 1 - 5.0 / 13);
    CHECK(nm::similarity("karolin", "kathrin", nm::hamming) == 1 - 3.0 / 7);
    CHECK(nm::similarity("ab", "ba", nm::transposition_cost{}) == 0.5);
    CHECK(nm::similarity("кот", "кит") == 1 - 1.0 / 3);
    CHECK(nm::similarity("", "") == 1);
    CHECK(nm::similarity("", "a") == 0);
    CHECK(nm::similarity("abcd", "xxabcxx", {.mode = nm::mode::infix}) == 0.75);
    CHECK(nm::similarity(nm::prepare("kitten"), "mitten") == 1 - 1.0 / 6);
    CHECK(nm::similarity("kitten", "sitting", 2) == std::nullopt);
    CHECK(nm::similarity("kitten", "sitting", 3) == 1 - 3.0 / 7);
    CHECK_THROWS_AS(nm::similarity("a", "ab", nm::hamming), nm::no_answer_error);
}

TEST_CASE("the most that two lengths can cost is that of some two strings") {
    const auto check = [](const auto& costs) {
        const std::vector<std::string> all = support::all_strings(3, "abc");
        std::array<std::array<double, 4>, 4> most{};
        for (const bool measuring : {true, false}) {
            for (const std::string& a : all) {
                for (const std::string& b : all) {
                    const auto cost = static_cast<double>(nm::distance(a, b, costs));
                    double& worst = most.at(a.size()).at(b.size());
                    worst = std::max(worst, cost);
                    CAPTURE(a, b);
                    REQUIRE((measuring ||
                             nm::similarity(a, b, costs) == (cost == 0 ? 1 : 1 - cost / worst)));
                }
            }
        }
    };
    check(nm::weighted_cost{nm::substitution{2}, nm::insertion{2}, nm::deletion{1}});
    check(nm::weighted_cost{nm::substitution{7}, nm::insertion{2}, nm::deletion{1}});
    check(nm::affine_cost{nm::substitution{4}, nm::gap_open{3}, nm::gap_extend{1}});
    check(nm::convex_cost{nm::substitution{3.0}, nm::power_gap{}});
}

TEST_CASE("prices that depend on the symbols count with the highest among them") {
    const nm::weighted_cost vowels{[](char32_t a, char32_t b) {
                                       return a == b ? 0 : a == 'e' && b == 'i' ? 1 : 4;
                                   },
                                   nm::insertion{3}, nm::deletion{3}};
    CHECK(nm::similarity("pen", "pin", vowels) == 1 - 1.0 / 12);
    CHECK_THROWS_AS(
        nm::similarity("AW", "WA",
                       nm::affine_cost{nm::blosum62, nm::gap_open{11}, nm::gap_extend{1}}),
        nm::cost_error);
}
