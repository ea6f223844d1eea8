#include "support/catch.hpp"
#include "support/checks.hpp"

#include <nearmatch/strings.hpp>

namespace nm = nearmatch;
using namespace support;
using neighbours = std::vector<nm::neighbour<std::int64_t>>;

namespace {

void check_transpositions(const std::string& pattern, const std::vector<std::string>& texts,
                          nm::mode kind) {
    const nm::transposition_cost costs;
    std::vector<std::int64_t> wanted;
    for (const std::string& text : texts) {
        const auto d = static_cast<std::int64_t>(
            reference::distance_with_transpositions(pattern, text, to_reference(kind)));
        CAPTURE(pattern, text, kind, generator::shift());
        REQUIRE(nm::distance(pattern, text, costs, {.mode = kind}) == d);
        REQUIRE(nm::distance(pattern, text, d - 1, costs, {.mode = kind}) == std::nullopt);
        REQUIRE(nm::distance(pattern, text, d, costs, {.mode = kind}) == d);
        REQUIRE(nm::distance(pattern, text, d + 1, costs, {.mode = kind}) == d);
        wanted.push_back(d);
    }
    for (const nm::instruction_set instructions : instruction_sets()) {
        CAPTURE(pattern, kind, instructions, generator::shift());
        REQUIRE(nm::distances(pattern, texts, costs,
                              {.mode = kind, .instructions = instructions}) == wanted);
    }
}

} // namespace

TEST_CASE("a swap of neighbours costs 1, and no symbol is edited twice") {
    CHECK(nm::distance("recieve", "receive", nm::transposition_cost{}) == 1);
    CHECK(nm::distance("ca", "abc", nm::transposition_cost{}) == 3);
    CHECK(nm::distance("éa", "aé", nm::transposition_cost{}) == 1);
}

TEST_CASE("transpositions follow the definition on all short strings") {
    for (const std::string& pattern : all_strings(4, "abc")) {
        for (const nm::mode kind : all_modes) {
            check_transpositions(pattern, all_strings(4, "abc"), kind);
        }
    }
}

TEST_CASE("transpositions cross the borders of words") {
    generator random(41);
    for (int round = 0; round < 120; ++round) {
        const auto letters = random.pick<std::string_view>({"ab", "abcdefgh"});
        const std::string pattern = random.text(
            random.pick<std::size_t>({8, 16, 64, 128, 200, 200, 511, 1100}) + random.below(3),
            letters);
        std::vector<std::string> texts;
        while (texts.size() < (pattern.size() > 600 ? 2U : pattern.size() > 500 ? 16U : 10U)) {
            texts.push_back(random.mutate(pattern, random.pick<std::size_t>({3, 40}), letters));
        }
        std::string& swapped = texts.emplace_back(pattern);
        for (std::size_t at = 1; at + 1 < swapped.size(); at += 2) {
            std::swap(swapped[at], swapped[at + 1]);
        }
        check_transpositions(pattern, texts, all_modes[random.below(4)]);
    }
}

TEST_CASE("the nearest entries come cheapest first, and ties in list order") {
    const std::vector<std::string> words{"deceive", "relieve", "receive",
                                         "recipe",  "believe", "reçieve"};
    CHECK(nm::nearest("recieve", words, 3) == neighbours{{1, 1}, {5, 1}, {2, 2}});
    CHECK(nm::nearest("recieve", words, 2, nm::transposition_cost{}) == neighbours{{1, 1}, {2, 1}});
    CHECK(nm::nearest("recieve", words, 9, 1) == neighbours{{1, 1}, {5, 1}});
    CHECK(nm::nearest("recieve", words, 9).size() == words.size());
    CHECK(nm::nearest("recieve", words, 0).empty());
    CHECK(nm::nearest("recieve", std::vector<std::string>{}, 3).empty());
}
