#include "support/catch.hpp"

#include <nearmatch/strings.hpp>

#include <cmath>

namespace nm = nearmatch;
using support::check_throws;

TEST_CASE("the built-in matrices are found by name and have their published scores") {
    const std::vector<std::pair<const char*, int>> tryptophan{
        {"blosum45", 15}, {"BLOSUM50", 15}, {"blosum62", 11}, {"blosum80", 11}, {"blosum90", 11},
        {"PAM30", 13},    {"pam70", 13},    {"pam250", 17},   {"NUC.4.4", -1}};
    for (const auto& entry : tryptophan) {
        const auto matrix = nm::find_matrix(entry.first);
        CAPTURE(entry.first);
        REQUIRE(matrix);
        CHECK(matrix->score(U'W', U'w') == entry.second);
        CHECK(matrix->properties().symmetric);
    }
    CHECK(nm::blosum62.score(U'I', U'V') == 3);
    CHECK(nm::blosum62(U'I', U'V') == -3);
    CHECK(nm::nuc44.score(U'A', U'C') == -4);
    CHECK_FALSE(nm::find_matrix("blosum63"));
}

TEST_CASE("a matrix file reads the same however it was saved") {
    for (const char* source : {"# two letters\n   A  C\nA  2 -1\nC -3  4\n",
                               "\xEF\xBB\xBF"
                               "A C\r\n\r\nA 2 -1  \r\nC -3 +4",
                               "\tA\tC # letters\rC\t-3\t4.0\rA\t2\t-1\r"}) {
        const auto matrix = nm::read_matrix(source);
        CHECK((matrix.letters() == U"AC"));
        CHECK(std::vector(matrix.scores().begin(), matrix.scores().end()) ==
              std::vector{2, -1, -3, 4});
        CHECK_FALSE(matrix.properties().symmetric);
    }
    CHECK(nm::read_matrix<double>("é\né 0.5").score(U'é', U'é') == 0.5);
}

TEST_CASE("a malformed matrix names its line, column and cause") {
    const auto refuses = [](const char* source, const char* words) {
        check_throws<nm::syntax_error>(words, [&] { return nm::read_matrix(source); });
    };
    refuses("# nothing\n", "the matrix is empty");
    refuses("A CC\n", "line 1, column 3: expected one letter of the matrix, found 'CC'");
    refuses("A A\n", "line 1, column 3: the matrix has two columns for 'A'");
    refuses("A C\nA 1\n",
            "line 2, column 3: the row 'A' has 1 scores, but the matrix has 2 columns");
    refuses("A C\nA 1 2 3\n", "line 2, column 7: the row 'A' has 3 scores");
    refuses("A C\r\n\r\nA 1 x\n", "line 3, column 5: expected a score, found 'x'");
    refuses("A C\nA 1 nan\n", "expected a score");
    refuses("A C\nA 1 0.5\n", "is not whole");
    refuses("A C\nA 1 99999999999\n", "overflows");
    refuses("A C\nG 1 2\n", "a row but no column for 'G'");
    refuses("A C\nA 1 2\nA 1 2\n", "line 3, column 1: the matrix has two rows for 'A'");
    refuses("A C\nA 1 2\n", "a column but no row for 'C'");
    check_throws<nm::cost_error>("2 letters cannot have 3 scores", [] {
        return nm::score_matrix<int>(U"AC", {1, 2, 3});
    });
    check_throws<nm::cost_error>("'A' twice", [] {
        return nm::score_matrix<int>(U"AA", {1, 2, 3, 4});
    });
}

TEST_CASE("the course notes' block gives their BLOSUM scores") {
    nm::blosum_builder builder;
    const auto matrix = builder.add({"BABA", "AAAC", "AACC", "AABA", "AACC", "AABC"}).matrix();
    const auto hundredths = [&](char32_t a, char32_t b) {
        return std::lround(100 * matrix.score(a, b));
    };
    CHECK(hundredths(U'A', U'A') == 70);
    CHECK(hundredths(U'A', U'B') == -109);
    CHECK(hundredths(U'C', U'A') == -161);
    CHECK(hundredths(U'B', U'B') == 170);
    CHECK(hundredths(U'B', U'C') == 53);
    CHECK(hundredths(U'C', U'C') == 180);
    CHECK(builder.rounded_matrix().score(U'A', U'C') == -2);
}

TEST_CASE("a cluster weighs as one sequence, and its members are linked by chains") {
    // The first three are one cluster at 75%, though the first and third share only half.
    const auto matrix = nm::blosum_builder(0.75).add({"AAAA", "AABB", "AAAB", "BBBA"}).matrix();
    // Against BBBA, in thirds: 10 pairs of A and B, 1 of A and A, 1 of B and B.
    CHECK(std::abs(matrix.score(U'A', U'B') - 2 * std::log2(10.0 / 24 / 0.25)) < 1e-12);
    CHECK(std::abs(matrix.score(U'A', U'A') - 2 * std::log2(2.0 / 24 / 0.25)) < 1e-12);
}

TEST_CASE("pairs that were never seen are forbidden, or lowest when rounded") {
    nm::blosum_builder builder;
    builder.add({"AB", "AB"}).add({"C", "C", "A"});
    CHECK(builder.matrix()(U'A', U'B') == HUGE_VAL);
    CHECK(builder.rounded_matrix().score(U'A', U'B') == builder.rounded_matrix().score(U'A', U'A'));
    check_throws<nm::argument_error>("sequence 2 of the block has 1 symbols", [&] {
        return builder.add({"AB", "A"});
    });
    check_throws<nm::argument_error>("no pair", [] {
        return nm::blosum_builder(0.5).add({"AB", "AB"}).matrix();
    });
    check_throws<nm::argument_error>("identity", [] { return nm::blosum_builder(62); });
}
