// Long inputs. No time is measured: the limits on memory and the progress callback do the checking.
#include "support/catch.hpp"
#include "support/checks.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;
using namespace support;

namespace {

const nm::affine_cost affine{nm::substitution{4}, nm::gap_open{6}, nm::gap_extend{2}};

reference::costs by_lines(double match, double mismatch,
                          std::initializer_list<std::pair<double, double>> lines) {
    reference::gap gap;
    for (const auto& [open, extend] : lines) {
        gap.lines.push_back({open, [price = extend](char) { return price; }});
    }
    return {[=](char a, char b) { return a == b ? match : mismatch; }, gap, gap};
}

/// Aligns two strains, 1% apart, within a limit that a table of 4 bits per cell would far exceed.
template <class Costs>
void check_linear_space(const Costs& costs, const reference::costs& definition) {
    generator random(71);
    const std::string a = random.text(30000, "ACGT");
    const std::string b = random.mutate(a, 100, "ACGT");
    for (const nm::mode kind : all_modes) {
        const auto found = nm::align(a, b, costs, {.mode = kind, .memory_limit = 20U << 20U});
        CAPTURE(kind);
        CHECK(found.cost == nm::distance(a, b, costs, {.mode = kind}));
        const nm::alignment<double> plain{static_cast<double>(found.cost),
                                          found.pattern_begin,
                                          found.pattern_end,
                                          found.text_begin,
                                          found.text_end,
                                          found.pattern_string,
                                          found.text_string,
                                          found.runs};
        CHECK(replay_fault(plain, a, b, definition, kind).empty());
    }
}

} // namespace

TEST_CASE("traceback takes linear space in every mode") {
    check_linear_space(nm::unit_cost{}, by_lines(0, 1, {{0, 1}}));
    check_linear_space(affine, by_lines(0, 4, {{6, 2}}));
    const nm::concave_cost piecewise{nm::substitution{4, nm::match_cost{-1}},
                                     nm::piecewise_gap{nm::gap_line{6, 2}, nm::gap_line{24, 1}}};
    check_linear_space(piecewise, by_lines(-1, 4, {{6, 2}, {24, 1}}));
}

TEST_CASE("stripes and rows agree where stripes are dropped and traced again") {
    generator random(72);
    const std::string a = random.text(40000, "ACGT");
    const std::string b = random.mutate(a, 4, "ACGT");
    const nm::affine_cost ones{nm::substitution{1}, nm::gap_open{0}, nm::gap_extend{1}};
    for (const nm::mode kind : {nm::mode::global, nm::mode::infix}) {
        const auto found = unit_subject()->align(a, b, reference::never, {.mode = kind});
        REQUIRE(found);
        CHECK(found->cost == static_cast<double>(nm::distance(
                                 a, b, ones, {.mode = kind, .engine = nm::engine::band})));
        CHECK(replay_fault(*found, a, b, by_lines(0, 1, {{0, 1}}), kind).empty());
    }
}

TEST_CASE("a band that leaps over many rows at once agrees with the sweep") {
    generator random(75);
    std::size_t served = 0;
    for (std::size_t round = 0; round < 120; ++round) {
        const auto model = uniform_subject(random);
        const auto letters = random.pick<std::string_view>({"AC", "ACGT", "abcdefghijklmnop"});
        const std::string a = random.text(random.between<std::size_t>(250, 1100), letters);
        std::string b = random.mutate(a, random.pick<std::size_t>({1, 3, 8, 30}), letters);
        b.insert(random.below(b.size() + 1), random.text(random.one_in(3) ? 400 : 0, letters));
        const nm::mode kind = random.one_in(2) ? nm::mode::global : all_modes[random.below(4)];
        CAPTURE(round, model->name, kind);
        const double wanted =
            model->distance(a, b, reference::never, {.mode = kind, .engine = nm::engine::sweep});
        if (wanted == reference::never) {
            continue;
        }
        for (const nm::instruction_set each : instruction_sets()) {
            const nm::options how{.mode = kind, .engine = nm::engine::band, .instructions = each};
            try {
                const auto found = model->align(a, b, wanted, how);
                REQUIRE(found);
                CHECK(found->cost == wanted);
                CHECK(replay_fault(*found, a, b, model->definition, kind).empty());
                CHECK(model->distance(a, b, reference::never, how) == wanted);
                ++served;
            } catch (const nm::argument_error&) {
                break;
            }
        }
    }
    CHECK(served > 60);
}

TEST_CASE("a bound makes the work smaller under every model") {
    generator random(73);
    const std::string a = random.text(200000, "ACGT");
    const std::string b = random.text(200000, "ACGT");
    // The callback comes once in a few million steps, and the whole table has 4 * 10^10 cells.
    const nm::options brief{.progress = [](double) { return false; }};
    CHECK_THROWS_AS(nm::distance(a, b, brief), nm::cancelled_error);
    CHECK(nm::distance(a, b, 40, brief) == std::nullopt);
    CHECK(nm::distance(a, b, 40, nm::transposition_cost{}, brief) == std::nullopt);
    CHECK(nm::distance(a, b, 40, affine, brief) == std::nullopt);
    CHECK(nm::distance(a, b, 15, nm::general_cost{nm::substitution{4}, nm::log_gap{6, 2}}, brief) ==
          std::nullopt);
    CHECK(nm::distance(a, b, 40, nm::general_cost{nm::substitution{4}, nm::power_gap{1, 1, 2}},
                       brief) == std::nullopt);
}

TEST_CASE("an exact search is linear under a table of classes too") {
    const nm::weighted_cost nucleotides{nm::iupac{}, nm::insertion{1}, nm::deletion{1}};
    // The callback comes once in a few million steps.
    const auto found = nm::search(std::string(20000, 'u'), std::string(200000, 'T'), 0, nucleotides,
                                  {.progress = [](double) { return false; }});
    CHECK(found.size() == 10);
}

TEST_CASE("scores that overflow 8 and 16 bits are redone wider") {
    generator random(74);
    const std::string query = random.text(1500, "ACGT");
    const nm::affine_cost costs{nm::substitution{40, nm::match_cost{-50}}, nm::gap_open{30},
                                nm::gap_extend{20}};
    std::vector<std::string> texts;
    std::vector<std::int64_t> wanted;
    for (const std::size_t size : {0U, 1U, 2U, 3U, 4U, 5U, 6U, 9U, 654U, 656U, 1300U, 1305U, 1308U,
                                   1309U, 1310U, 1311U, 1312U, 1500U}) {
        texts.push_back(query.substr(0, size));
        wanted.push_back(-50 * static_cast<std::int64_t>(size));
    }
    const nm::affine_cost mild{nm::substitution{4, nm::match_cost{-1}}, nm::gap_open{6},
                               nm::gap_extend{2}};
    std::vector<std::string> prefixes;
    std::vector<std::int64_t> lengths;
    for (std::int64_t size = 230; size < 270; ++size) {
        prefixes.push_back(query.substr(0, static_cast<std::size_t>(size)));
        lengths.push_back(-size);
    }
    for (const nm::instruction_set instructions : instruction_sets()) {
        const nm::options settings{
            .mode = nm::mode::local, .engine = nm::engine::lanes, .instructions = instructions};
        CHECK(nm::distances(query, texts, costs, settings) == wanted);
        CHECK(nm::distances(query, prefixes, mild, settings) == lengths);
    }
}
