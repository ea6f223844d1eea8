// Decimal prices must give just what the whole numbers of their digits give.
#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;

namespace {

/// A function of two symbols, in units of 1 / divisor.
template <class Price>
struct digit_pairs {
    Price divisor;
    Price operator()(char32_t a, char32_t b) const {
        return (a == b ? Price{0} : static_cast<Price>(1 + (a + 2 * b) % 7)) / divisor;
    }
    [[nodiscard]] static nm::cost_properties properties() { return {.non_negative = true}; }
};

template <class Price>
auto by_digits(Price divisor, Price open, Price extend) {
    return nm::affine_cost{digit_pairs<Price>{divisor}, nm::gap_open{open / divisor},
                           nm::gap_extend{extend / divisor}};
}

template <class Price>
auto each_edit_at(Price price) {
    return nm::affine_cost{nm::substitution{price}, nm::gap_open{Price{0}}, nm::gap_extend{price}};
}

template <class Matches>
auto matches_over(const Matches& matches, double divisor) {
    std::vector<nm::match<double>> all;
    all.reserve(matches.size());
    for (const auto& each : matches) {
        all.push_back({each.begin, each.end, static_cast<double>(each.cost) / divisor});
    }
    return all;
}

} // namespace

TEST_CASE("three edits of 0.1 cost 0.3 for every kind of pattern") {
    const auto tenth = each_edit_at(0.1);
    const auto check = [&](const auto& pattern) {
        CHECK(nm::distance(pattern, "aXcXeXgh", tenth) == 0.3);
        CHECK(nm::distance(pattern, "aXcXeXgh", 0.3, tenth) == 0.3);
        CHECK(nm::distance(pattern, "aXcXeXgh", 0.3F, tenth) == 0.3);
        CHECK_FALSE(nm::distance(pattern, "aXcXeXgh", std::nextafter(0.3, 0.0), tenth));
        CHECK(nm::align(pattern, "aXcXeXgh", 0.3, tenth).value().cost == 0.3);
        const auto found = nm::search(pattern, "..aXcXeXgh..", 0.3, tenth);
        REQUIRE(found == std::vector<nm::match<double>>{{2, 10, 0.3}});
        CHECK(nm::align_match(pattern, "..aXcXeXgh..", found[0], tenth).cost == 0.3);
    };
    check(std::string("abcdefgh"));
    check(nm::regex{"abcdefgh+"});
    check(nm::grammar::from_gbnf(R"(root ::= "abcdefgh" root?)"));
    CHECK(nm::distance(nm::regex{"abc"}, nm::regex{"xyz+"}, 0.3, tenth) == 0.3);
    CHECK(nm::inner_distance(nm::regex{"abc|xyz"}, 0.3, tenth) == 0.3);
    CHECK(nm::distance(nm::motif_chain{nm::regex{"abcde"}, 0.3}, "aXXXe", tenth) == 0.3);
    CHECK_FALSE(nm::distance(nm::motif_chain{nm::regex{"abcde"}, 0.29}, "aXXXe", 9, tenth));
}

TEST_CASE("decimals of any real type, and from any policy, add exactly") {
    CHECK(nm::distance("abcdefg", "", 0.7F, each_edit_at(0.1F)) == 0.7F);
    CHECK(nm::distance("abcdefg", "", 0.7, each_edit_at(0.1F)) == 0.7F);
    CHECK(nm::distance("abcdefg", "", 0.7F, each_edit_at(0.1)) == 0.7);
    CHECK(nm::distance("abc", "", each_edit_at(0.000001)) == 0.000003);
    const nm::affine_cost mixed{nm::substitution{0.1F}, nm::gap_open{0.7}, nm::gap_extend{0.1}};
    CHECK(nm::distance("abcd", "xyz", mixed) == 1.1);
    const nm::with_transposition swaps{nm::unit_cost{}, nm::transposition{0.1}};
    CHECK(nm::distance("abcdef", "badcfe", 0.3, swaps) == 0.3);
    CHECK(nm::distance(nm::regex{"abcdef"}, "badcfe", 0.3, swaps) == 0.3);
    CHECK(nm::distance("ab,", "kb ", 0.3,
                       nm::listed_cost(nm::read_prices("a k 0.1\n, U+20 0.2"))) == 0.3);
    const nm::affine_cost scores{nm::read_matrix<double>("  A B\nA 0.1 -1\nB -1 0.2"),
                                 nm::gap_open{1}, nm::gap_extend{1}};
    CHECK(nm::align("AB", "AB", -0.3, scores).value().score() == 0.3);
    CHECK(nm::power_gap{0.1, 0.2, 1}(1) == 0.3);
}

TEST_CASE("other reals stay as they are, and leave the decimals beside them exact") {
    for (int k = 3; k < 200; k += 2) {
        const double price = std::log(k);
        REQUIRE(nm::distance("a", "b", each_edit_at(price)) == price);
        const nm::affine_cost beside{nm::substitution{price}, nm::gap_open{9.1},
                                     nm::gap_extend{0.1}};
        REQUIRE(nm::distance("a", "b", price, beside));
    }
    const nm::concave_cost logs{nm::substitution{0.1}, nm::log_gap{2, 1}};
    CHECK(nm::distance("abc", "xyz", 0.3, logs) == 0.3);
    CHECK(nm::distance(nm::regex{"abc"}, "xyz", 0.3, logs) == 0.3);
    CHECK(nm::distance(nm::grammar::from_gbnf(R"(root ::= "abc")"), "xyz", 0.3, logs) == 0.3);
}

TEST_CASE("decimal prices give the results and the ties of whole ones") {
    support::generator random(230);
    for (int round = 0; round < 40; ++round) {
        const double divisor = random.pick({10.0, 100.0, 1000000.0});
        const int open = random.pick({0, 0, 3});
        const int extend = random.between(1, 4);
        const int most = random.between(2, 12);
        const auto whole = by_digits(1, open, extend);
        const auto decimal = by_digits<double>(divisor, open, extend);
        const std::string word = random.text(10, "ACGT");
        const std::string near = random.mutate(word, 4, "ACGT");
        const std::string text = random.text(150, "ACGT") + near + random.text(150, "ACGT");
        CAPTURE(divisor, open, extend, most, word, near, text);
        const auto check = [&](const auto& pattern, const std::string& within) {
            const auto wanted = nm::align(pattern, near, whole);
            const auto found = nm::align(pattern, near, decimal);
            REQUIRE(found.cost == static_cast<double>(wanted.cost) / divisor);
            REQUIRE(found.cigar() == wanted.cigar());
            REQUIRE(matches_over(nm::search(pattern, within, most / divisor, decimal), 1) ==
                    matches_over(nm::search(pattern, within, most, whole), divisor));
        };
        check(word, text);
        check(nm::regex{word + "A*"}, text);
        check(nm::grammar::from_gbnf("root ::= \"" + word + R"(" | "A" root "C")"), near);

        std::vector<nm::match<double>> streamed;
        const auto keep = [&](const nm::match<double>& each) { streamed.push_back(each); };
        auto stream = nm::stream_search(nm::regex{word}, most / divisor, decimal);
        for (std::size_t at = 0; at < text.size(); at += 3) {
            stream.feed(text.substr(at, 3), keep);
        }
        stream.finish(keep);
        REQUIRE(streamed == matches_over(nm::search(word, text, most, whole), divisor));
    }
}

TEST_CASE("decimal prices reach the engines for whole ones") {
    support::generator random(231);
    const std::string a = random.text(400, "ACGT");
    const std::string b = random.mutate(a, 20, "ACGT");
    const nm::affine_cost decimal{nm::substitution{0.4}, nm::gap_open{0.6}, nm::gap_extend{0.2}};
    const nm::affine_cost whole{nm::substitution{4}, nm::gap_open{6}, nm::gap_extend{2}};
    const double wanted = static_cast<double>(nm::distance(a, b, whole)) / 10;
    for (const nm::engine each : {nm::engine::wavefront, nm::engine::lanes}) {
        CHECK(nm::distance(a, b, decimal, {.engine = each}) == wanted);
    }
    CHECK(nm::distances(a, std::vector(5, b), decimal, {.engine = nm::engine::lanes}) ==
          std::vector(5, wanted));
    const auto tenth = each_edit_at(0.1);
    CHECK(nm::distance(a, b, tenth, {.engine = nm::engine::bit_vector}) ==
          static_cast<double>(nm::distance(a, b)) / 10);
    const nm::regex head{a.substr(0, 20)};
    CHECK(nm::search(head, b, 0.3, tenth, {.engine = nm::engine::bit_vector}) ==
          matches_over(nm::search(head, b, 3), 10));

    std::vector<std::string> words;
    while (words.size() < 20) {
        words.push_back(a.substr(20 * words.size(), 20));
    }
    const nm::pattern_set set{words};
    CHECK(matches_over(nm::search(set, b, 0.3, tenth), 1) ==
          matches_over(nm::search(set, b, 3), 10));
}

TEST_CASE("words under one decimal price give what they give under unit costs") {
    support::generator random(234);
    std::vector<std::string> words;
    while (words.size() < 24) {
        words.push_back(random.text(random.between<std::size_t>(3, 9), "ab"));
    }
    const auto tenth = each_edit_at(0.1);
    const auto counted = nm::distance_matrix(words, words, 3);
    const auto matrix = nm::distance_matrix(words, words, 0.3, tenth);
    const auto below = nm::distance_matrix(words, words, std::nextafter(0.3, 0.0), tenth);
    for (std::size_t i = 0; i < words.size(); ++i) {
        REQUIRE(nm::distances(words[i], words, 0.3, tenth) == matrix[i]);
        for (std::size_t j = 0; j < words.size(); ++j) {
            const auto edits = counted[i][j];
            REQUIRE(matrix[i][j] ==
                    (edits ? std::optional(static_cast<double>(*edits) / 10) : std::nullopt));
            REQUIRE(below[i][j].has_value() == (edits < 3));
            REQUIRE(nm::distance(words[i], words[j], 0.3, tenth) == matrix[i][j]);
            REQUIRE(nm::align(words[i], words[j], tenth).runs ==
                    nm::align(words[i], words[j]).runs);
        }
    }
}

TEST_CASE("the decimal costs of blocks and of known mistakes add exactly") {
    const auto moved = nm::block_edit("aaabbbccc", "cccbbbaaa", nm::block_cost{0.1});
    CHECK(moved.cost == 0.3);
    CHECK(moved.lower_bound == 0.3);
    CHECK(nm::block_edit("abXd", "abcd", nm::block_cost{0.2, each_edit_at(0.1)}).cost == 0.3);
    const auto single = [](nm::block_span a, nm::block_span /*b*/) {
        return a.end - a.begin == 1 ? 0.1 : 0.45;
    };
    CHECK(nm::block_edit("abc", "xyz", single).cost == 0.3);

    const auto rules = nm::grammar::from_gbnf(R"(root ::= ("a" | ("b" => "a" cost=0.1))+)");
    CHECK(nm::distance(rules, "bbab", 0.3, each_edit_at(1.0)) == 0.3);
}
