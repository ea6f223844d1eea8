#include "support/catch.hpp"
#include "support/checks.hpp"

#include <cmath>

namespace nm = nearmatch;
using namespace support;

namespace {

constexpr std::string_view dna = "ACGT";
constexpr std::string_view many_letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMN0123 .,";

/// A text that is the pattern with edits, perhaps inside other text, or an unrelated one.
std::string relative_of(const std::string& pattern, std::string_view letters, generator& random) {
    if (random.one_in(6)) {
        return random.text(random.below(2 * pattern.size() + 2), letters);
    }
    const auto flank = [&] {
        return random.text(random.one_in(3) ? random.below(pattern.size() / 2 + 2) : 0, letters);
    };
    const std::string before = flank();
    const std::string core =
        random.mutate(pattern, random.pick<std::size_t>({3, 10, 30, 200}), letters);
    return before + core + flank();
}

std::string_view some_letters(generator& random) {
    return random.pick<std::string_view>({"AB", dna, dna, "ACGTN", many_letters});
}

} // namespace

TEST_CASE("the reference's table agrees with trying every alignment") {
    generator random(1);
    for (int round = 0; round < 400; ++round) {
        const auto model = any_subject(random);
        const std::string pattern = random.text(random.below(6), "ABC");
        const std::string text = random.text(random.below(6), "ABC");
        for (const nm::mode kind : all_modes) {
            const double slow = reference::distance_by_enumeration(pattern, text, model->definition,
                                                                   to_reference(kind));
            const double fast =
                reference::distance(pattern, text, model->definition, to_reference(kind));
            CAPTURE(round, model->name, pattern, text, kind, slow, fast);
            REQUIRE((slow == fast || std::abs(slow - fast) < 1e-9));
        }
    }
}

TEST_CASE("all short pairs have the cost of the definition") {
    generator random(2);
    engine_counts served;
    for (int round = 0; round < 24; ++round) {
        const auto model = round == 0 ? unit_subject() : any_subject(random);
        const auto strings = all_strings(round == 0 ? 5 : 3, "AB");
        for (const std::string& pattern : strings) {
            for (const std::string& text : strings) {
                for (const nm::mode kind : all_modes) {
                    check_pair(*model, pattern, text, kind, served);
                }
            }
        }
    }
    CHECK(served[nm::engine::sweep] > 0);
}

TEST_CASE("short random pairs have the cost of the definition under any model") {
    generator random(3);
    engine_counts served;
    for (int round = 0; round < 1500; ++round) {
        CAPTURE(round);
        const auto model = any_subject(random);
        const std::string_view letters = some_letters(random);
        const std::string pattern = random.text(random.below(20), letters);
        check_pair(*model, pattern, relative_of(pattern, letters, random),
                   all_modes[random.below(6)], served);
    }
    CHECK(served[nm::engine::cubic] > 100);
    CHECK(served[nm::engine::band] > 100);
}

TEST_CASE("weighted pairs are exact at lengths around each lane width") {
    generator random(4);
    engine_counts served;
    for (int round = 0; round < 360; ++round) {
        CAPTURE(round);
        const auto model = round % 8 == 0 ? function_subject(random) : line_subject(random);
        const std::string_view letters = some_letters(random);
        const std::size_t size =
            random.pick<std::size_t>({4, 8, 16, 32, 64, 64, 128}) + random.below(3) - 1;
        const std::string pattern = random.text(size, letters);
        const nm::mode kind = random.one_in(3) ? nm::mode::global : all_modes[random.below(6)];
        check_pair(*model, pattern, relative_of(pattern, letters, random), kind, served);
    }
    CHECK(served[nm::engine::wavefront] > 10);
    CHECK(served[nm::engine::lanes] > 30);
}

TEST_CASE("long weighted pairs are exact where the band grows and rows are dropped") {
    generator random(5);
    engine_counts served;
    for (int round = 0; round < 40; ++round) {
        CAPTURE(round);
        const auto model = line_subject(random);
        const std::string pattern = random.text(random.between<std::size_t>(250, 700), dna);
        check_pair(*model, pattern, relative_of(pattern, dna, random), all_modes[random.below(6)],
                   served);
    }
    CHECK(served[nm::engine::band] >= 40);
}

TEST_CASE("unit costs are exact at lengths around each word and stripe") {
    generator random(6);
    engine_counts served;
    const auto model = unit_subject();
    for (int round = 0; round < 260; ++round) {
        CAPTURE(round);
        const std::string_view letters = some_letters(random);
        const std::size_t size =
            random.pick<std::size_t>({8, 64, 64, 128, 192, 256, 448, 512, 512, 1024}) +
            random.below(3) - 1;
        const std::string pattern = random.text(round % 50 == 0 ? 2100 : size, letters);
        check_pair(*model, pattern, relative_of(pattern, letters, random),
                   all_modes[random.below(4)], served);
    }
    CHECK(served[nm::engine::bit_vector] >= 260);
    CHECK(served[nm::engine::wavefront] > 30);
}

TEST_CASE("wavefronts from both ends meet wherever the edits lie") {
    generator random(7);
    engine_counts served;
    const auto model = unit_subject();
    for (int round = 0; round < 300; ++round) {
        CAPTURE(round);
        const auto letters = random.pick<std::string_view>({"AB", "AAAB", "ACGT", "abcdefghij"});
        const std::string core = random.text(random.below(60), letters);
        const auto around = [&] {
            const std::string head = random.text(random.one_in(2) ? random.below(50) : 0, letters);
            const std::string tail = random.text(random.one_in(2) ? random.below(50) : 0, letters);
            return head + random.mutate(core, 5, letters).append(tail);
        };
        const std::string pattern = around();
        check_pair(*model, pattern, around(), nm::mode::global, served);
    }
    CHECK(served[nm::engine::wavefront] > 250);
}
