#include "support/catch.hpp"
#include "support/checks.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;
using namespace support;

namespace {

subject_pointer some_swaps(int round, generator& random) {
    return round % 2 == 0 ? typing_subject() : swapping_subject(random);
}

std::string mistyped(const std::string& source, std::string_view letters, generator& random) {
    return random.with_swaps(random.mutate(source, 2 * source.size() + 4, letters),
                             source.size() / 2 + 2);
}

std::string text_with_typos(const std::vector<std::string>& patterns, std::size_t size,
                            std::string_view letters, generator& random) {
    std::string text;
    while (text.size() < size) {
        text += mistyped(patterns[random.below(patterns.size())], letters, random) +
                random.text(random.below(12), letters);
    }
    return text;
}

double bound_above_copies(const subject& model, const std::string& pattern, generator& random) {
    return std::min(model.definition.pairs(pattern, pattern), 1e9) +
           std::max(model.grain, 0.5) * random.pick({0, 1, 1, 2, 3, 5});
}

} // namespace

TEST_CASE("a swap has a price of its own, and shows as two mismatches") {
    const nm::with_transposition cheap{nm::unit_cost{}, nm::transposition{0.5}};
    CHECK(nm::distance("receive", "recieve", cheap) == 0.5);
    CHECK(nm::align("receive", "recieve", cheap).cigar() == "3=2X2=");
    CHECK(nm::search("buffer", "the bfufer", 1, nm::transposition_cost{}) ==
          std::vector<nm::match<std::int64_t>>{{4, 10, 1}});
    const nm::weighted_cost any_case{nm::case_blind{}, nm::insertion{1}, nm::deletion{1}};
    CHECK(nm::distance("The", "hTE", nm::with_transposition{any_case, nm::transposition{1}}) == 1);
    const nm::general_cost logarithmic{nm::substitution{3}, nm::log_gap{4, 1}};
    CHECK(nm::distance("form", "from", nm::with_transposition{logarithmic, nm::transposition{1}}) ==
          1);
}

TEST_CASE("alignments with swaps follow the definition in every mode") {
    generator random(181);
    engine_counts served;
    for (int round = 0; round < 1500; ++round) {
        CAPTURE(round);
        const auto letters = random.pick<std::string_view>({"ab", "abc", "abcdefgh"});
        const std::string pattern = random.text(random.below(round % 30 < 2 ? 150 : 14), letters);
        const std::string text = random.with_swaps(random.mutate(pattern, 6, letters), 4);
        const auto model = some_swaps(round, random);
        const nm::mode kind = all_modes[random.below(all_modes.size())];
        check_pair(*model, pattern, text, kind, served);
        if (round % 20 == 1) {
            check_batch(*model, pattern, std::vector<std::string>(9, text), kind, served);
        }
    }
}

TEST_CASE("a search with swaps loses no match in any filter") {
    generator random(182);
    engine_counts served;
    for (int round = 0; round < 400; ++round) {
        CAPTURE(round);
        const auto letters = random.pick<std::string_view>({"ab", "ACGT", "abcdefghijklmnop"});
        const std::string pattern =
            random.text(2 + random.below(round % 25 < 2 ? 70 : 14), letters);
        const auto model = some_swaps(round, random);
        const bool long_text = round % 6 == 0;
        check_search(
            *model, pattern,
            text_with_typos({pattern}, random.below(long_text ? 500 : 50), letters, random),
            all_modes[long_text || random.one_in(2) ? 0 : random.below(all_modes.size())],
            bound_above_copies(*model, pattern, random), served,
            long_text ? pattern.size() + 5 : std::string::npos);
    }
    CHECK(served[nm::engine::lanes] > 50);
    CHECK(served[nm::engine::pieces] > 50);
}

TEST_CASE("a set finds the swaps within and between the pieces of its strings") {
    generator random(183);
    for (int round = 0; round < 300; ++round) {
        CAPTURE(round);
        const auto letters = random.pick<std::string_view>({"ACGT", "abcdefghijklmnop"});
        std::vector<std::string> patterns(13);
        const auto longest = random.pick<std::size_t>({6, 10, 17, 40});
        for (std::string& each : patterns) {
            each = random.text(random.between(longest / 2, longest), letters);
        }
        const auto model = some_swaps(round, random);
        check_set(*model, patterns, text_with_typos(patterns, 300, letters, random),
                  {.mode = all_modes[random.one_in(2) ? 0 : random.below(4)]},
                  bound_above_copies(*model, patterns[0], random));
    }
}
