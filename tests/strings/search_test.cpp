#include "support/catch.hpp"
#include "support/checks.hpp"
#include "support/faults.hpp"

#include <algorithm>

namespace nm = nearmatch;
using namespace support;

namespace {

/// Noise with copies of the pattern in it, some of them edited and some side by side.
std::string text_with_copies(const std::string& pattern, std::size_t size, std::string_view letters,
                             generator& random) {
    std::string text;
    while (text.size() < size) {
        text += random.text(random.one_in(3) ? 0 : 1 + random.below(size / 4 + 1), letters);
        text += random.mutate(pattern, 7, letters);
    }
    return text.substr(0, size);
}

/// A bound at or a little above the cheapest substring's cost.
double telling_bound(const subject& model, const std::string& pattern, const std::string& text,
                     generator& random) {
    const double least =
        reference::distance(pattern, text, model.definition, reference::mode::infix);
    return std::min(least, 1e9) + random.pick({0, 0, 1, 2, 4, 9, -1});
}

} // namespace

TEST_CASE("search follows the definition on all short texts") {
    generator random(11);
    engine_counts served;
    for (int round = 0; round < 10; ++round) {
        const auto model = round == 0 ? unit_subject() : any_subject(random);
        for (const std::string& pattern : all_strings(3, "AB")) {
            for (const std::string& text : all_strings(round == 0 ? 7 : 4, "AB")) {
                check_search(*model, pattern, text, nm::mode::global, random.between(0, 3), served);
            }
        }
    }
    CHECK(served[nm::engine::sweep] > 0);
}

TEST_CASE("search follows the definition in every mode under any model") {
    generator random(12);
    engine_counts served;
    for (int round = 0; round < 900; ++round) {
        CAPTURE(round);
        const auto model = any_subject(random);
        const auto letters = random.pick<std::string_view>({"AB", "ACGT", "abcdefghijklmnopqrstu"});
        const std::string pattern = random.text(random.below(9), letters);
        const std::string text = text_with_copies(pattern, random.below(45), letters, random);
        const nm::mode kind = random.one_in(2) ? nm::mode::global : all_modes[random.below(6)];
        check_search(*model, pattern, text, kind, telling_bound(*model, pattern, text, random),
                     served);
    }
    CHECK(served[nm::engine::lanes] > 50);
    CHECK(served[nm::engine::cubic] > 50);
}

TEST_CASE("lanes lose no match at the borders of slices and tiles") {
    generator random(13);
    engine_counts served;
    for (int round = 0; round < 260; ++round) {
        CAPTURE(round);
        const auto model = round % 4 == 0 ? unit_subject() : any_subject(random);
        const auto letters =
            random.pick<std::string_view>({"ACGT", "abcdefghijklmnopqrstuvwxyz0123456789"});
        const std::string pattern =
            random.text(random.pick<std::size_t>({5, 8, 15, 16, 17, 24, 33, 65}), letters);
        const std::string text = text_with_copies(
            pattern, random.pick<std::size_t>({256, 512, 1024, 2048, 4100}) + random.below(35),
            letters, random);
        const double bound = telling_bound(*model, pattern, text.substr(0, 200), random);

        // The sweep is held to the definition above, and is fast enough for these lengths.
        const occurrences wanted =
            model->search(pattern, text, bound, true, 0, {.engine = nm::engine::sweep});
        for (const nm::instruction_set instructions : instruction_sets()) {
            CAPTURE(model->name, pattern, text, bound, instructions);
            REQUIRE(model->search(pattern, text, bound, true, 0, {.instructions = instructions}) ==
                    wanted);
        }
        if (round % 4 == 0 && bound < 12) {
            check_search(*model, pattern, text.substr(0, 1100), nm::mode::infix, bound, served,
                         pattern.size() + 12);
        }
    }
    CHECK(served[nm::engine::lanes] > 30);
    CHECK(served[nm::engine::pieces] > 20);
}

TEST_CASE("pieces lose no match, whether they are rare or crowded") {
    generator random(15);
    for (int round = 0; round < 60; ++round) {
        const auto model = round % 2 == 0 ? unit_subject() : line_subject(random);
        const auto letters = random.pick<std::string_view>({"ACGT", "aqAQbrBR"});
        const std::string pattern = random.text(random.pick<std::size_t>({9, 24, 40, 90}), letters);
        std::string text = random.mutate(pattern.substr(random.below(3)), 12, letters);
        for (const auto apart = random.pick<std::size_t>({50, 3000}); text.size() < 33000;) {
            text += random.text(random.below(apart), letters) + random.mutate(pattern, 12, letters);
        }
        const double bound = model->grain * static_cast<double>(random.below(pattern.size() / 6));
        const occurrences wanted =
            model->search(pattern, text, bound, true, 0, {.engine = nm::engine::sweep});
        for (const nm::instruction_set instructions : instruction_sets()) {
            CAPTURE(round, model->name, pattern, bound, instructions);
            REQUIRE(model->search(pattern, text, bound, true, 0, {.instructions = instructions}) ==
                    wanted);
        }
    }
}

TEST_CASE("windows, chunks and threads change no match") {
    generator random(14);
    const auto model = unit_subject();
    const std::string pattern = "ACGTTGC\xC3\xA9"
                                "ATGCC";
    std::string text;
    while (text.size() < 1100000) {
        text += random.text(random.below(300), "ACGT") + random.mutate(pattern, 9, "ACGT");
    }
    for (const bool all_ends : {false, true}) {
        const occurrences wanted =
            model->search(pattern, text, 2, all_ends, 0, {.engine = nm::engine::sweep});
        CHECK(wanted.size() > 3000);
        CHECK(model->search(pattern, text, 2, all_ends, 0, {}) == wanted);
        CHECK(model->search(pattern, text, 2, all_ends, 0, {.threads = 3}) == wanted);
        CHECK(model->search(pattern, text, 2, all_ends, 4093, {}) == wanted);
    }
    const std::string head = text.substr(0, 3000);
    CHECK(model->search(pattern, head, 3, false, 1, {}) ==
          model->search(pattern, head, 3, false, 0, {}));
}

TEST_CASE("a stream keeps only the undecided text") {
    generator random(15);
    const std::string text = random.text(3000000, "ACGT");
    const auto model = unit_subject();
    const auto found =
        model->search("ACGTACGTAACC", text, 1, false, 10000, {.memory_limit = 100000});
    CHECK(found == model->search("ACGTACGTAACC", text, 1, false, 0, {}));
    CHECK(!found.empty());
}

TEST_CASE("an exact search of a long run in a longer one finishes") {
    // Anything quadratic would take 10^11 steps here.
    const std::string text(1000000, 'a');
    const occurrences found =
        unit_subject()->search(std::string(100000, 'a'), text, 0, false, 0, {});
    REQUIRE(found.size() == 10);
    CHECK(found[9] == reference::occurrence{900000, 1000000, 0});
    CHECK(unit_subject()->search(std::string(100000, 'a') + 'b', text, 0, false, 0, {}).empty());
}

TEST_CASE("a search by line finds what a search of each line does") {
    generator random(15);
    for (int round = 0; round < 300; ++round) {
        const auto model = round % 3 == 0 ? unit_subject() : any_subject(random);
        const std::string pattern = random.text(random.below(6), "AB");
        const std::string text =
            text_with_copies(pattern, random.pick<std::size_t>({9, 200}), "AAABBB\n", random);
        const nm::mode kind = all_modes[random.one_in(2) ? 0 : random.below(6)];
        const bool all_ends = model->grain == 0 || random.one_in(2);
        const double bound = random.between(0, 3) + 0.00123;
        occurrences wanted;
        for (std::size_t begin = 0, end = 0; begin <= text.size(); begin = end + 1) {
            end = std::min(text.find('\n', begin), text.size());
            for (const auto& m : model->search(pattern, text.substr(begin, end - begin), bound,
                                               all_ends, 0, {.mode = kind})) {
                wanted.push_back({all_ends ? 0 : begin + m.begin, begin + m.end, m.cost});
            }
        }
        CAPTURE(round, model->name, pattern, text, kind, bound, all_ends);
        REQUIRE(same(model->search(pattern, text, bound, all_ends, random.pick<std::size_t>({0, 5}),
                                   {.mode = kind, .by_line = true}),
                     wanted));
    }
}
