// The engines on fixed diagonals, with costs and gaps on both sides of what those can hold.
#include "reference/strings.hpp"
#include "support/catch.hpp"
#include "support/checks.hpp"
#include "support/generate.hpp"
#include "support/subject_of.hpp"

namespace nm = nearmatch;
using namespace support;

namespace {

/// A copy with errors, or one that leads out to the rim of a band and back, perhaps with flanks.
std::string strayed_copy(const std::string& pattern, std::string_view letters, generator& random) {
    std::string text =
        random.mutate(pattern, random.pick<std::size_t>({6, 25, 100, 1000}), letters);
    const std::size_t reach = random.pick<std::size_t>({0, 0, 30, 62}) + random.below(4);
    if (text.size() > 2 * reach) {
        const std::size_t early = random.below(8);
        const bool grows_first = random.one_in(2);
        text.erase(grows_first ? text.size() - reach : std::min(early, text.size()), reach);
        text.insert(grows_first ? std::min(early, text.size()) : text.size(),
                    random.text(reach, letters));
    }
    const auto flank = [&] {
        return random.text(random.one_in(2) ? 0 : random.below(66), letters);
    };
    text.insert(0, flank());
    return text + flank();
}

constexpr std::array whole_pattern_modes{nm::mode::global, nm::mode::global, nm::mode::infix,
                                         nm::mode::prefix, nm::mode::suffix};

struct line_prices {
    double match;
    double mismatch;
    /// For each of two lines: the opening, an inserted symbol and a deleted one.
    std::array<std::array<double, 3>, 2> lines;
};

subject_pointer subject_with(const line_prices& prices) {
    const auto policy = [&](std::size_t side) {
        const auto& [first, second] = prices.lines;
        return first == second
                   ? nm::piecewise_gap<double>{{first[0], first[side]}}
                   : nm::piecewise_gap<double>{{first[0], first[side]}, {second[0], second[side]}};
    };
    const auto definition = [&](std::size_t side) {
        reference::gap gap;
        for (const auto& line : prices.lines) {
            gap.lines.push_back({line[0], [price = line[side]](char) { return price; }});
        }
        return gap;
    };
    return make_subject(
        nm::edit_cost{nm::substitution{prices.mismatch, nm::match_cost{prices.match}}, policy(1),
                      policy(2)},
        {[prices](char a, char b) { return a == b ? prices.match : prices.mismatch; },
         definition(1), definition(2)},
        "two lines with a mismatch of " + std::to_string(prices.mismatch));
}

} // namespace

TEST_CASE("fixed diagonals give the cost of the definition") {
    generator random(91);
    engine_counts served;
    const std::array<line_prices, 9> models{{{0, 1, {{{0, 1, 1}, {0, 1, 1}}}},
                                             {0, 9, {{{0, 1, 1}, {0, 1, 1}}}},
                                             {0, 2, {{{0, 2, 1}, {0, 2, 1}}}},
                                             {0, 4, {{{6, 2, 2}, {6, 2, 2}}}},
                                             {0, 5, {{{6, 2, 2}, {24, 1, 1}}}},
                                             {-2, 6, {{{4, 2, 2}, {24, 1, 1}}}},
                                             {-1, 3, {{{5, 1, 2}, {5, 1, 2}}}},
                                             {0.5, 7, {{{1, 1, 1}, {1, 1, 1}}}},
                                             {0, 100, {{{120, 1, 8}, {120, 1, 8}}}}}};
    for (std::size_t round = 0; round < 270; ++round) {
        CAPTURE(round);
        const auto letters = random.pick<std::string_view>({"ab", "ACGT", "abcdefghijklmnop"});
        const std::string pattern = random.text(
            random.pick<std::size_t>({1, 30, 70, 140, 140, 200}) + random.below(20), letters);
        check_pair(*subject_with(models[round % models.size()]), pattern,
                   strayed_copy(pattern, letters, random),
                   whole_pattern_modes[random.below(whole_pattern_modes.size())], served);
    }
    CHECK(served[nm::engine::automatic] >= 270);
}

TEST_CASE("fixed diagonals count a swap as one edit") {
    generator random(92);
    for (int round = 0; round < 200; ++round) {
        const auto letters = random.pick<std::string_view>({"ab", "abcdefgh"});
        const std::string pattern = random.text(65 + random.below(200), letters);
        const std::string text = strayed_copy(pattern, letters, random);
        const nm::mode kind = whole_pattern_modes[random.below(whole_pattern_modes.size())];
        const double wanted =
            reference::distance_with_transpositions(pattern, text, to_reference(kind));
        CAPTURE(round, pattern, text, kind, generator::shift());
        for (const nm::instruction_set each : instruction_sets()) {
            const nm::options how{.mode = kind, .instructions = each};
            const nm::transposition_cost swaps;
            REQUIRE(static_cast<double>(nm::distance(pattern, text, swaps, how)) == wanted);
            REQUIRE(nm::distance(pattern, text, wanted, swaps, how).has_value());
            REQUIRE(!nm::distance(pattern, text, wanted - 1, swaps, how));
        }
    }
}
