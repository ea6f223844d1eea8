#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;
using namespace support;

namespace {

/// Some letters get a combining accent, and some vowels a composed one.
std::string with_accents(std::string_view plain, generator& random) {
    std::string out;
    for (const char letter : plain) {
        out += letter == 'a' && random.one_in(3)   ? "\u00E4"
               : letter == 'e' && random.one_in(3) ? "\u1EC7"
                                                   : std::string(1, letter);
        out += random.pick({"", "", "", "\u0301", "\u0323\u0302"});
    }
    return out;
}

} // namespace

TEST_CASE("a base letter has no accent and no stroke") {
    std::u32string bases;
    for (const char32_t each : std::u32string_view(
             U"\u00C0\u00E7\u00F8\u0142\u1EC7\u03AC\u0451\u212B\u00DFz\u304C\u2260")) {
        bases += nm::base_letter(each);
    }
    CHECK(bases == U"Acole\u03B1\u0435A\u00DFz\u304C\u2260");
    CHECK(nm::is_accent(0x301));
    CHECK_FALSE(nm::is_accent(0x93F));
}

TEST_CASE("blind to accents, strings and expressions cost what they do without them") {
    generator random(191);
    const nm::substitution pairs{3, nm::match_cost{-1}};
    for (int round = 0; round < 300; ++round) {
        const std::string pattern = random.text(random.below(7), "abe");
        const std::string text = random.text(random.below(7), "abe");
        const std::string a = with_accents(pattern, random);
        const std::string b = with_accents(text, random);
        const nm::gap_open open{random.pick({0, 4})};
        const nm::affine_cost blind{nm::accent_blind{pairs}, open, nm::gap_extend{2}};
        const nm::options how{.mode = random.pick({nm::mode::global, nm::mode::infix})};
        const auto wanted =
            nm::distance(pattern, text, nm::affine_cost{pairs, open, nm::gap_extend{2}}, how);
        CAPTURE(a, b, open.value, how.mode);
        REQUIRE(nm::distance(a, b, blind, how) == wanted);
        REQUIRE(nm::align(a, b, blind, how).cost == wanted);
        REQUIRE(nm::distance(nm::regex(a), b, blind, how) == wanted);
    }
}

TEST_CASE("accent_blind composes with case_blind, and a class takes no accent for a letter") {
    const nm::weighted_cost blind{nm::accent_blind{nm::case_blind{}}, nm::insertion{1},
                                  nm::deletion{1}};
    CHECK(nm::search("RESUME", "my re\u0301sume\u0301 is", 0, blind) ==
          std::vector<nm::match<std::int64_t>>{{3, 13, 0}});
    CHECK(nm::distance(nm::regex("[\u00C9x]t[a-f]"), "et\u00E9", blind) == 0);
    CHECK(nm::distance(nm::regex("a.c"), "a\u0301c", blind) == 1);
    const nm::weighted_cost outside{nm::case_blind{nm::accent_blind{}}, nm::insertion{1},
                                    nm::deletion{1}};
    CHECK(nm::distance("S\u00C3O", "sa\u0303o", outside) == 0);
    CHECK_THROWS_AS(nm::distance("a", "b", nm::concave_cost{nm::accent_blind{}, nm::log_gap{1, 1}}),
                    nm::cost_error);
}
