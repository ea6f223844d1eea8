#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;

namespace {

/// Every operator in both directions, as the characters < = > that it agrees with.
template <class A, class B>
std::string verdicts(const A& a, const B& b) {
    const auto fits = [&](bool less, bool equal, bool greater) {
        return (a < b) == less && (b > a) == less && (a >= b) != less && (b <= a) != less &&
               (a > b) == greater && (b < a) == greater && (a <= b) != greater &&
               (b >= a) != greater && (a == b) == equal && (b == a) == equal && (a != b) != equal &&
               (b != a) != equal && std::is_lt(a <=> b) == less && std::is_lt(b <=> a) == greater;
    };
    return std::string(fits(true, false, false) ? "<" : "") +
           (fits(false, true, false) ? "=" : "") + (fits(false, false, true) ? ">" : "");
}

} // namespace

TEST_CASE("a result beyond the bound is greater than every cost") {
    const auto two = nm::distance("ab", "xy", 2);
    const auto beyond = nm::distance("abc", "xyz", 2);
    CHECK(verdicts(beyond, 2) == ">");
    CHECK(verdicts(beyond, std::numeric_limits<std::size_t>::max()) == ">");
    CHECK(verdicts(beyond, std::numeric_limits<double>::infinity()) == ">");
    CHECK(verdicts(two, 2U) == "=");
    CHECK(verdicts(two, 2.5) == "<");
    CHECK(verdicts(two, -1) == ">");
    CHECK(verdicts(two, beyond) == "<");
    CHECK(verdicts(beyond, beyond) == "=");
    CHECK(verdicts(two, nm::bounded<double>()) == "<");
    CHECK(verdicts(two, std::nullopt) == "<");
    CHECK(verdicts(beyond, std::nullopt) == "=");
    CHECK(verdicts(two, std::optional<std::int64_t>(2)) == "=");
    CHECK(verdicts(two, std::optional<std::int64_t>()) == "<");
    CHECK(verdicts(beyond, std::optional<int>()) == "=");
    CHECK(verdicts(beyond, std::optional(2.0)) == ">");
    CHECK(verdicts(nm::bounded<float>(0.3F), 0.3) == "=");
}

TEST_CASE("every verb and kind of pattern returns such a result") {
    const auto check = [](const auto& pattern) {
        const std::vector<std::string> texts{"xyz", "abx", "abc"};
        CHECK_FALSE(nm::distance(pattern, "xyz", 2) <= 2);
        CHECK_FALSE(nm::distance(nm::prepare(pattern, 2), "xyz") <= 2);
        auto all = nm::distances(pattern, texts, 2);
        CHECK(std::min_element(all.begin(), all.end()) - all.begin() == 2);
        CHECK(std::ranges::min(all) == 0);
        CHECK(std::ranges::min(nm::distance_matrix(std::vector(9, pattern), texts, 2)[8]) == 0);
        std::ranges::sort(all);
        CHECK(all == std::vector<std::optional<std::int64_t>>{0, 1, std::nullopt});
    };
    check(std::string("abc"));
    check(nm::regex{"abc+"});
    check(nm::grammar::from_gbnf(R"(root ::= "abc" root?)"));
    CHECK_FALSE(nm::distance(nm::regex{"abc"}, nm::regex{"xyz"}, 2) <= 2);
    CHECK_FALSE(nm::inner_distance(nm::regex{"abc|xyz"}, 2) <= 2);
}

TEST_CASE("a bounded result still serves as a std::optional") {
    using plain = std::optional<std::int64_t>;
    plain kept = nm::distance("ab", "xb", 2);
    CHECK(kept == 1);
    kept = nm::distance("ab", "xy", 1);
    CHECK_FALSE(kept);
    const std::optional deduced = nm::distance("ab", "xy", 1);
    static_assert(std::same_as<decltype(deduced), const plain>);
    CHECK_FALSE(deduced);

    auto changed = nm::distance("ab", "xb", 2);
    CHECK((changed = kept) == std::nullopt);
    CHECK((changed = 3).value_or(0) == 3);

    const std::vector<std::string> words{"ab", "xy"};
    std::vector<plain> row = nm::distances("ab", words, 1);
    CHECK(row == std::vector<plain>{0, std::nullopt});
    row = nm::distances("xy", words, 1);
    CHECK(row == nm::distances("xy", words, 1));
    const std::vector<std::vector<plain>> matrix = nm::distance_matrix(words, words, 1);
    CHECK(matrix[1] == row);
    CHECK(nm::distance_matrix(words, words, 1) == matrix);

    const nm::weighted_cost by_words{
        [](const std::string& a, const std::string& b) { return nm::distance(a, b, 1); },
        nm::insertion{5}, nm::deletion{5}};
    CHECK(nm::distance(words, std::vector<std::string>{"ax", "zz"}, by_words) == 11);
}
