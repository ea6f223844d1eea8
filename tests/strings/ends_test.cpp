#include "support/catch.hpp"
#include "support/checks.hpp"

namespace nm = nearmatch;
using namespace support;

namespace {

/// The sixteen choices of free ends, and `extend` with each choice of begins.
std::vector<scope> all_scopes() {
    std::vector<scope> all;
    for (std::size_t bits = 0; bits < 16; ++bits) {
        all.push_back(scope::numbered(bits));
    }
    for (const std::size_t bits : {0U, 1U, 4U, 5U}) {
        all.push_back(scope::numbered(bits, nm::mode::extend));
    }
    return all;
}

/// A copy with edits, of which either end may be cut off or go on.
std::string ragged_copy(const std::string& pattern, std::size_t spacing, generator& random) {
    const auto some = [&] { return random.one_in(2) ? 0 : random.below(pattern.size() / 3 + 1); };
    const std::size_t begin = some();
    std::string text = random.text(some(), "ACGT");
    text += random.mutate(pattern.substr(begin, pattern.size() - begin - some()), spacing, "ACGT");
    return text + random.text(some(), "ACGT");
}

} // namespace

TEST_CASE("the reference's table has each choice of free ends right") {
    generator random(151);
    for (int round = 0; round < 60; ++round) {
        const auto model = any_subject(random);
        const std::string pattern = random.text(random.below(5), "ABC");
        const std::string text = random.text(random.below(5), "ABC");
        for (const scope kind : all_scopes()) {
            const double slow = reference::distance_by_enumeration(pattern, text, model->definition,
                                                                   to_reference(kind));
            const double fast =
                reference::distance(pattern, text, model->definition, to_reference(kind));
            CAPTURE(model->name, pattern, text, kind.name());
            REQUIRE((slow == fast || std::abs(slow - fast) < 1e-9));
        }
    }
}

TEST_CASE("each choice of free ends is exact in every engine") {
    generator random(152);
    for (const scope kind : all_scopes()) {
        engine_counts served;
        for (int round = 0; round < 160; ++round) {
            const auto model = round % 6 == 0 ? unit_subject()
                               : round < 40   ? any_subject(random)
                                              : line_subject(random);
            const std::string pattern = random.text(random.below(round < 40    ? 12
                                                                 : round < 154 ? 70
                                                                               : 600),
                                                    "ACGT");
            check_pair(*model, pattern,
                       ragged_copy(pattern, random.pick<std::size_t>({4, 12}), random), kind,
                       served);
        }
        CAPTURE(kind.name());
        CHECK(served[nm::engine::lanes] > 10);
        CHECK(served[nm::engine::band] > 10);
    }
}

TEST_CASE("each choice of free ends is exact against many texts") {
    generator random(153);
    for (const scope kind : all_scopes()) {
        engine_counts served;
        for (int round = 0; round < 20; ++round) {
            const auto model = round == 0 ? unit_subject() : line_subject(random);
            const std::string pattern = random.text(random.below(24), "ACGT");
            std::vector<std::string> texts{""};
            while (texts.size() < 35) {
                texts.push_back(ragged_copy(pattern, 5, random));
            }
            check_batch(*model, pattern, texts, kind, served);
        }
        CHECK(served[nm::engine::lanes] > 0);
    }
}

TEST_CASE("each choice of free ends is exact in a search") {
    generator random(154);
    engine_counts served;
    for (const scope kind : all_scopes()) {
        for (int round = 0; round < 30; ++round) {
            const auto model = round % 6 == 0 ? unit_subject() : any_subject(random);
            const std::string pattern = random.text(random.below(10), "ACGT");
            std::string text = ragged_copy(pattern, 6, random);
            text += ragged_copy(pattern, 6, random);
            const double least =
                reference::distance(pattern, text, model->definition, to_reference(kind));
            check_search(*model, pattern, text, kind, std::min(least, 1e9) + random.pick({0, 1, 3}),
                         served);
        }
    }
    CHECK(served[nm::engine::sweep] > 500);
}

TEST_CASE("a variant has one place in every mode, at any divergence") {
    generator random(155);
    const nm::affine_cost opened{nm::substitution{4}, nm::gap_open{6}, nm::gap_extend{2}};
    for (const std::size_t flank : {6U, 40U, 400U, 4000U}) {
        for (const std::size_t spacing : {100000U, 9U}) {
            const std::string left = random.text(flank, "CGT") + "GCTCGTCC";
            const std::string right = "GTCGCTTG" + random.text(flank, "CGT");
            const auto changed = [&](std::string bases) {
                for (std::size_t at = 10; at + 10 < bases.size(); at += spacing) {
                    bases[at] = 'N';
                }
                return bases;
            };
            const std::string read = changed(left) + "ACAACAACA" + changed(right);
            const std::string genome = std::string(left).append("ACAACAACAACA").append(right);
            for (const nm::mode kind :
                 {nm::mode::global, nm::mode::infix, nm::mode::prefix, nm::mode::suffix}) {
                for (const nm::gap_placement side :
                     {nm::gap_placement::left, nm::gap_placement::right}) {
                    const nm::options how{.mode = kind, .gaps = side};
                    for (const auto& found :
                         {nm::align(read, genome, how), nm::align(read, genome, opened, how)}) {
                        std::vector<nm::edit> gaps = found.edits();
                        std::erase_if(gaps, [](const nm::edit& run) {
                            return run.operation == nm::operation::substitution;
                        });
                        CAPTURE(flank, spacing, kind, side, found.cigar());
                        REQUIRE(gaps.size() == 1);
                        CHECK(gaps[0].length == 3);
                        CHECK(gaps[0].text_begin ==
                              left.size() + (side == nm::gap_placement::left ? 0 : 9));
                    }
                }
            }
        }
    }
}

TEST_CASE("a mismatch at a free end is no gap") {
    CHECK(nm::align("TCAGGTCA", "TCAGGTCGTTCC", {.mode = nm::mode::prefix}).cigar() == "7=1X");
    CHECK(nm::align("TCAGGTCC", "TCAGGTCGCTCC", {.mode = nm::mode::prefix}).cigar() == "7=1X");
    CHECK(nm::align("AACGT", "GGTACGTGG", {.mode = nm::mode::infix}).cigar() == "1X4=");
}

TEST_CASE("a match is aligned where the pattern hangs over an end") {
    const nm::weighted_cost rewards{nm::substitution{2, nm::match_cost{-1}}, nm::insertion{3},
                                    nm::deletion{3}};
    const auto adapter =
        nm::prepare("AGATCGGAAGAGC", -4, rewards,
                    {.by_line = true,
                     .free_ends = {.pattern_end = true, .text_begin = true, .text_end = true}});
    const std::string reads = "AGAGCTTTTTTTAGAT\nTTAGATCGGTAGAGCTT\n";
    const auto found = nm::search(adapter, reads);
    REQUIRE(found.size() == 2);
    CHECK(nm::align_match(adapter, reads, found[0]).cigar() == "4=");
    CHECK(nm::align_match(adapter, reads, found[1]).cigar() == "7=1X5=");
}
