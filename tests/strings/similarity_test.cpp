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
                    REQUIRE((measuring || std::abs(nm::similarity(a, b, costs) -
                                                   (cost == 0 ? 1 : 1 - cost / worst)) < 1e-15));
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

TEST_CASE("a least similarity includes its border") {
    const nm::weighted_cost tenths{nm::substitution{0.1}, nm::insertion{0.1}, nm::deletion{0.1}};
    for (const std::size_t size : std::array<std::size_t, 4>{7, 13, 20, 100}) {
        for (std::size_t same = 0; same <= size; ++same) {
            const std::string a(size, 'a');
            const std::string b = std::string(same, 'a') + std::string(size - same, 'b');
            const double border = static_cast<double>(same) / static_cast<double>(size);
            CAPTURE(size, same);
            REQUIRE(nm::similarity(a, b, nm::min_similarity{border}) == nm::similarity(a, b));
            REQUIRE(nm::similarity(a, b, nm::min_similarity{nm::similarity(a, b)}));
            if (size % 10 == 0) {
                REQUIRE(nm::similarity(a, b) == border);
                REQUIRE(nm::similarity(a, b, nm::min_similarity{border}, tenths) == border);
                REQUIRE(nm::similarity(a, b, nm::min_similarity{static_cast<float>(border)}));
            }
            REQUIRE((same == size || !nm::similarity(a, b, nm::min_similarity{border + 1e-12})));
        }
    }
}

TEST_CASE("a least similarity serves prepared calls, modes and forbidden edits") {
    constexpr nm::min_similarity least{0.75};
    CHECK(nm::similarity(nm::prepare("abcd", least), "abcx") == 0.75);
    CHECK_FALSE(nm::similarity(nm::prepare("abcd", least), "abxx") >= 0.5);
    CHECK(nm::similarity("abcd", "xxabcxx", least, {.mode = nm::mode::infix}) == 0.75);
    CHECK_FALSE(nm::similarity("a", "ab", least, nm::hamming));
    CHECK_FALSE(nm::similarity("a", "ab", nm::min_similarity{0}, nm::hamming));
    CHECK(nm::similarity("", "", nm::min_similarity{1}) == 1);
    for (const double wrong : {85.0, -0.1, std::nan("")}) {
        CHECK_THROWS_AS(nm::min_similarity{wrong}, nm::argument_error);
    }
}

TEST_CASE("unrelated strings have the similarity 0, or none, in every mode") {
    const nm::affine_cost affine{nm::substitution{0.4}, nm::gap_open{0.6}, nm::gap_extend{0.1}};
    for (const nm::mode each :
         {nm::mode::global, nm::mode::infix, nm::mode::prefix, nm::mode::suffix, nm::mode::overlap,
          nm::mode::local, nm::mode::extend}) {
        for (unsigned ends = 0; ends < 16; ++ends) {
            const nm::options how{.mode = each,
                                  .free_ends = {(ends & 1U) != 0, (ends & 2U) != 0,
                                                (ends & 4U) != 0, (ends & 8U) != 0}};
            CAPTURE(each, ends);
            if (nm::distance("abc", "vwxyz", how) == 0) {
                CHECK_THROWS_AS(nm::similarity("abc", "vwxyz", how), nm::argument_error);
            } else {
                CHECK(nm::similarity("abc", "vwxyz", how) == 0);
                CHECK(nm::similarity("abc", "vwxyz", affine, how) == 0);
                CHECK(nm::similarity("abcde", "xy", affine, how) == 0);
            }
        }
    }
}

TEST_CASE("one forbidden edit does not make all strings alike") {
    const auto costs = nm::listed_cost(nm::read_prices("nothing x inf"));
    CHECK(nm::similarity("ab", "xyzz", costs) == 0);
    CHECK(nm::similarity("abc", "xbcd", costs) == 0.5);
}
