#include "support/catch.hpp"
#include "support/checks.hpp"

#include <nearmatch/regex.hpp>

#include <algorithm>
#include <array>
#include <list>

namespace nm = nearmatch;
using namespace std::literals;

TEST_CASE("text is compared by code point in every encoding") {
    CHECK(nm::distance("café", "cafe") == 1);
    CHECK(nm::distance("ó", "ú") == 1);
    CHECK(nm::distance("サーバー", "サーバ") == 1);
    CHECK(nm::distance(u8"a😀b", u"a😀b") == 0);
    CHECK(nm::distance(u"a😀b", U"a😁b") == 1);
    CHECK(nm::distance("caf\xC3\xA9"s, u8"café") == 0);
}

TEST_CASE("each byte of an invalid sequence is a symbol of its own") {
    const auto bad = [](std::string_view bytes) {
        std::u32string symbols;
        for (const char byte : bytes) {
            symbols += nm::invalid_byte(static_cast<unsigned char>(byte));
        }
        return symbols;
    };
    // Cut off, stray, overlong three ways, a surrogate, and beyond Unicode.
    for (const std::string_view bytes :
         {"\xE2\x82", "\x80", "\xC0\xAF", "\xE0\x80\xAF", "\xF0\x8F\xBF\xBF", "\xED\xA0\x80",
          "\xF4\x90\x80\x80", "\xFF"}) {
        CHECK(nm::to_symbols(bytes) == bad(bytes));
        CHECK(nm::to_symbols(std::string(bytes) + "é") == bad(bytes) + U"é");
    }
    CHECK(nm::distance("\xE9", "é") == 1);
    CHECK(nm::distance("\xE9", "\xE9") == 0);
    CHECK(nm::to_symbols(std::u16string{0xD83D, u'a', 0xDE00}) ==
          std::u32string{0xD83D, U'a', 0xDE00});
}

TEST_CASE("every character survives encoding and decoding") {
    std::u32string all;
    std::string text;
    for (char32_t symbol = 0; symbol <= 0x10FFFF; symbol = symbol == 0xD7FF ? 0xE000 : symbol + 1) {
        all += symbol;
        nm::append_utf8(text, symbol);
    }
    CHECK(text.size() == 128 + 2 * 1920 + 3 * 61440 + 4 * 1048576);
    CHECK((nm::to_symbols(text) == all));
}

TEST_CASE("NUL is a symbol, except at the end of a literal") {
    CHECK(nm::distance("a\0b", "ab") == 1); // NOLINT(*-embedded-nul): the array is passed whole
    CHECK(nm::distance("a\0"sv, "a") == 1);
    const char* pointer = "abc";
    CHECK(nm::distance(pointer, "abc"s) == 0);
    pointer = nullptr;
    CHECK_THROWS_AS(nm::distance(pointer, "abc"), nm::argument_error);
}

TEST_CASE("offsets count elements and the CIGAR counts symbols") {
    const auto found = nm::align("ñandú", "él ñandu€", {.mode = nm::mode::infix});
    CHECK(found.cigar() == "4=1X");
    CHECK(found.text_begin == 4);
    CHECK(found.text_string == "ñandu");
    CHECK(found.edits() == std::vector<nm::edit>{{nm::operation::substitution, 1, 5, 7, 9, 10}});
    CHECK(nm::search(u"😀b", u"😁😀b", 0) == std::vector<nm::match<std::int64_t>>{{2, 5, 0}});
}

TEST_CASE("any other range has one symbol per element") {
    struct point {
        int x;
        bool operator==(const point&) const = default;
    };
    CHECK(nm::distance(std::vector<unsigned char>{0xC3, 0xA9}, std::vector<unsigned char>{'e'}) ==
          2);
    CHECK(nm::distance(std::list{1, -2, 3}, std::array{1, 254, 3, 0}) == 2);
    CHECK(nm::distance(std::vector{true, false}, std::vector{true}) == 1);
    CHECK(nm::distance(std::vector<point>{{1}, {2}}, std::vector<point>{{2}}) == 1);
    CHECK(nm::distance(std::vector{std::pair{1, 2}},
                       std::vector{std::pair{1, 2}, std::pair{2, 1}}) == 1);
    const std::vector<std::string> words{"the", "quick", "fox"};
    CHECK(nm::align(words, std::vector{"the", "fox"}).cigar() == "1=1I1=");
    CHECK(nm::distances("ab", std::list<std::list<char>>{{'a'}, {'a', 'b'}}) ==
          std::vector<std::int64_t>{1, 0});
}

TEST_CASE("a large alphabet gives the answers of a small one") {
    // Each letter becomes one of many numbers, the same in both strings, in its own stretch.
    support::generator random(51);
    for (const std::size_t stretches : {30U, 100U, 300U}) {
        std::vector<int> a;
        std::vector<int> b;
        for (std::size_t k = 0; k < stretches; ++k) {
            const std::string part = random.text(8, "abcdefgh");
            for (const char letter : part) {
                a.push_back(static_cast<int>(k) * 1000 + letter);
                b.push_back(random.one_in(9) ? -1 : a.back());
            }
        }
        const auto changed = std::count(b.begin(), b.end(), -1);
        for (const nm::instruction_set instructions : support::instruction_sets()) {
            CHECK(nm::distance(a, b, {.instructions = instructions}) == changed);
            const auto found = nm::align(a, b, {.instructions = instructions});
            CHECK(found.count(nm::operation::equal) ==
                  a.size() - static_cast<std::size_t>(changed));
        }
        const nm::affine_cost by_call{[](int x, int y) { return x == y ? 0 : 3; }, nm::gap_open{2},
                                      nm::gap_extend{2}};
        CHECK(nm::align(a, b, by_call).cost == 3 * changed);
    }
}

TEST_CASE("words beyond ASCII keep their distance among many") {
    std::vector<std::string> words(70, "cafe");
    words[3] = "café";
    words[68] = "a very long café indeed";
    std::vector<std::int64_t> wanted(70, 0);
    wanted[3] = 1;
    wanted[68] = 19;
    for (const nm::instruction_set instructions : support::instruction_sets()) {
        CHECK(nm::distances("cafe", words, {.instructions = instructions}) == wanted);
        CHECK(nm::distances("cafe", words, 1, {.instructions = instructions})[3] == 1);
        CHECK(nm::distances("café", words, {.instructions = instructions})[0] == 1);
    }
}

// NOLINTBEGIN(*-avoid-c-arrays)
TEMPLATE_TEST_CASE("an array that is no literal ends at its first NUL", "", char, char8_t, char16_t,
                   char32_t, wchar_t) {
    using text = std::basic_string<TestType>;
    const text cat{'c', 'a', 't'};
    TestType padded[16] = {'c', 'a', 't'};
    const TestType constant[16] = {'c', 'a', 't'};
    TestType reused[7] = {'c', 'a', 't', 0, 'e', 'n', 0};
    TestType full[3] = {'c', 'a', 't'};
    const std::array<TestType, 16> wrapped{'c', 'a', 't', 0, 'x'};
    const auto check = [&](auto& array) {
        CHECK(nm::distance(array, cat) == 0);
        CHECK(nm::distance(cat, array) == 0);
        CHECK(nm::prepare(array).pattern() == cat);
    };
    check(padded);
    check(constant);
    check(reused);
    check(full);
    check(wrapped);
    CHECK(nm::distance(std::array<TestType, 3>{'c', 0, 't'}, cat) == 1);

    const TestType list[2][7] = {{'c', 'a', 't', 0, 'e', 'n', 0}, {'c', 'o', 't'}};
    CHECK(nm::distances(padded, list) == std::vector<std::int64_t>{0, 1});
    CHECK(nm::distance_matrix(list, list)[1][0] == 1);
    CHECK(nm::pattern_set{list}[0] == cat);
    CHECK(nm::distance(nm::automaton::from_words(list), cat) == 0);
}
// NOLINTEND(*-avoid-c-arrays)
