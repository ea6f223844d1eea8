#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;

TEST_CASE("each match of a set names its pattern") {
    using found = std::vector<nm::set_match<std::int64_t>>;
    const std::vector<std::string_view> list{"walnut", "chestnut", "nut"};
    const nm::pattern_set nuts{list};
    const std::string text = "a chesnut, a wallnut";
    const found wanted{{2, 9, 1, 1}, {6, 9, 0, 2}, {13, 20, 1, 0}, {17, 20, 0, 2}};
    CHECK(nuts.size() == 3);
    CHECK(nm::search(nuts, text, 1) == wanted);
    CHECK(nm::search(nm::prepare(nuts, 1), text) == wanted);
    CHECK(nm::search(nm::pattern_set{"walnut", "chestnut", "nut"}, text, 1) == wanted);
    CHECK(nm::align_match(nuts, text, wanted[0]).cigar() == "4=1I3=");
    CHECK(nm::align_match(nm::prepare(nuts, 1), text, wanted[2]).cigar() == "2=1D4=");
    CHECK(nm::search_ends(nuts, text, 0) ==
          std::vector<nm::set_match_end<std::int64_t>>{{9, 0, 2}, {20, 0, 2}});
    CHECK(nm::search(nm::pattern_set{std::vector<std::string>()}, text, 1).empty());
    CHECK_THROWS_AS(nuts[3], nm::argument_error);

    const nm::pattern_set expressions{nm::regex{"wal+nut"}, nm::regex{"chest?nut"}};
    CHECK(nm::search(expressions, text, 0) == found{{2, 9, 0, 1}, {13, 20, 0, 0}});
}

TEST_CASE("a set takes sequences of any symbols") {
    std::vector<std::vector<int>> runs;
    for (int first = 0; first < 2000; first += 100) {
        runs.push_back({first, first + 1, first + 2, first + 3});
    }
    const auto found = nm::search(nm::pattern_set{runs}, std::vector{7, 300, 301, 303, 7}, 1);
    CHECK(found == std::vector<nm::set_match<std::int64_t>>{{1, 4, 1, 3}});
}

TEST_CASE("a set names the place of a symbol that has no price") {
    const nm::weighted_cost costs{nm::read_matrix("  A B\nA 0 -1\nB -1 0\n"), nm::insertion{1},
                                  nm::deletion{1}};
    try {
        static_cast<void>(nm::search(nm::pattern_set{std::vector<std::string>(20, "ABBA")},
                                     "AB\nABC", 1, costs, {.by_line = true}));
        FAIL("no error");
    } catch (const nm::symbol_error& fault) {
        CHECK(fault.offset() == 5);
    }
}
