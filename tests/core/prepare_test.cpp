#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#include <list>

namespace nm = nearmatch;

namespace {

/// Each verb gives with the prepared call what it gives with its arguments.
template <class Pattern, class Costs>
void check_every_verb(const Pattern& pattern, const std::string& text, const Costs& costs) {
    const nm::options how{.mode = nm::mode::infix};
    const auto ready = nm::prepare(pattern, 2, costs, how);
    const auto found = nm::search(ready, text);
    REQUIRE(!found.empty());
    CHECK(found == nm::search(pattern, text, 2, costs, how));
    CHECK(nm::search_ends(ready, text) == nm::search_ends(pattern, text, 2, costs, how));
    CHECK(nm::distance(ready, text) == nm::distance(pattern, text, 2, costs, how));
    CHECK(nm::align(ready, text)->cigar() == nm::align(pattern, text, 2, costs, how)->cigar());
    CHECK(nm::align_match(ready, text, found[0]).cost == found[0].cost);
    const std::vector<std::string> texts{"", text, "zzzzzz"};
    CHECK(nm::distances(ready, texts) == nm::distances(pattern, texts, 2, costs, how));
    CHECK(nm::nearest(ready, texts, 1) == nm::nearest(pattern, texts, 1, 2, costs, how));

    std::vector<nm::match<std::int64_t>> handed;
    const auto keep = [&](const nm::match<std::int64_t>& each) { handed.push_back(each); };
    nm::search(ready, text, keep);
    CHECK(std::exchange(handed, {}) == found);
    auto stream = nm::stream_search(ready);
    stream.feed(text, keep);
    stream.finish(keep);
    CHECK(handed == found);
}

} // namespace

TEST_CASE("a prepared call serves every verb, for every kind of pattern") {
    const std::string text = "what a culor, what a colour";
    check_every_verb("colour", text, nm::unit_cost{});
    check_every_verb(nm::regex{"colou?r"}, text, nm::unit_cost{});
    check_every_verb(nm::grammar::from_gbnf(R"(root ::= "colo" "u"? "r")"), text, nm::unit_cost{});
    CHECK(nm::repairs(nm::prepare(nm::grammar::json()), "[1", 1).at(0).cost == 1);
    CHECK(nm::distance(nm::prepare(nm::regex{"a+"}), nm::regex{"ab"}) == 1);
}

TEST_CASE("a call that is prepared without a bound gives plain results") {
    const std::int64_t cost = nm::distance(nm::prepare("kitten"), U"sitting");
    CHECK(cost == 3);
    CHECK(nm::distance(nm::prepare("kitten", 2), "sitting") == std::nullopt);
    CHECK(nm::align(nm::prepare("kitten", nm::indel), "sitting").cost == 5);
    CHECK(nm::distance(nm::prepare("ten", {.mode = nm::mode::suffix}), "kitten") == 0);
    CHECK(nm::distance(nm::prepare(std::list{1, 2, 3}), std::vector{1, 3}) == 1);
    CHECK_THROWS_AS(nm::distance(nm::prepare("ab", nm::hamming), "abc"), nm::no_answer_error);
    CHECK_THROWS_AS(nm::prepare("ab", std::nan("")), nm::argument_error);
}

TEST_CASE("a prepared call owns its pattern, even one of views") {
    std::string line = "the quick fox";
    const std::string_view view = line;
    const auto letters = nm::prepare(view);
    const auto words = nm::prepare(std::vector{view.substr(0, 3), view.substr(4, 5)});
    line.assign(line.size(), '?');
    CHECK(nm::distance(letters, "the quick box") == 1);
    CHECK(nm::distance(words, std::vector<std::string>{"the", "quick", "fox"}) == 1);
}

TEST_CASE("a matrix takes any ranges, and patterns of any kind") {
    using rows = std::vector<std::vector<std::int64_t>>;
    const std::list<std::string> targets{"ab", "b", ""};
    CHECK(nm::distance_matrix(std::array{"ab", "xyz"}, targets) == rows{{0, 1, 2}, {3, 3, 3}});
    CHECK(nm::distance_matrix(std::vector{nm::regex{"a*b"}}, targets) == rows{{0, 0, 1}});
    CHECK(nm::distance_matrix(std::array{"b"}, targets, {.mode = nm::mode::infix}) ==
          rows{{0, 0, 1}});
    CHECK(nm::distance_matrix(std::array{"ab"}, targets, 1).at(0).at(2) == std::nullopt);
}
