#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#include <string>
#include <utility>
#include <vector>

namespace nm = nearmatch;
using support::check_throws;

TEST_CASE("listed prices hold from the pattern to the text, for every kind of pattern") {
    const auto costs =
        nm::listed_cost(nm::read_prices("\xEF\xBB\xBF# sounds\r\nc\tk 0.25 # hard\r\n\r\nnothing "
                                        "U+0020 0.5\n, nothing 1.25e-1\nx y inf\nc k .25"));
    CHECK(nm::distance("cat", "kat", costs) == 0.25);
    CHECK(nm::distance("kat", "cat", costs) == 1);
    CHECK(nm::distance("ab", "a b", costs) == 0.5);
    CHECK(nm::distance("a,b", "ab", costs) == 0.125);
    CHECK(nm::distance("x", "y", costs) == 2);
    CHECK(nm::align(nm::regex("[^k]at"), "kat", costs).pattern_string == "cat");
    CHECK(nm::distance(nm::regex("[wx]"), "y", costs) == 1);
    CHECK(nm::align(nm::regex("a.b"), "ab", costs).pattern_string == "a,b");
    CHECK(nm::align(nm::grammar::json(), "[1 2 3 4]", costs).pattern_string == "[1, 2, 3, 4]");
}

TEST_CASE("a faulty price is refused at its place") {
    for (const auto& [source, words] : std::vector<std::pair<std::string, std::string>>{
             {"", "there is no price"},
             {"a b", "line 1, column 1: expected three fields"},
             {"a b 1 2", "expected three fields"},
             {"a b 1\nab c 1", "line 2, column 1: expected a character"},
             {"a U+110000 1", "column 3: expected a character"},
             {"a \xFF 1", "expected a character"},
             {"a b 1,5", "column 5: expected a cost"},
             {"a b 1e999", "expected a cost"},
             {"a b -inf", "expected a cost"},
             {"nothing nothing 1", "needs a symbol"},
             {"a b 1\na b 2", "already has another price"},
             {"# a 1", "a comment or a price"}}) {
        check_throws<nm::syntax_error>(words,
                                       [written = source] { return nm::read_prices(written); });
    }
}
