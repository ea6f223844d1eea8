#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#ifdef NEARMATCH_HAVE_BOOST
#include <boost/multiprecision/cpp_int.hpp>
#endif

#include <cmath>
#include <functional>
#include <limits>

namespace nm = nearmatch;
using support::check_throws;

namespace {

template <class Price>
auto prices(Price match, Price mismatch, Price gap) {
    return nm::weighted_cost{nm::substitution{mismatch, nm::match_cost{match}}, nm::insertion{gap},
                             nm::deletion{gap}};
}

using length_function = std::function<double(std::size_t)>;

struct boastful {
    double operator()(char32_t a, char32_t b) const {
        return a == U'?' ? std::nan("") : static_cast<double>(a) - static_cast<double>(b);
    }
    [[nodiscard]] static double least() { return 0; }
    [[nodiscard]] static nm::cost_properties properties() {
        return {.non_negative = true, .symmetric = true};
    }
};

} // namespace

TEST_CASE("a cost that is NaN or minus infinity is named") {
    const double nan = std::nan("");
    check_throws<nm::cost_error>("a substitution is NaN",
                                 [&] { return nm::distance("a", "a", prices(0.0, nan, 1.0)); });
    check_throws<nm::cost_error>("an insertion is NaN",
                                 [&] { return nm::distance("a", "b", prices(0.0, 1.0, nan)); });
    check_throws<nm::cost_error>("a match is minus infinity", [&] {
        return nm::distance("a", "b", prices(-HUGE_VAL, 1.0, 1.0));
    });
    const nm::concave_cost rooted{nm::substitution{1.0}, length_function([](std::size_t h) {
                                      return std::sqrt(3.0 - static_cast<double>(h));
                                  })};
    check_throws<nm::cost_error>("is NaN", [&] { return nm::distance("a", "bbbbb", rooted); });
}

TEST_CASE("a declared shape is checked at the lengths that are used") {
    const length_function kinked = [](std::size_t h) {
        return static_cast<double>(h < 5 ? h : 2 * h - 4);
    };
    const nm::concave_cost costs{nm::substitution{1.0}, kinked};
    CHECK(nm::distance("", "abcd", costs) == 4);
    check_throws<nm::cost_error>("declared concave but is not at the lengths 3, 4 and 5",
                                 [&] { return nm::distance("", "abcde", costs); });
    check_throws<nm::cost_error>("declared convex", [] {
        return nm::distance("abcde", "", nm::convex_cost{nm::substitution{1.0}, nm::log_gap{}});
    });
    // A straight line stays concave, however its products round.
    const nm::concave_cost tenth{nm::substitution{1.0}, length_function([](std::size_t h) {
                                     return 0.7 + 0.1 * static_cast<double>(h);
                                 })};
    CHECK(nm::distance("", std::string(100000, 'a'), tenth) == 0.7 + 0.1 * 100000);
}

TEST_CASE("large integer costs are exact up to the last that fits") {
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
    constexpr std::int64_t zero = 0;
    CHECK(nm::distance("ab", "xy", prices(zero, most / 2, most)) == most - 1);
    CHECK(nm::distance("a", "", prices(zero, most, most)) == most);
    CHECK(nm::distance("kitten", "sitting", prices(zero, most, std::int64_t{1})) == 5);
    CHECK(nm::align("aab", "aac", prices(-most, most, most)).cost == -most);
    CHECK(nm::distance("abc", "xyz", 7, prices(zero, most, most)) == std::nullopt);
}

TEST_CASE("a cost that does not fit its type throws") {
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
    const auto huge = prices<std::int64_t>(0, most / 2, most);
    check_throws<nm::overflow_error>("overflows", [&] { return nm::distance("abc", "xyz", huge); });
    check_throws<nm::overflow_error>("overflows",
                                     [&] { return nm::distance("abc", "xyz", 1e30, huge); });
    check_throws<nm::overflow_error>(
        "overflows", [&] { return nm::distance("aa", "aa", prices<std::int64_t>(-most, 1, 1)); });
    check_throws<nm::overflow_error>("overflows", [] {
        return nm::distance("a", "b", prices<std::uint64_t>(0, UINT64_MAX, 1));
    });
    check_throws<nm::overflow_error>(
        "overflows a float", [] { return nm::distance("ab", "xy", prices(0.0F, 3e38F, 3e38F)); });
    check_throws<nm::overflow_error>(
        "overflow", [] { return nm::distance("ab", "xy", prices(0.0, 1e308, 1e308)); });
}

#ifdef NEARMATCH_HAVE_BOOST
TEST_CASE("an integer class is a cost type") {
    using big = boost::multiprecision::cpp_int;
    const big price = big(1) << 200U;
    const auto found = nm::align("kitten", "sitting", prices<big>(0, price, price + 1));
    CHECK(found.cost == 3 * price + 1);
    CHECK(found.score() == -3 * price - 1);
    CHECK(nm::search("itten", "sitting", price, prices<big>(0, price, price + 1)).size() == 1);
}
#endif

TEST_CASE("the checker finds each broken promise, and none in our own policies") {
    const nm::concave_cost false_promises{
        boastful{}, length_function([](std::size_t h) { return static_cast<double>(h * h); })};
    CHECK(nm::check_costs(false_promises, "ab?") ==
          std::vector<std::string>{
              "the substitution is declared non-negative but is negative for 'a' and 'b'",
              "the substitution is declared symmetric but is not for 'a' and 'b'",
              "the substitution is below its least() for 'a' and 'b'",
              "the cost of a substitution is NaN for '?' and 'a'",
              "the insertion is declared concave but is not at the lengths 1, 2 and 3",
              "the deletion is declared concave but is not at the lengths 1, 2 and 3"});
    CHECK(nm::check_costs(nm::unit_cost{}, "abc").empty());
    CHECK(nm::check_costs(nm::concave_cost{nm::blosum62, nm::log_gap{6, 2}},
                          "ARNDCQEGHILKMFPSTWYVBJZX*")
              .empty());
    CHECK(
        nm::check_costs(nm::convex_cost{nm::case_blind{nm::iupac{4}}, nm::power_gap{}}, "ACGTNryk")
            .empty());
}

TEST_CASE("what has no swaps refuses them by name, and none is negative") {
    const auto cause = [](const auto& call) {
        try {
            static_cast<void>(call());
        } catch (const nm::cost_error& fault) {
            return std::string(fault.what());
        }
        return std::string();
    };
    const auto swaps = [](std::optional<int> price) {
        return nm::with_transposition{nm::unit_cost{}, nm::transposition{price}};
    };
    const auto nested = nm::grammar::from_gbnf(R"g(root ::= "(" root ")" | "x")g");
    CHECK(cause([&] { return nm::distance(nested, "x()", swaps(1)); }) ==
          "transpositions do not serve a grammar or a pushdown automaton");
    CHECK(nm::distance(nested, "x()", swaps(nm::forbidden)) == 2);
    CHECK(cause([&] { return nm::distance(nm::regex("ab"), nm::regex("ba"), swaps(1)); }) ==
          "transpositions do not serve a text that is a language");
    CHECK(cause([&] { return nm::distance("ab", "ba", swaps(-1)); }) ==
          "the cost of a transposition is negative");
}
