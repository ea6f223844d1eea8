#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#include <cmath>
#include <type_traits>

namespace nm = nearmatch;

namespace {

template <class Substitution>
auto with_gaps_of(int price, Substitution pairs) {
    return nm::weighted_cost{pairs, nm::insertion{price}, nm::deletion{price}};
}

} // namespace

TEST_CASE("built-in integers give a 64-bit cost, and other types stay") {
    const auto cost_with = [](auto price) {
        return nm::cost_t<decltype(with_gaps_of(1, nm::substitution{price}))>{};
    };
    static_assert(std::is_same_v<decltype(cost_with(short{1})), std::int64_t>);
    static_assert(std::is_same_v<decltype(cost_with(1U)), std::int64_t>);
    static_assert(std::is_same_v<decltype(cost_with(1.0F)), float>);
    static_assert(std::is_same_v<decltype(cost_with(1.0)), double>);
    CHECK(nm::distance("ab", "xy", with_gaps_of(1, nm::substitution{0.1F})) == 0.2F);
    CHECK(nm::distance("abc", "xyz", 0.3F, with_gaps_of(1, nm::substitution{0.1F})) == 0.3F);
}

TEST_CASE("a lambda prices pairs, and another the symbols of a gap") {
    const auto vowel = [](char32_t c) {
        return std::u32string_view(U"aeiou").find(c) != std::u32string_view::npos;
    };
    const auto pairs = [=](char32_t a, char32_t b) -> std::optional<int> {
        return a == b ? std::optional(0) : vowel(a) && vowel(b) ? std::optional(1) : nm::forbidden;
    };
    const nm::weighted_cost costs{nm::substitution{pairs},
                                  nm::insertion{[](char32_t c) { return c == U' ' ? 0 : 5; }},
                                  nm::deletion{7}};
    CHECK(nm::distance("bat", "b i t", costs) == 1);
    CHECK(nm::distance("bat", "cat", costs) == 12);
}

TEST_CASE("case-blind pairs are equal in the CIGAR, in any script") {
    const auto costs = with_gaps_of(1, nm::case_blind{});
    CHECK(nm::align("ΟΔΥΣΣΕΥΣ Москва Éa", "οδυσσευς мОСКВА éb", costs).cigar() == "17=1X");
    CHECK(nm::distance("ß", "ss", costs) == 2);
    CHECK(nm::distance(std::vector{"The", "Fox"}, std::vector{"the", "dog"}, costs) == 1);
    CHECK(nm::distance(std::vector<unsigned char>{'A', 0xC9}, std::vector<unsigned char>{'a', 0xE9},
                       costs) == 1);
    CHECK(nm::fold_case(U'\u212A') == U'k');
    CHECK(nm::fold_case(U'\u0101') == U'\u0101');
}

TEST_CASE("nucleotide codes are equal if they share a base") {
    const auto costs = with_gaps_of(1, nm::iupac{});
    CHECK(nm::align("ACRTN", "ACGTA", costs).cigar() == "5=");
    CHECK(nm::align("ACRTN", "ACCTA", costs).cigar() == "2=1X2=");
    const std::vector<std::pair<char32_t, std::u32string_view>> codes{
        {U'A', U"A"},   {U'C', U"C"},   {U'G', U"G"},   {U'T', U"T"},
        {U'U', U"T"},   {U'R', U"AG"},  {U'Y', U"CT"},  {U'S', U"CG"},
        {U'W', U"AT"},  {U'K', U"GT"},  {U'M', U"AC"},  {U'B', U"CGT"},
        {U'D', U"AGT"}, {U'H', U"ACT"}, {U'V', U"ACG"}, {U'N', U"ACGT"}};
    for (const auto& a : codes) {
        for (const auto& b : codes) {
            const bool share = a.second.find_first_of(b.second) != std::u32string_view::npos;
            REQUIRE(nm::iupac<>::equal(a.first, nm::fold_case(b.first)) == share);
        }
    }
    CHECK_FALSE(nm::iupac<>::equal(U'N', U'-'));
    CHECK(nm::iupac<>::equal(U'-', U'-'));
}

TEST_CASE("a residue that a matrix lacks counts as its X or N") {
    CHECK(nm::distance("WUW", "WUW", with_gaps_of(9, nm::blosum62)) == -21);
    CHECK(nm::align("WUwO", "WUWU", with_gaps_of(9, nm::blosum62)).cigar() == "3=1X");
    CHECK(nm::distance("A?", "aA", with_gaps_of(9, nm::nuc44)) == -5 + 2);
}

TEST_CASE("without an X or N, the error names the symbol and its offset") {
    const auto costs = with_gaps_of(1, nm::read_matrix("  A C\nA 1 0\nC 0 1"));
    support::check_throws<nm::symbol_error>("'é', which stands at offset 2 of the pattern",
                                            [&] { return nm::distance("ACé", "A", costs); });
    support::check_throws<nm::symbol_error>(
        "'\\x1B', which stands at offset 1 of the text at index 2", [&] {
            return nm::distances("AC", std::vector{"A", "C", "C\x1B"}, costs);
        });
    support::check_throws<nm::symbol_error>("offset 700000 of the text", [&] {
        return nm::search("ACCA", std::string(700000, 'A') + "G", -4, costs);
    });
    // Here N is asparagine.
    const auto protein = with_gaps_of(1, nm::read_matrix("  N L\nN 1 0\nL 0 1"));
    CHECK_THROWS_AS(nm::distance("W", "N", protein), nm::symbol_error);
}

TEST_CASE("gap functions are called with the length of a whole gap") {
    const nm::concave_cost intron{nm::substitution{4.0},
                                  [](std::size_t h) { return 6 + 2 * std::log(h); }};
    CHECK(nm::distance("ACGT", "AC" + std::string(100, 'N') + "GT", intron) ==
          6 + 2 * std::log(100));
    const nm::convex_cost square{nm::substitution{100.0}, nm::power_gap{0, 1, 2}};
    CHECK(nm::align("aaaaa", "a", square).cigar() == "2I1=2I");
    const nm::general_cost codons{nm::substitution{9.0},
                                  [](std::size_t h) { return h % 3 == 0 ? 1.0 : 10.0; }};
    CHECK(nm::distance("ATGAAATAG", "ATGTAG", codons) == 1);
}
