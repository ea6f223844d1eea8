#include "support/catch.hpp"
#include "support/checks.hpp"

#include <nearmatch/repeats.hpp>

namespace nm = nearmatch;
using namespace support;

namespace {

std::string copies_of(const std::string& unit, std::size_t size) {
    std::string all;
    while (all.size() < size) {
        all += unit;
    }
    return all.substr(0, size);
}

/// With one substitution, insertion or deletion in so many symbols.
std::string with_point_mutations(const std::string& source, std::size_t spacing,
                                 generator& random) {
    std::string out;
    for (const char base : source) {
        const std::size_t kind = random.below(5 * spacing);
        out += kind < 4 ? random.text(1, "ACGT") : "";
        out.append(kind < 3 || kind == 4 ? 0 : 1, base);
    }
    return out;
}

} // namespace

TEST_CASE("a mutated telomere is one locus") {
    generator random(171);
    for (const std::size_t spacing : {10U, 20U, 100U}) {
        std::string text = random.text(500, "ACGT");
        text += with_point_mutations(copies_of("TTAGGG", 10000), spacing, random);
        const std::size_t end = text.size();
        const auto loci = nm::repeat_loci(text + random.text(500, "ACGT"));
        CAPTURE(spacing);
        REQUIRE(loci.size() == 1);
        CHECK(loci[0].period == 6);
        CHECK(copies_of("TTAGGG", 12).find(loci[0].consensus) != std::string::npos);
        CHECK(std::abs(static_cast<int>(loci[0].begin) - 500) < 60);
        CHECK(std::abs(static_cast<int>(loci[0].end) - static_cast<int>(end)) < 60);
        CHECK(std::abs(loci[0].copies - 1667) < 20);
    }
}

TEST_CASE("a locus has its unit, and the identity of a best alignment with it") {
    generator random(172);
    const reference::gap gap{{{0, [](char) { return 7.0; }}}};
    const reference::costs scores{[](char a, char b) { return a == b ? -2.0 : 7.0; }, gap, gap};
    for (const std::size_t period : {1U, 2U, 3U, 5U, 17U, 40U, 171U}) {
        const std::string unit = period < 4 ? std::string("ACT").substr(0, period)
                                            : 'G' + random.text(period - 1, "ACT");
        std::string copies = copies_of(unit, std::max<std::size_t>(5 * period, 120));
        for (std::size_t at = 29; at + 20 < copies.size(); at += 47) {
            copies[at] = 'X';
        }
        const auto loci = nm::repeat_loci("EFHIKL" + copies + "MPQRSV");
        CAPTURE(unit, copies);
        REQUIRE(loci.size() == 1);
        CHECK(loci[0].begin == 6);
        CHECK(loci[0].end == 6 + copies.size());
        CHECK(loci[0].consensus == unit);
        const double score = -reference::distance(copies, copies_of(unit, 2 * copies.size()),
                                                  scores, reference::mode::prefix);
        CHECK(std::abs((9 * loci[0].identity - 7) * static_cast<double>(copies.size()) - score) <
              1e-6);
    }
}

TEST_CASE("a unit that nearly repeats itself keeps its own period") {
    const auto loci = nm::repeat_loci(copies_of("ATATATATATAG", 240));
    REQUIRE(loci.size() == 1);
    CHECK(loci[0].period == 12);
    CHECK(loci[0].identity == 1);
}

TEST_CASE("loci leave out runs of N, and what is short or random") {
    const std::string half = copies_of("CAG", 60);
    const auto loci = nm::repeat_loci(half + std::string(500, 'N') + "cagcag" + half);
    REQUIRE(loci.size() == 2);
    CHECK(loci[0].end == 60);
    CHECK(loci[1].begin == 560);
    CHECK(loci[1].copies == 22);
    CHECK(nm::repeat_loci(std::string(500, 'N'), {.skip_n = false}).size() == 1);
    CHECK(nm::repeat_loci(half, {.min_length = 61}).empty());
    CHECK(nm::repeat_loci(half, {.min_score = 121}).empty());
    CHECK(nm::repeat_loci("").empty());
    CHECK(nm::repeat_loci(generator(173).text(20000, "ACGT")).empty());
    CHECK_THROWS_AS(nm::repeat_loci(half, {.min_period = 0}), nm::argument_error);
}

TEST_CASE("copies with insertions and deletions agree on the period of their unit") {
    generator random(174);
    for (const std::size_t period : {12U, 40U, 171U}) {
        for (int round = 0; round < 5; ++round) {
            const std::string unit = random.text(period, "ACGT");
            const auto loci =
                nm::repeat_loci(with_point_mutations(copies_of(unit, 12 * period), 20, random));
            REQUIRE(!loci.empty());
            CHECK(loci[0].period == period);
            CHECK((unit + unit).find(loci[0].consensus) != std::string::npos);
        }
    }
}

TEST_CASE("a unit that repeats a shorter one below the least period is no locus") {
    const std::string text =
        "GCT" + std::string(50, 'A') + "GTC" + copies_of("TGA", 45) + "CC" + copies_of("CA", 60);
    for (const std::size_t least : {2U, 3U, 4U}) {
        std::string units;
        for (const auto& each : nm::repeat_loci(text, {.min_period = least, .max_period = 12})) {
            units += each.consensus + ' ';
        }
        CHECK(units == (least == 2 ? "TGA CA " : least == 3 ? "TGA " : ""));
    }
}
