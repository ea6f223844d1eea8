#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#ifdef NEARMATCH_HAVE_BOOST
#include <boost/multiprecision/cpp_int.hpp>
#endif

#include <bitset>

namespace nm = nearmatch;
using namespace support;

namespace {

/// Example 4 of Han, Ko and Salomaa: its one member has 2^n symbols.
nm::grammar doubling(int n) {
    std::vector<nm::production> rules;
    for (int k = 0; k < n; ++k) {
        const nm::phrase half = nm::phrase::rule(std::to_string(k + 1));
        rules.push_back({std::to_string(k), half + half});
    }
    rules.push_back({std::to_string(n), nm::phrase::literal("a")});
    return nm::grammar(rules);
}

} // namespace

TEST_CASE("the paper's small examples hold") {
    CHECK(nm::distance(nm::regex{"abc"}, nm::regex{"bcc"}) == 2);
    const auto found = nm::align(nm::regex{"abc"}, nm::grammar::from_gbnf(R"(root ::= "bcd")"));
    CHECK(found.cost == 2);
    CHECK(found.expand().cigar() == "1I2=1D");
    CHECK(nm::distance(nm::grammar::json(), nm::regex{"a+b"}) == 2);
}

TEST_CASE("costs run from the first language to the second") {
    const nm::weighted_cost costs{nm::substitution{9}, nm::insertion{2}, nm::deletion{1}};
    const nm::grammar longer = nm::grammar::from_gbnf(R"(root ::= "abc" | "<" root ">")");
    CHECK(nm::distance("a", longer, costs) == 4);
    CHECK(nm::distance(longer, nm::regex{"a"}, costs) == 2);
    CHECK(nm::distance(nm::regex{"a"}, nm::regex{"abc+"}, 3, costs) == std::nullopt);
}

TEST_CASE("a pair of exponential length is priced and read without expanding it") {
    constexpr std::int64_t length = std::int64_t{1} << 60U;
    const auto found = nm::align(doubling(60), nm::regex{"b*"});
    CHECK(found.cost == length);
    CHECK(found.pattern_length() == length);
    CHECK((*found.columns().begin()).pattern == U'a');
    check_throws<nm::limit_error>("limit of 10000000", [&] { return found.expand(); });
    CHECK(nm::distance(nm::regex{"a"}, doubling(60)) == length - 1);
    CHECK(nm::distance(nm::regex{"(aaa)*"}, doubling(200)) == 1);
    CHECK(nm::distance(nm::regex{""}, doubling(60),
                       nm::affine_cost{nm::substitution{1}, nm::gap_open{5}, nm::gap_extend{2}}) ==
          2 * length + 5);
    const nm::concave_cost logarithmic{nm::substitution{1.0}, nm::log_gap{1, 1}};
    CHECK(std::abs(nm::distance(doubling(60), nm::regex{""}, logarithmic) - 1 - 60 * std::log(2)) <
          1e-9);
    check_throws<nm::overflow_error>("overflows",
                                     [] { return nm::distance(doubling(200), nm::regex{"b*"}); });
    check_throws<nm::overflow_error>("overflow",
                                     [] { return nm::distance(doubling(1000), nm::regex{"b*"}); });
    check_throws<nm::overflow_error>(
        "length", [] { return nm::align(doubling(200), nm::regex{"a*"}).length(); });
#ifdef NEARMATCH_HAVE_BOOST
    using boost::multiprecision::cpp_int;
    const nm::weighted_cost exact{nm::substitution{cpp_int(1)}, nm::insertion{cpp_int(1)},
                                  nm::deletion{cpp_int(1)}};
    const auto huge = nm::align(doubling(200), nm::regex{"b*"}, exact);
    CHECK(huge.cost == cpp_int(1) << 200U);
    CHECK(huge.pattern_length<cpp_int>() == huge.cost);
#endif
}

TEST_CASE("wide classes are priced as ranges") {
    const auto found =
        nm::align(nm::regex{"[^a-z].[一-鿿]"}, nm::regex{"[a-é][^\\x00-\\x7F][a-丁]"});
    CHECK(found.cost == 0);
    CHECK(nm::distance(nm::regex{"[一-鿿]{3}"}, nm::regex{"[^一-鿿]+"}) == 3);
    const nm::weighted_cost blind{nm::case_blind{}, nm::insertion{1}, nm::deletion{1}};
    CHECK(nm::distance(nm::regex{"[А-Я]{2}"}, nm::regex{"[а-я]+"}, blind) == 0);
    CHECK(nm::inner_distance(nm::regex{"x."}) == 1);
    CHECK(nm::inner_distance(nm::regex{"x."}, blind) == 0);
    const nm::weighted_cost codes{nm::iupac{}, nm::insertion{1}, nm::deletion{1}};
    CHECK(nm::distance(nm::regex{"R[^A-Za-z]"}, nm::regex{"[GT]N"}, codes) == 1);
}

TEST_CASE("anchors hold in a language's own members") {
    CHECK(nm::distance(nm::regex{"^ab$"}, nm::regex{"ab"}) == 0);
    CHECK(nm::distance(nm::regex{"a$[b\\n]"}, nm::regex{"ab"}) == 1);
    CHECK(nm::distance(nm::regex{"a^b"}, nm::regex{"ab"}, 9) == std::nullopt);
}

TEST_CASE("the Hamming code detects two errors") {
    std::vector<std::string> words;
    for (unsigned data = 0; data < 16; ++data) {
        std::string word = std::bitset<4>(data).to_string();
        for (const unsigned checked : {0b1101U, 0b1011U, 0b0111U}) {
            word += std::bitset<4>(data & checked).count() % 2 == 0 ? '0' : '1';
        }
        words.push_back(word);
    }
    const nm::automaton code = nm::automaton::from_words(words);
    CHECK(nm::inner_distance(code,
                             nm::weighted_cost{nm::substitution{1}, nm::insertion{nm::forbidden},
                                               nm::deletion{nm::forbidden}}) == 3);
    CHECK(nm::inner_distance(code) == 2);
    CHECK(nm::inner_distance(nm::regex{"(aaa)*|(aaa)+"}) == 3);
}

TEST_CASE("what cannot be served between languages is refused by name") {
    const nm::regex some{"a+"};
    check_throws<nm::no_answer_error>("no member",
                                      [&] { return nm::distance(some, nm::automaton()); });
    check_throws<nm::no_answer_error>(
        "no member", [&] { return nm::align(nm::grammar::from_abnf("a = a"), some); });
    check_throws<nm::no_answer_error>("fewer than two",
                                      [] { return nm::inner_distance(nm::regex{"a|a"}); });
    check_throws<nm::argument_error>("word boundary \\b",
                                     [&] { return nm::distance(some, nm::regex{"\\ba"}); });
    check_throws<nm::argument_error>(
        "global", [&] { return nm::distance(some, some, {.mode = nm::mode::infix}); });
    check_throws<nm::cost_error>("negative costs", [&] {
        return nm::distance(some, some,
                            nm::affine_cost{nm::blosum62, nm::gap_open{11}, nm::gap_extend{1}});
    });
}

TEST_CASE("the work between languages can be limited and cancelled") {
    const nm::regex first{"a{600}"};
    const nm::regex second{"b{600}"};
    check_throws<nm::limit_error>(
        "memory limit", [&] { return nm::distance(first, second, {.memory_limit = 100000}); });
    check_throws<nm::cancelled_error>("cancelled", [&] {
        return nm::distance(first, second, {.progress = [](double) { return false; }});
    });
}

TEST_CASE("AT&T text is read and written") {
    const nm::automaton read = nm::from_att("7 3 97\r\n\r\n3 3 233 0 \r\n3 5 0\r\n5");
    CHECK(nm::distance(read, "aéé") == 0);
    CHECK(nm::distance(read, "é") == 1);
    CHECK(nm::distance(nm::from_att(nm::to_att(read)), "aéé") == 0);
    CHECK(nm::distance(nm::from_att("0 1 a\n1 2 <space>\n2 3 <eps>\n3"), "a ") == 0);
    CHECK(nm::distance(nm::from_att("0 1 0\n1", nm::att_labels::characters), "0") == 0);
    CHECK(nm::to_att(nm::automaton::from_string("a")) == "0\t1\t97\n1\n");
    CHECK(nm::distance(nm::from_att(nm::to_att(nm::automaton())), "", 9) == std::nullopt);
    check_throws<nm::syntax_error>("line 2, column 3: a state",
                                   [] { return nm::from_att("0 1 a\n1 x b"); });
    check_throws<nm::syntax_error>("weight", [] { return nm::from_att("0 1 a 0.5"); });
    check_throws<nm::syntax_error>("no start state", [] { return nm::from_att("\n"); });
    check_throws<nm::limit_error>("alphabet", [] { return nm::to_att(nm::regex{"."}); });
}

TEST_CASE("a real distance between languages is within itself as the bound") {
    const nm::regex first{"((a|c)ba)?"};
    const nm::regex second{"((ac|(a)+))+"};
    for (int open = 1; open < 30; ++open) {
        for (const double factor : {0.1, 0.7, 2.5}) {
            CAPTURE(open, factor);
            const nm::concave_cost costs{nm::substitution{1.0, nm::match_cost{0.1}},
                                         nm::log_gap{1.0 / open, factor}};
            const double cost = nm::distance(first, second, costs);
            CHECK(nm::distance(first, second, cost, costs) == cost);
            CHECK(!nm::distance(first, second, std::nextafter(cost, 0.0), costs));
        }
    }
}
