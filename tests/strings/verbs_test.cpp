// The verbs as users write them: small inputs with known answers.
#include "support/catch.hpp"
#include "support/checks.hpp"

#include <nearmatch/nearmatch.hpp>

#include <cmath>
#include <cstdint>
#include <type_traits>

namespace nm = nearmatch;
using match_list = std::vector<nm::match<std::int64_t>>;
using match_ends = std::vector<nm::match_end<std::int64_t>>;

namespace {

auto lines(int match, int mismatch, int open, int extend) {
    return nm::affine_cost{nm::substitution{mismatch, nm::match_cost{match}}, nm::gap_open{open},
                           nm::gap_extend{extend}};
}

} // namespace

TEST_CASE("a call without a bound gives a number, and one with a bound an optional") {
    static_assert(std::is_same_v<decltype(nm::distance("a", "b")), std::int64_t>);
    static_assert(std::is_same_v<decltype(nm::distance("a", "b", 1)), nm::bounded<std::int64_t>>);
    CHECK(nm::distance("kitten", "sitting") == 3);
    CHECK(nm::distance("kitten", "sitting", 2) == std::nullopt);
    CHECK(nm::distance("kitten", "sitting", 3U) == 3);
    CHECK(nm::distance("kitten", "sitting", 2.9) == std::nullopt);
    CHECK(nm::distance("kitten", "sitting", SIZE_MAX) == 3);
    CHECK(nm::distance("kitten", "kitten", -1) == std::nullopt);
    CHECK(nm::distance("TTGA", "", 1) == std::nullopt);
    CHECK(nm::distance("itt", "sitting", {.mode = nm::mode::infix}) == 0);
    CHECK(nm::distance("itt", "sitting", 0, {.mode = nm::mode::prefix}) == std::nullopt);
    support::check_throws<nm::argument_error>("NaN",
                                              [] { return nm::distance("a", "b", std::nan("")); });
}

TEST_CASE("the standard library's distance and search do not compete") {
    using namespace nm;
    const std::string a = "abc";
    const std::string b = "abd";
    CHECK(distance(a, b) == 1);
    CHECK(search(a, b, 1) == match_list{{0, 3, 1}});
}

TEST_CASE("edits lead from the pattern to the text") {
    const nm::weighted_cost typo{nm::substitution{3}, nm::insertion{2}, nm::deletion{1}};
    CHECK(nm::distance("", "dog", typo) == 6);
    CHECK(nm::distance("dog", "", typo) == 3);
    CHECK(nm::align("", "dog").cigar() == "3D");
    CHECK(nm::align("cow", "", {.mode = nm::mode::infix}).cigar() == "3I");
    CHECK(nm::align("", "").cigar().empty());
}

TEST_CASE("an alignment gives its spans, edits and identity") {
    const auto found = nm::align("kitten", "a sitting cat", {.mode = nm::mode::infix});
    CHECK(found.cost == 2);
    CHECK(found.score() == -2);
    CHECK(found.cigar() == "1X3=1X1=");
    CHECK(found.text_string == "sittin");
    CHECK(found.identity() == 4.0 / 6);
    CHECK(found.edits() == std::vector<nm::edit>{{nm::operation::substitution, 1, 0, 1, 2, 3},
                                                 {nm::operation::substitution, 1, 4, 5, 6, 7}});
}

TEST_CASE("free ends cost nothing and lie outside the spans") {
    CHECK(nm::distance("ACGT", "NNN", {.mode = nm::mode::infix}) == 4);
    CHECK(nm::distance("G", "GTA", lines(-1, 1, 0, 1), {.mode = nm::mode::prefix}) == -1);
    CHECK(nm::distance("GGGGG", "AGAAAA", lines(-10, 4, 6, 2), {.mode = nm::mode::overlap}) == -6);

    const auto inner = nm::align("CTTA", "GCTTAG", {.mode = nm::mode::infix});
    CHECK(inner.cigar() == "4=");
    CHECK(inner.text_begin == 1);
    CHECK(inner.text_end == 5);

    const auto local =
        nm::align("GCGTAC", "TTTTTTGCGT", lines(-3, 4, 0, 4), {.mode = nm::mode::local});
    CHECK(local.cost == -12);
    CHECK(local.cigar() == "4=");
    CHECK(local.text_begin == 6);
}

TEST_CASE("a gap is never split, and takes its cheapest line") {
    CHECK(nm::distance("AAGGGTT", "AATT", lines(0, 5, -3, 4)) == 8);
    const nm::concave_cost two_lines{nm::substitution{4},
                                     nm::piecewise_gap{nm::gap_line{4, 2}, nm::gap_line{15, 1}}};
    CHECK(nm::distance("ACGT", "AC" + std::string(20, 'T') + "GT", two_lines) == 35);
}

TEST_CASE("the course notes' local alignment finds the common core") {
    const auto found = nm::align("TTCCCGGGAA", "AAAAAAACCCGGGTTTTTT", lines(-1, 2, 0, 1),
                                 {.mode = nm::mode::local});
    CHECK(found.pattern_string == "CCCGGG");
    CHECK(found.score() == 6);
    CHECK(nm::align("ATTACG", "ATATCG", lines(-1, 0, 0, 0)).score() == 5);
}

TEST_CASE("the presets give Hamming distance, common subsequence and common substring") {
    CHECK(nm::distance("karolin", "kathrin", nm::hamming) == 3);
    CHECK(nm::distance("abc", "bca", nm::hamming) == 3);
    CHECK(nm::distance("abc", "ab", 9, nm::hamming) == std::nullopt);
    CHECK_THROWS_AS(nm::distance("abc", "ab", nm::hamming), nm::no_answer_error);
    CHECK(nm::distance("ABCBDAB", "BDCABA", nm::indel) == 7 + 6 - 2 * 4);
    CHECK(nm::align("xabcdyab", "abcxbcdyz", nm::common_substring, {.mode = nm::mode::local})
              .text_string == "bcdy");
}

TEST_CASE("search reports the cheapest, then leftmost, then longest") {
    CHECK(nm::search("lamp", "a ramp", 1) == match_list{{2, 6, 1}});
    CHECK(nm::search("GTCA", "GTCGGTCA", 1) == match_list{{0, 4, 1}, {4, 8, 0}});
    CHECK(nm::search("tables", "tabkes tablles", 1, lines(0, 2, 0, 1)) == match_list{{7, 14, 1}});
    CHECK(nm::search("aa", "aaaaa", 0) == match_list{{0, 2, 0}, {2, 4, 0}});
    CHECK(nm::search_ends("GTCA", "GTCGGTCA", 1) == match_ends{{3, 1}, {4, 1}, {7, 1}, {8, 0}});
    CHECK(nm::search("", "ab", 0).empty());
    CHECK(nm::search_ends("", "ab", 0) == match_ends{{1, 0}, {2, 0}});
}

TEST_CASE("a stream can be used again after it ends, and after a callback throws") {
    auto stream = nm::stream_search("needle", 1);
    match_list found;
    const auto keep = [&](const auto& each) { found.push_back(each); };
    stream.feed("a needle", keep);
    CHECK_THROWS_AS(stream.finish([](const auto&) { throw std::logic_error("stop"); }),
                    std::logic_error);
    for (int text = 0; text < 2; ++text) {
        stream.feed("a nee", keep);
        stream.feed("dl, and then much more hay than the longest match could take", keep);
        CHECK(found == match_list{{2, 8, 1}});
        stream.finish(keep);
        CHECK(std::exchange(found, {}).size() == 1);
    }
}

TEST_CASE("the failure function of aabbaab is the course notes'") {
    CHECK(nm::failure_function("aabbaab") == std::vector<std::size_t>{0, 1, 0, 0, 1, 2, 3});
    CHECK(nm::failure_function("").empty());
    for (const std::string& word : support::all_strings(8, "ab")) {
        std::size_t border = word.empty() ? 0 : word.size() - 1;
        while (!word.ends_with(word.substr(0, border))) {
            --border;
        }
        REQUIRE((word.empty() || nm::failure_function(word).back() == border));
    }
}

TEST_CASE("a concave gap that promises to be non-negative bounds a stream's memory") {
    const nm::concave_cost costs{nm::substitution{9.0}, nm::log_gap{1, 1}};
    auto stream = nm::stream_search("abcdefghijklmnopqrst", 3, costs, {.memory_limit = 1U << 20U});
    std::vector<std::size_t> lengths;
    const auto keep = [&](const auto& m) { lengths.push_back(m.end - m.begin); };
    for (int round = 0; round < 300; ++round) {
        stream.feed(std::string(4000, '.'), keep);
    }
    // 1 + ln 7 is within 3, and 1 + ln 8 is not.
    stream.feed("abcdefghij.......klmnopqrst abcdefghij........klmnopqrst", keep);
    stream.finish(keep);
    CHECK(lengths == std::vector<std::size_t>{27});
}
