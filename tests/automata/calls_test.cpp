// The forms of the calls with a regular pattern, and their errors.
#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#ifdef NEARMATCH_HAVE_BOOST
#include <boost/multiprecision/cpp_int.hpp>
#endif

#include <cmath>
#include <cstdint>
#include <limits>
#include <list>

namespace nm = nearmatch;
using support::check_throws;

TEST_CASE("a regular expression is a pattern for every verb") {
    const nm::regex science{"(astro|geo|bio)log(y|ist)"};
    const nm::weighted_cost typo{nm::substitution{3}, nm::insertion{2}, nm::deletion{1}};
    CHECK(nm::distance(science, "biolgist") == 1);
    CHECK(nm::distance(science, "biolgst", 1) == std::nullopt);
    CHECK(nm::align(science, "geologee", typo).pattern_string == "geology");
    CHECK(nm::search(science, "a bilogist", 4, typo) ==
          std::vector<nm::match<std::int64_t>>{{2, 10, 1}});
    std::vector<std::size_t> ends;
    const auto keep = [&](const auto& m) { ends.push_back(m.end); };
    nm::search(science, "geology", 0, keep);
    nm::search(science, "a geology", 1, typo, keep);
    nm::search_ends("ab", "a\nb ab", 0, {.by_line = true}, keep);
    CHECK(ends == std::vector<std::size_t>{7, 9, 6});
    const std::list<std::string> words{"geo", "biology", "astrologer"};
    CHECK(nm::distances(science, words, {.threads = 2}) == std::vector<std::int64_t>{4, 0, 2});
    CHECK(nm::nearest(science, words, 1).at(0).index == 1);

    CHECK(nm::distance(nm::regex{"^foobar$"}, "foobarx") == 1);
    CHECK(nm::distance(nm::regex{"begin.+finish"}, "beginxxxxxnish") == 2);
    CHECK(nm::distance(nm::regex{"z{40}"}, "abcdefgh") == 40);
    CHECK(nm::search(nm::regex{"^window$"}, "windows", 1) ==
          std::vector<nm::match<std::int64_t>>{{0, 7, 1}});
    CHECK(nm::align(nm::regex{"\\d+"}, "no. 1234, 56", {.mode = nm::mode::infix}).text_string ==
          "1234");
}

TEST_CASE("offsets and members are in the elements of the text, whichever they are") {
    const nm::regex pattern{u"ж😀[é-ë]"};
    const auto narrow = nm::align(pattern, "aж😀", {.mode = nm::mode::suffix});
    CHECK(narrow.pattern_string == "ж😀é");
    CHECK(narrow.runs.back() == nm::edit{nm::operation::deletion, 1, 6, 8, 7, 7});
    const auto wide = nm::align(pattern, u"aж😀", {.mode = nm::mode::suffix});
    CHECK(wide.pattern_string == u"ж😀é");
    CHECK(wide.runs.back() == nm::edit{nm::operation::deletion, 1, 3, 4, 4, 4});
    CHECK(nm::distance(pattern, U"ж😀ë") + nm::distance(pattern, u8"ж😀ë") +
              nm::distance(pattern, L"жë") ==
          1);
    CHECK(nm::align(nm::regex{"\\xFF."}, std::vector<unsigned char>{0xFF, 0xC3}).pattern_string ==
          U"\u00FF\u00C3");
    CHECK(nm::align(nm::regex{"a.b"}, "a\xC3").pattern_string == "a\xC3"
                                                                 "b");

    nm::search_stream<char16_t, nm::unit_cost, false, nm::regex> stream(pattern, 0, {}, {});
    std::vector<std::size_t> ends;
    for (const char16_t unit : std::u16string(u"ж😀éж😀ë")) {
        stream.feed(std::u16string(1, unit), [&](auto& m) { ends.push_back(m.end); });
    }
    stream.finish([&](auto& m) { ends.push_back(m.end); });
    CHECK(ends == std::vector<std::size_t>{4, 8});
}

TEST_CASE("a chain's alignment shows each motif as a group") {
    const auto promoter = nm::motif_chain{nm::regex{"TTGACA"}, 1}.then(
        {2, 4}, nm::automaton::from_string("TATAAT"), 2);
    const auto found = nm::align(promoter, "GGTTGCAccTATCATGG", {.mode = nm::mode::infix});
    CHECK(found.cost == 2);
    CHECK(found.pattern_string == "TTGACAccTATAAT");
    CHECK(found.groups.at(1) == nm::capture{2, 7, 0, 6});
    CHECK(found.groups.at(2) == nm::capture{9, 15, 8, 14});
    CHECK_FALSE(nm::distance(promoter, "TAGCCAccTATAAT", 9));
    check_throws<nm::argument_error>("above its most", [&] {
        return promoter.then({3, 2}, nm::regex{"A"}, 0);
    });
    check_throws<nm::limit_error>("limit", [&] {
        return promoter.then({0, 2000000}, nm::regex{"A"}, 0);
    });
}

TEST_CASE("a loop is unbounded below only if an alignment can pass it") {
    const nm::weighted_cost gains{nm::substitution{nm::forbidden}, nm::insertion{nm::forbidden},
                                  nm::deletion{-1}};
    check_throws<nm::unbounded_error>(
        "unbounded below", [&] { return nm::distance(nm::regex{"ab*"}, "a", 5, gains); });
    CHECK(nm::distance(nm::regex{"ab*|cd{3}"}, "c", gains) == -3);
    CHECK(nm::distance(nm::regex{"a(b\\B)*"}, "a", gains) == 0);

    // In binary, 0.3 - 0.1 - 0.2 is not quite 0.
    const nm::weighted_cost rounded{nm::substitution{9.0}, nm::insertion{9.0},
                                    nm::deletion{[](char32_t s) {
                                        return s == U'a' ? 0.3 : s == U'b' ? -0.1 : -0.2;
                                    }}};
    CHECK(std::abs(nm::align(nm::regex{"(abc)*"}, "", rounded).cost) < 1e-9);

    const nm::concave_cost late{nm::substitution{1.0}, [](std::size_t h) {
                                    return 50 * std::sqrt(h) - 0.01 * static_cast<double>(h);
                                }};
    check_throws<nm::unbounded_error>("loop",
                                      [&] { return nm::distance(nm::regex{"a*"}, "a", late); });
    CHECK(nm::distance(nm::regex{"a{1,9}"}, "a", late) == 0);
}

TEST_CASE("large costs are exact or an error, never wrapped") {
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
    const auto all = [](auto price) {
        return nm::weighted_cost{nm::substitution{price}, nm::insertion{price},
                                 nm::deletion{price}};
    };
    CHECK(nm::distance(nm::regex{"ab+"}, "xbb", all(most)) == most);
    CHECK(nm::search(nm::regex{"ab+"}, "xbb", most - 1, all(most - 1)).at(0).cost == most - 1);
    check_throws<nm::overflow_error>(
        "overflows", [&] { return nm::distance(nm::regex{"ab+"}, "xx", all(most)); });
    check_throws<nm::overflow_error>(
        "overflow", [&] { return nm::distance(nm::regex{"ab+"}, "xx", all(1e308)); });
#ifdef NEARMATCH_HAVE_BOOST
    const boost::multiprecision::cpp_int huge = boost::multiprecision::cpp_int(1) << 100;
    CHECK(nm::distance(nm::regex{"ab+"}, "xx", all(huge)) == 2 * huge);
#endif
}

TEST_CASE("what a regular pattern cannot do is named") {
    const nm::regex pattern{"A+G"};
    const auto under = [&](const auto& costs) {
        return [&] { return nm::distance(pattern, "ACCCCCG", costs); };
    };
    check_throws<nm::no_answer_error>("no member",
                                      [] { return nm::distance(nm::automaton(), "a"); });
    CHECK_FALSE(nm::align(nm::regex{"[^\\s\\S]"}, "a", 9));
    check_throws<nm::argument_error>(
        "strings only", [&] { return nm::distance(pattern, "a", {.mode = nm::mode::local}); });
    check_throws<nm::argument_error>("whole symbols", [&] {
        return nm::align_match(pattern, "é", nm::match<int>{1, 2, 0});
    });
    check_throws<nm::argument_error>(
        "forced engine", [&] { return nm::search(pattern, "a", 1, {.engine = nm::engine::band}); });
    check_throws<nm::cost_error>("strings only",
                                 under(nm::convex_cost{nm::substitution{1.0}, nm::power_gap{}}));
    check_throws<nm::cost_error>("declared concave",
                                 under(nm::concave_cost{nm::substitution{99.0}, nm::power_gap{}}));

    const nm::weighted_cost two{nm::read_matrix("A G\nA 1 0\nG 0 1"), nm::insertion{1},
                                nm::deletion{1}};
    check_throws<nm::symbol_error>("'C', which stands at offset 1 of the text", under(two));
    check_throws<nm::symbol_error>("'T', which stands at offset 2 of the pattern",
                                   [&] { return nm::distance(nm::regex{"A+T"}, "A", two); });
    CHECK(nm::align(nm::regex{".[C-H]"}, "AA", two).pattern_string == "AG");
}

TEST_CASE(
    "a class is priced by trying its members, up to a limit, unless the policy knows better") {
    const nm::weighted_cost apart{[](char32_t a, char32_t b) { return a > b ? a - b : b - a; },
                                  nm::insertion{9999}, nm::deletion{9999}};
    CHECK(nm::align(nm::regex{"[^a-z]"}, "w", apart).pattern_string == "{");

    // Trying these would pass the limit.
    std::string classes;
    for (char32_t symbol = 0x100; symbol < 0x200; ++symbol) {
        nm::append_utf8(classes += "[^a", symbol);
        classes += ']';
    }
    CHECK(nm::distance(nm::regex{classes}, "a",
                       nm::affine_cost{nm::case_blind{}, nm::gap_open{0}, nm::gap_extend{1}}) ==
          255);
    const nm::options bounded;
    nm::detail::workspace work(bounded);
    nm::detail::member_trial trial(work, 2000000);
    std::size_t tried = 0;
    trial.for_each(nm::symbol_set::all(), [&](char32_t) { ++tried; });
    CHECK(tried == 0x110100);
    check_throws<nm::limit_error>("cheapest_pair", [&] {
        trial.for_each(nm::symbol_set::all(), [&](char32_t) { ++tried; });
        return tried;
    });
}

TEST_CASE("a chain keeps the named groups of its motifs, after the motifs") {
    const nm::regex first{"(T|G)(?<lazy>A+?)(?<rest>A*)C"};
    const auto chain = nm::motif_chain{first, 0}
                           .then({1, 3}, nm::regex{"GG"}, 0)
                           .then({2}, nm::regex{"T(?<code>[AC]{4})T"}, 1);
    const std::vector<std::string> names{"", "", "", "lazy", "rest", "code"};
    CHECK(chain.group_names() == names);
    const std::string text = "xxTAAAC..GG--TACGCTxx";
    const auto found = nm::align(chain, text, {.mode = nm::mode::infix});
    const auto part = [&](auto group) {
        const nm::capture held = found.group(group).value();
        return text.substr(held.text_begin, held.text_end - held.text_begin);
    };
    CHECK(found.cost == 1);
    CHECK(part(1U) == "TAAAC");
    CHECK(part(2U) == "GG");
    CHECK(part(3U) == "TACGCT");
    CHECK(part("lazy") == "A");
    CHECK(part("rest") == "AA");
    CHECK(part("code") == "ACGC");
    CHECK(nm::search(chain, text, 1) == std::vector<nm::match<std::int64_t>>{{2, 19, 1}});
}
